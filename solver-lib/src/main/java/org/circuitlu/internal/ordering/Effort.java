package org.circuitlu.internal.ordering;

/**
 * How far the search for an order goes. With a hint, a further method runs only if the expected factorizations would
 * save more than it costs. Both sides are estimated from counts, in steps of about a nanosecond.
 */
public final class Effort {
    /** What a factorization and a solve cost: a flop in the dense kernel, and an entry that is stored and read back. */
    private static final double STEPS_PER_FLOP = 0.035;

    private static final double STEPS_PER_ENTRY = 3;

    /** The first factorization pivots and is planned for, which costs about this many more. */
    private static final int START_UP_FACTORIZATIONS = 2;

    /** Entries fall by about this much of the share by which flops do. */
    private static final double ENTRY_GAIN = 0.4;

    /** Minimum degree takes this many steps an arc, and a vertex counts as so many arcs. */
    private static final double GREEDY_STEPS_PER_ARC = 30;

    private static final int ARCS_PER_VERTEX = 4;

    /** What may follow the first order, with its cost in runs of minimum degree and its usual gain in flops. */
    enum Extra {
        SCORES("further scores", 2, 0.05),
        DISSECTION("dissection", 9, 0),
        ANNEALING("annealing", 3.5, 0.1);

        /** Dissection gains this share each time the flops an arc double from the least, up to the most. */
        private static final double GAIN_PER_DOUBLING = 0.055;

        private static final double LEAST_FLOPS_PER_ARC = 10;
        private static final double MOST_GAIN = 0.45;

        private final String label;
        private final double greedyRuns;
        private final double gain;

        Extra(String label, double greedyRuns, double gain) {
            this.label = label;
            this.greedyRuns = greedyRuns;
            this.gain = gain;
        }

        private double gain(double flopsPerArc) {
            double doublings = StrictMath.log(flopsPerArc / LEAST_FLOPS_PER_ARC) / StrictMath.log(2);
            return this == DISSECTION ? Math.min(MOST_GAIN, GAIN_PER_DOUBLING * doublings) : gain;
        }
    }

    private final boolean forced;
    private final int hint;
    private final boolean published;

    /** Of all that was turned down, what would repay soonest, and after how many factorizations. */
    private String declined = "";

    private double breakEven = Double.POSITIVE_INFINITY;

    Effort(Preprocessor.Request settings) {
        forced = settings.method() != Method.CONTEST;
        hint = settings.expectedFactorizations();
        published = settings.byFill() && !settings.refines();
    }

    /** Tells whether this is the paper's contest, by fill and unrefined, which nothing shortens. */
    boolean isPublished() {
        return published;
    }

    /** Tells whether the hint limits the search. */
    boolean isLimited() {
        return hint > 0 && !forced && !published;
    }

    /** Tells whether fewer than so many factorizations must repay the search. */
    boolean expectsFewerThan(int factorizations) {
        return isLimited() && hint < factorizations;
    }

    /** Tells whether to run a further method on a graph whose best order so far has these counts. */
    boolean allows(Extra extra, Graph graph, FactorCounts best) {
        if (!isLimited()) {
            return true;
        }
        double cost =
                extra.greedyRuns * GREEDY_STEPS_PER_ARC * (graph.arcs() + (double) ARCS_PER_VERTEX * graph.size());
        double saving = extra.gain(best.flops / Math.max(1, graph.arcs()))
                * (STEPS_PER_FLOP * best.flops + ENTRY_GAIN * STEPS_PER_ENTRY * best.entries);
        double needed = saving > 0 ? Math.ceil(cost / saving) - START_UP_FACTORIZATIONS : Double.POSITIVE_INFINITY;
        if (needed > hint && needed < breakEven) {
            breakEven = needed;
            declined = extra.label;
        }
        return needed <= hint;
    }

    String reason() {
        if (forced) {
            return "The ordering was forced.";
        } else if (hint == 0) {
            return "No number of factorizations was given, so every ordering that could win was tried.";
        } else if (published) {
            return "The paper's contest by fill is run whole, however few factorizations are expected.";
        }
        // Every analysis asks for this, and a fresh JVM takes longer to load a formatter than to order a small circuit.
        StringBuilder text = new StringBuilder("With ").append(hint);
        text.append(hint == 1 ? " factorization" : " factorizations").append(" expected, ");
        if (declined.isEmpty()) {
            return text.append("every ordering that could win was tried.").toString();
        }
        text.append("the search stopped early: by the counts, ").append(declined);
        return text.append(" would repay only from about ")
                .append((long) breakEven)
                .append('.')
                .toString();
    }
}
