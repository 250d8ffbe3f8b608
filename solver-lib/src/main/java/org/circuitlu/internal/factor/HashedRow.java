package org.circuitlu.internal.factor;

import java.util.Arrays;

/** A sparse row of complex numbers in an open hash table, so that updating a long row costs no more than a short one. */
final class HashedRow {
    private static final int FREE = -1;
    private static final int REMOVED = -2;

    /** 2³² over the golden ratio, which spreads neighbouring columns. */
    private static final int SPREAD = 0x9E3779B9;

    private int[] columns = {FREE, FREE};
    private double[] values = new double[4];
    private int count;

    /** The slots that are not free: at most half. */
    private int used;

    int count() {
        return count;
    }

    /** The first slot from this one on that holds an entry, or -1. */
    int next(int from) {
        for (int slot = from; slot < columns.length; slot++) {
            if (columns[slot] >= 0) {
                return slot;
            }
        }
        return -1;
    }

    /** The slot of a column, or the free one where it would go. */
    int find(int column) {
        int slot = column * SPREAD >>> Integer.numberOfLeadingZeros(columns.length - 1);
        while (columns[slot] != column && columns[slot] != FREE) {
            slot = (slot + 1) & (columns.length - 1);
        }
        return slot;
    }

    int column(int slot) {
        return columns[slot];
    }

    double real(int slot) {
        return values[2 * slot];
    }

    double imaginary(int slot) {
        return values[2 * slot + 1];
    }

    double size(int slot) {
        return Math.abs(real(slot)) + Math.abs(imaginary(slot));
    }

    /** Adds to a column's entry, and returns whether that is new. */
    boolean add(int column, double re, double im) {
        int slot = find(column);
        boolean fresh = columns[slot] == FREE;
        if (fresh) {
            if (2 * (used + 1) > columns.length) {
                rehash();
                slot = find(column);
            }
            columns[slot] = column;
            count++;
            used++;
        }
        values[2 * slot] += re;
        values[2 * slot + 1] += im;
        return fresh;
    }

    void remove(int slot) {
        columns[slot] = REMOVED;
        count--;
    }

    /** Takes an entry out, and divides the others by it. */
    void divideAndRemove(int pivot) {
        double size = size(pivot);
        double c = real(pivot) / size;
        double d = imaginary(pivot) / size;
        remove(pivot);
        for (int slot = next(0); slot >= 0; slot = next(slot + 1)) {
            double a = real(slot) / size;
            double b = imaginary(slot) / size;
            values[2 * slot] = (a * c + b * d) / (c * c + d * d);
            values[2 * slot + 1] = (b * c - a * d) / (c * c + d * d);
        }
    }

    private void rehash() {
        int[] oldColumns = columns;
        double[] oldValues = values;
        columns = new int[Integer.highestOneBit(3 * (count + 1)) * 2];
        values = new double[2 * columns.length];
        Arrays.fill(columns, FREE);
        count = 0;
        used = 0;
        for (int slot = 0; slot < oldColumns.length; slot++) {
            if (oldColumns[slot] >= 0) {
                add(oldColumns[slot], oldValues[2 * slot], oldValues[2 * slot + 1]);
            }
        }
    }
}
