package org.circuitlu.matrix;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;

class SparseMatrixTest {
    @Test
    void theTransposeKeepsTheOrderOfValuesAndIsNotConjugated() {
        double[] values = {1, 2, 3, 4};
        SparseMatrix column = SparseMatrix.fromTriplets(3, 1, new int[] {2, 0}, new int[] {0, 0}, null)
                .withComplexValues(values);
        SparseMatrix row = column.transposed();
        assertArrayEquals(values, row.values());
        assertArrayEquals(new double[] {13, 24}, row.multiply(new double[] {1, 0, 5, 0, 10, 0}));
    }
}
