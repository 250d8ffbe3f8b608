package org.circuitlu.internal.ordering;

/** A split of a graph's vertices into two sides with no edge between them, and the separator that keeps them apart. */
final class Separator {
    static final byte LEFT = 0;
    static final byte RIGHT = 1;
    static final byte BETWEEN = 2;

    /** A side with less than this share of the weight is penalized steeply: peeling slivers takes too many cuts. */
    private static final double SMALL_SIDE = 0.15;

    /** Where each vertex lies. */
    final byte[] side;
    /** The weight of LEFT, RIGHT and BETWEEN. */
    final int[] weight = new int[3];

    Separator(byte[] side, int[] vertexWeight) {
        this.side = side;
        for (int v = 0; v < side.length; v++) {
            weight[side[v]] += vertexWeight[v];
        }
    }

    /** Tells whether both sides hold something. */
    boolean splits() {
        return weight[LEFT] > 0 && weight[RIGHT] > 0;
    }

    double cost() {
        return cost(weight[LEFT], weight[RIGHT], weight[BETWEEN]);
    }

    /** Returns the other separator only if it is cheaper. */
    Separator orCheaper(Separator other) {
        return other.cost() < cost() ? other : this;
    }

    /**
     * The square of the separator over the product of the sides. In a planar graph, cutting off a corner then costs
     * about as much as cutting in half, so balance gives way wherever the graph has a real waist.
     */
    static double cost(int left, int right, int between) {
        if (left == 0 || right == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double shortfall = Math.max(1, SMALL_SIDE * (left + right + between) / Math.min(left, right));
        double penalized = between * shortfall * shortfall;
        return penalized * penalized / ((double) left * right);
    }
}
