package org.circuitlu.internal.matching;

/** The largest rank that any values can give a pattern. */
public final class StructuralRank {
    private StructuralRank() {}

    /** Returns the size of a maximum matching of a pattern stored by rows, which may be rectangular. */
    public static int of(int rows, int cols, int[] rowStart, int[] columns) {
        Pairing pairing = new Pairing(rows, cols);
        Transversal.complete(rowStart, columns, pairing, () -> {});
        return pairing.size();
    }
}
