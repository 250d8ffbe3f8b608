package org.circuitlu.matrix;

/** Argument checks whose messages name the argument and the numbers involved. */
final class Checks {
    private Checks() {}

    static void size(String name, int size) {
        if (size < 0 || size == Integer.MAX_VALUE) {
            throw new IllegalArgumentException(name + " is " + size + ", which is not a possible size.");
        }
    }

    static void length(String name, int actual, long expected) {
        if (actual != expected) {
            throw new IllegalArgumentException(name + " has length " + actual + ", but " + expected + " is needed.");
        }
    }

    static void indices(String name, int[] indices, int bound) {
        for (int k = 0; k < indices.length; k++) {
            if (indices[k] < 0 || indices[k] >= bound) {
                throw new IllegalArgumentException(
                        name + "[" + k + "] is " + indices[k] + ", outside 0.." + (bound - 1) + ".");
            }
        }
    }

    static void starts(String name, int[] starts, int n) {
        size("n", n);
        length(name, starts.length, n + 1L);
        if (starts[0] != 0) {
            throw new IllegalArgumentException(name + "[0] is " + starts[0] + ", but arrays are zero-based.");
        }
        for (int k = 0; k < n; k++) {
            if (starts[k + 1] < starts[k]) {
                throw new IllegalArgumentException(
                        name + " falls from " + starts[k] + " to " + starts[k + 1] + " at index " + (k + 1) + ".");
            }
        }
    }
}
