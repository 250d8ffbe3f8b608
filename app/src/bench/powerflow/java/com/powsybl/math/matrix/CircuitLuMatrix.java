package com.powsybl.math.matrix;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.circuitlu.LuOptions;
import org.circuitlu.SparseLu;
import org.circuitlu.matrix.SingularMatrixException;
import org.jspecify.annotations.NullMarked;

/**
 * powsybl's sparse matrix, factored by CircuitLU; {@code CircuitLuMatrix::new} is its {@link MatrixFactory}. It is in
 * powsybl's package because the constructor of an empty matrix is not public.
 */
@NullMarked
public final class CircuitLuMatrix extends SparseMatrix {
    private static final long serialVersionUID = 1L;

    /** The pattern changes whenever a generator meets a limit, so an analysis serves only a few iterations. */
    private static final LuOptions OPTIONS =
            LuOptions.defaults().withMaxThreads(1).withExpectedFactorizations(3);

    public CircuitLuMatrix(int rows, int columns, int estimatedEntries) {
        super(rows, columns, estimatedEntries);
    }

    @Override
    public LUDecomposition decomposeLU() {
        try {
            return new Decomposition();
        } catch (SingularMatrixException singular) {
            throw new MatrixException(singular);
        }
    }

    /** powsybl keeps the Jacobian's transpose by columns, which is the Jacobian by rows: the two solves change places. */
    private final class Decomposition implements LUDecomposition {
        private final double[] values = Arrays.copyOf(getValues(), getValueCount());
        private final SparseLu lu = SparseLu.analyze(
                org.circuitlu.matrix.SparseMatrix.fromRows(
                        getRowCount(), getColumnStart(), Arrays.copyOf(getRowIndices(), values.length), values),
                OPTIONS);

        Decomposition() {
            lu.factor(values);
        }

        @Override
        public void update(boolean reusePivots) {
            System.arraycopy(getValues(), 0, values, 0, values.length);
            try {
                lu.factor(values);
            } catch (SingularMatrixException singular) {
                throw new MatrixException(singular);
            }
        }

        @Override
        public void solve(double[] b) {
            lu.solveTransposed(b, b);
        }

        @Override
        public void solveTransposed(double[] b) {
            lu.solve(b, b);
        }

        @Override
        public void solve(DenseMatrix b) {
            solveColumns(b, (block, count) -> lu.solveTransposed(block, block, count));
        }

        @Override
        public void solveTransposed(DenseMatrix b) {
            solveColumns(b, (block, count) -> lu.solve(block, block, count));
        }

        @Override
        public void close() {
            lu.close();
        }

        private void solveColumns(DenseMatrix b, BiConsumer<double[], Integer> solver) {
            int n = b.getRowCount();
            double[] block = new double[n * b.getColumnCount()];
            Arrays.setAll(block, k -> b.get(k % n, k / n));
            solver.accept(block, b.getColumnCount());
            for (int k = 0; k < block.length; k++) {
                b.set(k % n, k / n, block[k]);
            }
        }
    }
}
