package org.circuitlu.web.schedules;

import io.swagger.v3.oas.annotations.Parameter;
import java.util.List;
import java.util.Objects;
import org.circuitlu.inspect.Phase;
import org.circuitlu.web.ground.http.BadRequestException;
import org.jspecify.annotations.Nullable;

/** What to simulate. Whatever is left out is as the solver had it. */
public record ScheduleQuery(
        @Parameter(description = "egraph (the default), etree or solve") @Nullable
        String graph,

        @Parameter(description = "both (the default), cluster or pipeline; the solve has no pipeline") @Nullable
        String mode,

        @Parameter(description = "1 to 64; 8 by default") @Nullable
        Integer threads,

        @Parameter(description = "The paper's α") @Nullable Double alpha,

        @Parameter(description = "The paper's m; the nearest stored value is taken") @Nullable
        Integer slices,

        @Parameter(description = "The cost of a barrier, in nanoseconds") @Nullable
        Double barrierNanos) {

    private static final int DEFAULT_THREADS = 8;

    /** The α at which every level is a cluster. */
    public static final double CLUSTER_ONLY = 0;

    public static final double PIPELINE_ONLY = Double.POSITIVE_INFINITY;

    /** A second; far more would overflow the simulator's clocks. */
    private static final double LARGEST_SETTING = 1e9;

    /** The solver's phase that the chosen graph schedules. */
    public Phase phase() {
        return switch (choice("graph", graph, List.of("egraph", "etree", "solve"))) {
            case "egraph" -> Phase.CHECKED;
            case "etree" -> Phase.PIVOTING;
            default -> Phase.SOLVE;
        };
    }

    int threadCount() {
        return (int)
                within("threads", Objects.requireNonNullElse(threads, DEFAULT_THREADS), 1, ScheduleModel.MAX_THREADS);
    }

    /** The α that brings about the chosen mode. */
    double effectiveAlpha(double solvers) {
        double both = alpha == null ? solvers : within("alpha", alpha, 0, LARGEST_SETTING);
        String chosen = choice("mode", mode, List.of("both", "cluster", "pipeline"));
        if (chosen.equals("both") || phase() == Phase.SOLVE) {
            return both;
        }
        return chosen.equals("cluster") ? CLUSTER_ONLY : PIPELINE_ONLY;
    }

    int slicesOr(int solvers) {
        return slices == null ? solvers : (int) within("slices", slices, 1, LARGEST_SETTING);
    }

    double barrierNanosOr(double usual) {
        return barrierNanos == null ? usual : within("barrierNanos", barrierNanos, 0, LARGEST_SETTING);
    }

    private static String choice(String name, @Nullable String given, List<String> allowed) {
        if (given != null && !allowed.contains(given)) {
            throw new BadRequestException(name + " must be one of " + String.join(", ", allowed) + ".");
        }
        return given == null ? allowed.get(0) : given;
    }

    private static String plain(double value) {
        return value == (long) value ? Long.toString((long) value) : Double.toString(value);
    }

    private static double within(String name, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new BadRequestException(
                    name + " is " + plain(value) + ", but must be from " + plain(min) + " to " + plain(max) + ".");
        }
        return value;
    }
}
