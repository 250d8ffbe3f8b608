package org.circuitlu;

import java.util.function.Supplier;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.inspect.Levels;
import org.circuitlu.inspect.Partition;
import org.circuitlu.inspect.Repivot;
import org.circuitlu.inspect.TaskGraph;
import org.circuitlu.internal.factor.Factorizer;
import org.circuitlu.internal.factor.PermutedMatrix;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.solve.PartitionRules;
import org.circuitlu.internal.solve.Triangle;
import org.circuitlu.matrix.SparseMatrix;

/** The view behind {@link SparseLu#inspect()}. What pivoting can change is read under the solver's lock. */
final class Inspector implements Inspection {
    /** A weakened pivot misses the threshold by this factor: clearly, yet far from cancelling to noise. */
    private static final double WEAKENING = 1e-3;

    private final SparseLu lu;
    private final Analysis parts;
    private final PermutedMatrix matrix;
    private final Factorizer factorizer;
    private final double pivotThreshold;

    Inspector(SparseLu lu, Analysis parts, double pivotThreshold) {
        this.lu = lu;
        this.parts = parts;
        this.pivotThreshold = pivotThreshold;
        matrix = parts.matrix;
        factorizer = parts.factorizer;
    }

    @Override
    public int[] rowOrder() {
        return matrix.rowOrder.clone();
    }

    @Override
    public int[] columnOrder() {
        return read(matrix.columnOrder::clone);
    }

    @Override
    public int[] analysisColumnOrder() {
        return parts.order.columnOrder().clone();
    }

    @Override
    public int[] matchedRows() {
        return parts.order.matchedRow().clone();
    }

    @Override
    public double[] rowScale() {
        return inCallersOrder(matrix.rowScale, matrix.rowOrder);
    }

    @Override
    public double[] columnScale() {
        return lu.exclusively(() -> inCallersOrder(matrix.columnScale, matrix.columnOrder));
    }

    @Override
    public int[] blockStart() {
        return matrix.blockStart.clone();
    }

    @Override
    public int[] separators() {
        return parts.order.separators().clone();
    }

    @Override
    public SparseMatrix lower() {
        return read(() -> rows().triangle(Triangle.LOWER));
    }

    @Override
    public SparseMatrix upper() {
        return read(() -> rows().triangle(Triangle.UPPER));
    }

    @Override
    public SparseMatrix offDiagonal() {
        return read(() -> rows().offDiagonal());
    }

    @Override
    public void forEachFactorRow(RowVisitor visitor) {
        read(() -> {
            rows().forEach(visitor);
            return visitor;
        });
    }

    @Override
    public double[] weakenPivot(double[] values, int row) {
        SparseLu.requireLength("values", values, matrix.valueCount());
        return lu.exclusively(() -> {
            lu.requireFactors();
            return weaken(values.clone(), row);
        });
    }

    @Override
    public int[] etreeParents() {
        return factorizer.etreeParents();
    }

    @Override
    public Levels etree() {
        return read(factorizer::etreeLevels);
    }

    @Override
    public Levels egraph() {
        return read(factorizer::egraphLevels);
    }

    @Override
    public TaskGraph egraphTasks(int threads) {
        int valid = LuOptions.defaults().withExactThreads(threads).threads();
        return read(() -> factorizer.egraphTasks(valid));
    }

    @Override
    public TaskGraph etreeTasks(int threads) {
        int valid = LuOptions.defaults().withExactThreads(threads).threads();
        return read(() -> factorizer.etreeTasks(valid));
    }

    @Override
    public Partition lowerPartition() {
        return partition(parts.rules, Triangle.LOWER);
    }

    @Override
    public Partition lowerPartition(int solveSlices, double denseShare, long denseEntries) {
        return partition(rules(solveSlices, denseShare, denseEntries), Triangle.LOWER);
    }

    @Override
    public Partition upperPartition() {
        return partition(parts.rules, Triangle.UPPER);
    }

    @Override
    public Partition upperPartition(int solveSlices, double denseShare, long denseEntries) {
        return partition(rules(solveSlices, denseShare, denseEntries), Triangle.UPPER);
    }

    @Override
    public KernelShares kernelShares() {
        return read(factorizer::kernelShares);
    }

    @Override
    public Repivot lastRepivot() {
        Repivot last = lu.exclusively(factorizer::lastRepivot);
        return new Repivot(
                last.failedRows().clone(),
                last.recomputedRows().clone(),
                last.movedColumns().clone());
    }

    private <T> T read(Supplier<T> reader) {
        return lu.exclusively(() -> {
            factorizer.ensurePattern();
            return reader.get();
        });
    }

    private FactorRows rows() {
        return new FactorRows(matrix, factorizer.isFactored());
    }

    private Partition partition(PartitionRules rules, Triangle triangle) {
        return read(() -> rules.apply(matrix.factors, triangle));
    }

    private static PartitionRules rules(int solveSlices, double denseShare, long denseEntries) {
        return Analysis.partitionRules(LuOptions.defaults()
                .withSolveSlices(solveSlices)
                .withDenseShare(denseShare)
                .withDenseEntries(denseEntries));
    }

    /** The entry under a pivot enters its row only there, so changing it changes the pivot by as much. */
    private double[] weaken(double[] values, int row) {
        Factors f = matrix.factors;
        if (row < 0 || row >= f.n) {
            throw new IllegalArgumentException("row is " + row + ", outside 0.." + (f.n - 1) + ".");
        }
        double largest = 0;
        for (int k = 0; k < f.upperCount(row); k++) {
            largest = Math.max(largest, matrix.arithmetic.abs(f.values(), f.upperValue(row) + k));
        }
        int entry = f.entryStart[row];
        while (entry < f.entryStart[row + 1] && f.indices()[entry] != row) {
            entry++;
        }
        double remaining = WEAKENING * pivotThreshold * largest;
        if (entry == f.entryStart[row + 1] || remaining < 1e3 * Math.ulp(1.0)) {
            throw new IllegalArgumentException(
                    "row is " + row + ", which has no other pivot to take, or whose pivot is fill.");
        }
        double scale = matrix.rowScale[row] * matrix.columnScale[row];
        for (int part = 0; part < f.width; part++) {
            values[f.width * matrix.sourceOf(entry) + part] -=
                    f.values()[f.width * f.pivot(row) + part] * (1 - remaining) / scale;
        }
        return values;
    }

    private static double[] inCallersOrder(double[] byPosition, int[] order) {
        double[] result = new double[order.length];
        for (int k = 0; k < order.length; k++) {
            result[order[k]] = byPosition[k];
        }
        return result;
    }
}
