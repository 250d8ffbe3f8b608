package org.circuitlu;

import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.inspect.Levels;
import org.circuitlu.inspect.Partition;
import org.circuitlu.inspect.Repivot;
import org.circuitlu.inspect.TaskGraph;
import org.circuitlu.internal.factor.Layout;
import org.circuitlu.internal.factor.PermutedMatrix;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.solve.PartitionRules;
import org.circuitlu.internal.solve.Triangle;
import org.circuitlu.matrix.SparseMatrix;
import org.jspecify.annotations.Nullable;

/** The view behind {@link SparseLu#inspect()}. What pivoting can change is read under the solver's lock. */
final class Inspector implements Inspection {
    /** A weakened pivot misses the threshold by this factor: clearly, yet far from cancelling to noise. */
    private static final double WEAKENING = 1e-3;

    private final SparseLu lu;

    Inspector(SparseLu lu) {
        this.lu = lu;
    }

    @Override
    public int[] rowOrder() {
        return ofAnalysis(engine -> engine.matrix.rowOrder.clone());
    }

    @Override
    public int[] columnOrder() {
        return read(engine -> engine.matrix.columnOrder.clone());
    }

    @Override
    public int[] analysisColumnOrder() {
        return ofAnalysis(engine -> engine.matrix.layout.columnOrder.clone());
    }

    @Override
    public int[] matchedRows() {
        return ofAnalysis(engine -> {
            Layout layout = engine.matrix.layout;
            int[] matched = new int[layout.n];
            for (int k = 0; k < layout.n; k++) {
                matched[layout.columnOrder[k]] = layout.rowOrder[k];
            }
            return matched;
        });
    }

    @Override
    public double[] rowScale() {
        return ofAnalysis(engine ->
                inCallersOrder(k -> engine.shownRowScale(k) * engine.matrix.rowScale(k), engine.matrix.rowOrder));
    }

    @Override
    public double[] columnScale() {
        return lu.exclusively(() -> {
            PermutedMatrix matrix = lu.engine().matrix;
            return inCallersOrder(k -> matrix.factors.weight[k] * matrix.columnScale(k), matrix.columnOrder);
        });
    }

    @Override
    public int[] blockStart() {
        return ofAnalysis(engine -> engine.matrix.blockStart.clone());
    }

    @Override
    public int[] separators() {
        return ofAnalysis(engine -> engine.analysis.report.separators().clone());
    }

    @Override
    public SparseMatrix lower() {
        return read(engine -> new FactorRows(engine).triangle(Triangle.LOWER));
    }

    @Override
    public SparseMatrix upper() {
        return read(engine -> new FactorRows(engine).triangle(Triangle.UPPER));
    }

    @Override
    public SparseMatrix offDiagonal() {
        return read(engine -> new FactorRows(engine).offDiagonal());
    }

    @Override
    public void forEachFactorRow(RowVisitor visitor) {
        read(engine -> {
            new FactorRows(engine).forEach(visitor);
            return visitor;
        });
    }

    @Override
    public double[] weakenPivot(double[] values, int row) {
        return lu.exclusively(() -> {
            SparseLu.requireLength("values", values, lu.engine().matrix.layout.valueCount());
            lu.requireFactors();
            return weaken(lu.engine(), values.clone(), row);
        });
    }

    @Override
    public int[] etreeParents() {
        return ofAnalysis(engine -> engine.matrix.etree().parents());
    }

    @Override
    public Levels etree() {
        return read(engine -> engine.factorizer.etreeLevels());
    }

    @Override
    public Levels egraph() {
        return read(engine -> engine.factorizer.egraphLevels());
    }

    @Override
    public TaskGraph egraphTasks(int threads) {
        int valid = LuOptions.defaults().withExactThreads(threads).threads();
        return read(engine -> engine.factorizer.egraphTasks(valid));
    }

    @Override
    public TaskGraph etreeTasks(int threads) {
        int valid = LuOptions.defaults().withExactThreads(threads).threads();
        return read(engine -> engine.factorizer.etreeTasks(valid));
    }

    @Override
    public Partition lowerPartition() {
        return partition(null, Triangle.LOWER);
    }

    @Override
    public Partition lowerPartition(int solveSlices, double denseShare, long denseEntries) {
        return partition(rules(solveSlices, denseShare, denseEntries), Triangle.LOWER);
    }

    @Override
    public Partition upperPartition() {
        return partition(null, Triangle.UPPER);
    }

    @Override
    public Partition upperPartition(int solveSlices, double denseShare, long denseEntries) {
        return partition(rules(solveSlices, denseShare, denseEntries), Triangle.UPPER);
    }

    @Override
    public KernelShares kernelShares() {
        return read(engine -> engine.factorizer.kernelShares());
    }

    @Override
    public Repivot lastRepivot() {
        Repivot last = lu.exclusively(() -> lu.engine().factorizer.lastRepivot());
        return new Repivot(
                last.failedRows().clone(),
                last.recomputedRows().clone(),
                last.movedColumns().clone());
    }

    /** What pivoting does not change needs no lock, so a callback may ask for it, and anyone after the solver's end. */
    private <T> T ofAnalysis(Function<Engine, T> reader) {
        return reader.apply(lu.engine());
    }

    private <T> T read(Function<Engine, T> reader) {
        return lu.exclusively(() -> {
            lu.engine().factorizer.ensurePattern();
            return reader.apply(lu.engine());
        });
    }

    /** Under these rules, or else the solver's. */
    private Partition partition(@Nullable PartitionRules rules, Triangle triangle) {
        return read(engine -> (rules == null ? engine.rules : rules).apply(engine.matrix.factors, triangle));
    }

    private static PartitionRules rules(int solveSlices, double denseShare, long denseEntries) {
        return Engine.partitionRules(LuOptions.defaults()
                .withSolveSlices(solveSlices)
                .withDenseShare(denseShare)
                .withDenseEntries(denseEntries));
    }

    /** The entry under a pivot enters its row only there, so changing it changes the pivot by as much. */
    private static double[] weaken(Engine engine, double[] values, int row) {
        PermutedMatrix matrix = engine.matrix;
        Factors f = matrix.factors;
        if (row < 0 || row >= f.n) {
            throw new IllegalArgumentException("row is " + row + ", outside 0.." + (f.n - 1) + ".");
        }
        double largest = 0;
        for (int k = 0; k < f.upperCount(row); k++) {
            double ratio = f.weight[f.indices()[f.upperIndex(row) + k]] / f.weight[row];
            largest = Math.max(largest, matrix.arithmetic.abs(f.values(), f.upperValue(row) + k) * ratio);
        }
        int entry = f.entryStart[row];
        while (entry < f.entryStart[row + 1] && f.indices()[entry] != row) {
            entry++;
        }
        double remaining = WEAKENING * engine.pivotThreshold * largest;
        if (entry == f.entryStart[row + 1] || remaining < 1e3 * Math.ulp(1.0)) {
            throw new IllegalArgumentException(
                    "row is " + row + ", which has no other pivot to take, or whose pivot is fill.");
        }
        double scale = matrix.rowScale(row) * matrix.columnScale(row);
        for (int part = 0; part < f.width; part++) {
            values[f.width * matrix.layout.sourceOf(entry) + part] -=
                    f.values()[f.width * f.pivot(row) + part] * (1 - remaining) / scale;
        }
        return values;
    }

    private static double[] inCallersOrder(IntToDoubleFunction byPosition, int[] order) {
        double[] result = new double[order.length];
        for (int k = 0; k < order.length; k++) {
            result[order[k]] = byPosition.applyAsDouble(k);
        }
        return result;
    }
}
