package org.circuitlu.internal.ordering;

/** Orders, written as the item at each position. */
final class Permutations {
    private Permutations() {}

    static int[] identity(int n) {
        int[] order = new int[n];
        for (int k = 0; k < n; k++) {
            order[k] = k;
        }
        return order;
    }

    static boolean rises(int[] order) {
        for (int k = 1; k < order.length; k++) {
            if (order[k] < order[k - 1]) {
                return false;
            }
        }
        return true;
    }

    /** Returns the position of each item. */
    static int[] inverse(int[] order) {
        int[] position = new int[order.length];
        for (int k = 0; k < order.length; k++) {
            position[order[k]] = k;
        }
        return position;
    }

    /** Returns {@code values[indices[k]]} for each k. */
    static int[] gather(int[] values, int[] indices) {
        int[] gathered = new int[indices.length];
        for (int k = 0; k < indices.length; k++) {
            gathered[k] = values[indices[k]];
        }
        return gathered;
    }

    /** Returns the array that holds {@code values[k]} at {@code order[k]}. */
    static int[] scatter(int[] values, int[] order) {
        int[] scattered = new int[order.length];
        for (int k = 0; k < order.length; k++) {
            scattered[order[k]] = values[k];
        }
        return scattered;
    }

    /** Returns where each key in 0..keys-1 starts once the items are sorted by key, then the number of items. */
    static int[] starts(int[] keyOf, int keys) {
        int[] start = new int[keys + 1];
        for (int key : keyOf) {
            start[key + 1]++;
        }
        return accumulate(start);
    }

    /** Turns counts into their running sums, in place. */
    static int[] accumulate(int[] counts) {
        int sum = 0;
        for (int k = 0; k < counts.length; k++) {
            sum += counts[k];
            counts[k] = sum;
        }
        return counts;
    }

    /** Sorts an order of all the items by their keys in 0..keys-1, keeping the order of equals. */
    static int[] sortedBy(int[] order, int[] keyOf, int keys) {
        return sortedBy(order, keyOf, starts(keyOf, keys));
    }

    /** The same, given the keys' {@link #starts}, which it uses up. */
    static int[] sortedBy(int[] order, int[] keyOf, int[] next) {
        int[] sorted = new int[order.length];
        for (int item : order) {
            sorted[next[keyOf[item]]++] = item;
        }
        return sorted;
    }
}
