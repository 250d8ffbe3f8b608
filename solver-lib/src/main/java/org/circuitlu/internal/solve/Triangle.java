package org.circuitlu.internal.solve;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Factors;

/** L or U, so that what is done alike for both is written once. */
public enum Triangle {
    LOWER,
    UPPER;

    /** The address of the row's indices. */
    public int index(Factors f, int row) {
        return this == LOWER ? f.lowerIndex(row) : f.upperIndex(row);
    }

    /** The address of the row's values. */
    public int value(Factors f, int row) {
        return this == LOWER ? f.lowerValue(row) : f.upperValue(row);
    }

    /** The row's entries off the diagonal. */
    public int count(Factors f, int row) {
        return this == LOWER ? f.lowerCount(row) : f.upperCount(row);
    }

    /** How many of the row's entries lie left of a column. Rows are sorted, so segmenting one is a search. */
    int entriesBefore(Factors f, int row, int column) {
        int start = index(f, row);
        int found = Arrays.binarySearch(f.indices(), start, start + count(f, row), column);
        return (found >= 0 ? found : -found - 1) - start;
    }

    /** The row's entries in the rectangle of the slice {@code from .. to - 1}. */
    int rectangleEntries(Factors f, int row, int from, int to) {
        return this == LOWER ? entriesBefore(f, row, from) : count(f, row) - entriesBefore(f, row, to);
    }
}
