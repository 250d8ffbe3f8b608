package org.circuitlu.web.experiments;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.circuitlu.web.comparisons.Figure;
import org.circuitlu.web.comparisons.SavedComparison;
import org.circuitlu.web.ground.http.NotFoundException;

/** The experiments: the runs that each makes of a matrix, the baseline first, and the figures that it reads. */
enum ExperimentKind {
    @JsonProperty("ordering")
    ORDERING("Fill by ordering"),
    @JsonProperty("threads")
    THREADS("Speed-up by threads"),
    @JsonProperty("factorizations")
    FACTORIZATIONS("The three factorizations"),
    @JsonProperty("repivoting")
    REPIVOTING("Calls that re-pivot"),
    @JsonProperty("presets")
    PRESETS("The paper against fast"),
    @JsonProperty("additions")
    ADDITIONS("What each addition buys"),
    @JsonProperty("alpha")
    ALPHA("Sweep of α"),
    @JsonProperty("slices")
    SLICES("Sweep of m"),
    @JsonProperty("threshold")
    THRESHOLD("Sweep of ε");

    /** Each differs from the paper's preset in one of the options that make the fast one. */
    private static final List<Variant> ADDITION_VARIANTS = List.of(
            addition("Order by flops", "orderByFill", false),
            addition("Refined ordering", "refinedOrdering", true),
            addition("Blocks", "blocks", true),
            addition("Sparse pivots", "sparsePivots", true),
            addition("Supernodes", "supernodes", true),
            addition("Flat lists", "flatLists", true),
            addition("Subtree tasks", "subtreeTasks", true),
            addition("Recovery", "recovery", true));

    private static final Variant PAPER = new Variant("Paper", Map.of("preset", "paper"));
    private static final Variant FAST = new Variant("Fast", Map.of("preset", "fast"));

    /** One run of each matrix. */
    record Variant(String label, Map<String, ?> options) {}

    private final String title;

    ExperimentKind(String title) {
        this.title = title;
    }

    static ExperimentKind of(SavedComparison saved) {
        String experiment = saved.experiment();
        if (experiment == null) {
            throw new NotFoundException("There is no experiment " + saved.id() + "; that is a saved comparison.");
        }
        return valueOf(experiment.toUpperCase(Locale.ROOT));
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
            case PRESETS -> List.of(PAPER, FAST);
            case ADDITIONS ->
                Stream.of(List.of(PAPER), ADDITION_VARIANTS, List.of(FAST))
                        .flatMap(List::stream)
                        .toList();
            case ALPHA -> sweep("α", "alpha", Map.of(), 0, 2, 16, 128, 1024);
            // Only the paper's solve uses m, and the size rule would leave a small factor uncut.
            case SLICES ->
                sweep("m", "solveSlices", Map.of("subtreeTasks", false, "denseEntries", 0), 1, 2, 4, 8, 16, 32);
            case THRESHOLD -> sweep("ε", "pivotThreshold", Map.of(), 0.001, 0.01, 0.1, 1);
        };
    }

    List<Figure> figures() {
        return switch (this) {
            case ORDERING -> List.of(Figure.FACTOR_ENTRIES, Figure.FLOPS, Figure.CHECKED);
            case THREADS -> List.of(Figure.CHECKED, Figure.PIVOTING, Figure.SOLVE);
            case FACTORIZATIONS -> List.of(Figure.PIVOTING, Figure.CHECKED, Figure.UNCHECKED);
            case REPIVOTING -> List.of(Figure.REPIVOTING, Figure.REPIVOTS, Figure.ROWS_RECOMPUTED);
            case PRESETS, ADDITIONS ->
                List.of(Figure.CHECKED, Figure.SOLVE, Figure.PIVOTING, Figure.ANALYSIS, Figure.FLOPS);
            case ALPHA -> List.of(Figure.CHECKED, Figure.PIVOTING, Figure.SOLVE);
            case SLICES -> List.of(Figure.SOLVE);
            case THRESHOLD ->
                List.of(Figure.FACTOR_ENTRIES, Figure.CHECKED, Figure.PIVOT_GROWTH, Figure.UNREFINED_ERROR);
        };
    }

    /** The options that all runs share: those given, less any that would hide what the experiment varies. */
    Map<String, Object> common(Map<String, Object> given, int mostThreads) {
        Map<String, Object> options = new HashMap<>(given);
        if (this == PRESETS || this == ADDITIONS) {
            ADDITION_VARIANTS.forEach(
                    variant -> options.keySet().removeAll(variant.options().keySet()));
        }
        // α and m only divide work among threads.
        if ((this == ALPHA || this == SLICES) && !(options.get("threads") instanceof Integer threads && threads > 1)) {
            options.remove("maxThreads");
            options.put("threads", mostThreads);
        }
        return options;
    }

    private static Variant addition(String label, String option, boolean value) {
        return new Variant("+ " + label, Map.of("preset", "paper", option, value));
    }

    private static List<Variant> sweep(String symbol, String option, Map<String, Object> fixed, Number... values) {
        List<Variant> variants = new ArrayList<>();
        for (Number value : values) {
            Map<String, Object> options = new HashMap<>(fixed);
            options.put(option, value);
            variants.add(new Variant(symbol + " = " + value, options));
        }
        return variants;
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
