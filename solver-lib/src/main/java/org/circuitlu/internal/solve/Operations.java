package org.circuitlu.internal.solve;

import java.util.Arrays;

/** A growing list of the operations of a {@link SolveProgram}, before they are packed. */
final class Operations {
    private static final int FIELDS = 6;

    private int[] fields = new int[16 * FIELDS];
    private int size;

    /** Adds an operation on {@code count} entries stored at these addresses. */
    void add(int shape, int row, int index, int value, int count, int level) {
        if (FIELDS * size == fields.length) {
            fields = Arrays.copyOf(fields, 2 * fields.length);
        }
        int at = FIELDS * size++;
        fields[at] = shape;
        fields[at + 1] = row;
        fields[at + 2] = index;
        fields[at + 3] = value;
        fields[at + 4] = count;
        fields[at + 5] = level;
    }

    void addFrom(Operations other, int k) {
        add(other.shape(k), other.row(k), other.index(k), other.value(k), other.count(k), 0);
    }

    int size() {
        return size;
    }

    void clear() {
        size = 0;
    }

    int shape(int k) {
        return fields[FIELDS * k];
    }

    int kind(int k) {
        return shape(k) >> 1;
    }

    int row(int k) {
        return fields[FIELDS * k + 1];
    }

    int index(int k) {
        return fields[FIELDS * k + 2];
    }

    int value(int k) {
        return fields[FIELDS * k + 3];
    }

    int count(int k) {
        return fields[FIELDS * k + 4];
    }

    int level(int k) {
        return fields[FIELDS * k + 5];
    }

    /** The program that does these operations in this order. */
    SolveProgram pack(int[] indices) {
        int groupCount = 0;
        int operandCount = 0;
        for (int k = 0; k < size; k++) {
            groupCount += k == 0 || shape(k) != shape(k - 1) ? 1 : 0;
            operandCount += SolveProgram.operandsOf(kind(k));
        }
        int[] groups = new int[2 * groupCount];
        int[] rows = new int[size];
        int[] values = new int[size];
        int[] operands = new int[operandCount];
        for (int k = 0, g = 0, q = 0; k < size; q += SolveProgram.operandsOf(kind(k++))) {
            g += k > 0 && shape(k) != shape(k - 1) ? 2 : 0;
            groups[g] = shape(k);
            groups[g + 1] = k + 1;
            rows[k] = row(k);
            values[k] = value(k);
            if (kind(k) <= SolveProgram.SHORT) {
                System.arraycopy(indices, index(k), operands, q, count(k));
            } else {
                operands[q] = index(k);
                operands[q + 1] = count(k);
            }
        }
        return new SolveProgram(groups, rows, values, operands);
    }
}
