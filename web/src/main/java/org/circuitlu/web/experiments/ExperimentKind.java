package org.circuitlu.web.experiments;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.circuitlu.web.comparisons.Figure;

/** The paper's experiments: the runs that each makes of a matrix, the baseline first, and the figures that it reads. */
enum ExperimentKind {
    @JsonProperty("ordering")
    ORDERING("Fill by ordering"),
    @JsonProperty("threads")
    THREADS("Speed-up by threads"),
    @JsonProperty("factorizations")
    FACTORIZATIONS("The three factorizations"),
    @JsonProperty("repivoting")
    REPIVOTING("Calls that re-pivot");

    /** One run of each matrix. */
    record Variant(String label, Map<String, ?> options) {}

    private final String title;

    ExperimentKind(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    List<Variant> variants(int mostThreads) {
        return switch (this) {
            case ORDERING ->
                List.of(
                        new Variant("Contest", Map.of("ordering", "auto")),
                        new Variant("Minimum degree", Map.of("ordering", "amd")),
                        new Variant("Minimum deficiency", Map.of("ordering", "amf")),
                        new Variant("Nested dissection", Map.of("ordering", "dissection")));
            case THREADS -> doublingThreads(mostThreads);
            case FACTORIZATIONS -> List.of(new Variant("Three factorizations", Map.of()));
            case REPIVOTING ->
                Stream.of(0, 3, 5, 10)
                        .map(percent -> new Variant(percent + " % re-pivot", Map.of("repivotPercent", percent)))
                        .toList();
        };
    }

    List<Figure> figures() {
        return switch (this) {
            case ORDERING -> List.of(Figure.FACTOR_ENTRIES, Figure.FLOPS, Figure.CHECKED);
            case THREADS -> List.of(Figure.CHECKED, Figure.PIVOTING, Figure.SOLVE);
            case FACTORIZATIONS -> List.of(Figure.PIVOTING, Figure.CHECKED, Figure.UNCHECKED);
            case REPIVOTING -> List.of(Figure.REPIVOTING, Figure.REPIVOTS, Figure.ROWS_RECOMPUTED);
        };
    }

    /** 1, 2, 4 and so on, and the limit itself. */
    private static List<Variant> doublingThreads(int most) {
        List<Variant> variants = new ArrayList<>();
        for (int power = 1; power < 2 * most; power *= 2) {
            int threads = Math.min(power, most);
            variants.add(new Variant(threads + (threads == 1 ? " thread" : " threads"), Map.of("threads", threads)));
        }
        return variants;
    }
}
