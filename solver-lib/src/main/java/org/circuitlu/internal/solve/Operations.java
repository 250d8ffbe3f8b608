package org.circuitlu.internal.solve;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Factors;

/** A growing list of the operations of a {@link SolveProgram}, before they are packed. */
final class Operations {
    private static final int FIELDS = 6;

    /** Starting a loop of one shape costs as much as it saves on about this many operations. */
    private static final int SMALLEST_GROUP = 6;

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
    SolveProgram pack(Factors f) {
        int[] groupShape = groupShapes();
        int groupCount = 0;
        int operandCount = 0;
        for (int k = 0; k < size; k++) {
            groupCount += k == 0 || groupShape[k] != groupShape[k - 1] ? 1 : 0;
            operandCount += SolveProgram.operandsOf(kind(k)) + (groupShape[k] == shape(k) ? 0 : 1);
        }
        int[] groups = new int[2 * groupCount];
        int[] rows = new int[size];
        int[] values = new int[size];
        int[] pivots = new int[size];
        int[] operands = new int[operandCount];
        for (int k = 0, g = 0, q = 0; k < size; q += SolveProgram.operandsOf(kind(k++))) {
            g += k > 0 && groupShape[k] != groupShape[k - 1] ? 2 : 0;
            groups[g] = groupShape[k];
            groups[g + 1] = k + 1;
            rows[k] = row(k);
            values[k] = value(k);
            pivots[k] = (shape(k) & 1) == 0 ? 0 : f.pivot(row(k));
            if (groupShape[k] != shape(k)) {
                operands[q++] = shape(k);
            }
            if (kind(k) <= SolveProgram.SHORT) {
                System.arraycopy(f.indices(), index(k), operands, q, count(k));
            } else {
                operands[q] = index(k);
                operands[q + 1] = count(k);
            }
        }
        return new SolveProgram(f, groups, rows, values, pivots, operands);
    }

    /** Each operation's own shape, or MIXED if it is short and has too few like neighbours. */
    private int[] groupShapes() {
        int[] shapes = new int[size];
        for (int k = 0, end; k < size; k = end) {
            end = k + 1;
            while (end < size && shape(end) == shape(k)) {
                end++;
            }
            boolean mixed = kind(k) <= SolveProgram.SHORT && end - k < SMALLEST_GROUP;
            Arrays.fill(shapes, k, end, mixed ? 2 * SolveProgram.MIXED : shape(k));
        }
        return shapes;
    }
}
