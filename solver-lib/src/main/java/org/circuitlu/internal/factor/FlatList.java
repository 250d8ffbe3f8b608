package org.circuitlu.internal.factor;

import java.util.Arrays;
import org.circuitlu.internal.kernel.DenseKernel;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.kernel.OperationList;

/**
 * Very sparse rows, computed from precomputed addresses. Rows of one level are independent, so a level is one long loop
 * of multiply-adds and one of divisions, where the row loop would run many short, mispredicted ones. Each entry
 * receives the same operations in the same order as in the row loop.
 *
 * <p>The work array holds the pivots, the rows of L and of U, copies of the earlier rows of U that they use, and the
 * diagonal as it was. Checks in the loops would add a third to their time, so the finished array is checked instead: by
 * its largest values, and entry by entry only if those leave doubt.
 */
final class FlatList extends Step {
    /** Up to this, the largest entry of U that the list holds or uses stands for that of each of its rows. */
    private static final double SMALL_UPPER = 4;

    private final OperationList operations;

    /** For each scalar of the work array, the address in the factors' storage that it starts as. */
    private final int[] origins;

    /** For each row, the place after its L, where the factors have its pivot. */
    private final char[] pivotPlaces;

    /** Where the rows of U start in the work array. */
    private final int upperStart;

    /** Pairs of an address in the factors and a length: where the rows of L and of U go, in their order. */
    private final int[] runs;

    /** The earlier rows that these rows use. */
    private final int[] outsideSources;

    FlatList(
            int from,
            long cost,
            OperationList operations,
            int[] origins,
            char[] pivotPlaces,
            int[] runs,
            int[] outsideSources) {
        super(from, from + pivotPlaces.length, cost);
        this.operations = operations;
        this.origins = origins;
        this.pivotPlaces = pivotPlaces;
        this.runs = runs;
        this.outsideSources = outsideSources;
        upperStart = pivotPlaces[pivotPlaces.length - 1] + 1;
    }

    @Override
    boolean run(Workspace workspace, double limit) {
        for (int k = 0; workspace.shared && k < outsideSources.length; k++) {
            if (!workspace.await(outsideSources[k], from)) {
                return false;
            }
        }
        Factors f = workspace.factors;
        double[] work = workspace.list();
        workspace.arithmetic.gather(origins, origins.length, work);
        keepSizes(work, f.width, f.width * origins.length);
        workspace.arithmetic.run(operations, work);
        DenseKernel kernel = workspace.kernels.current();
        if (!entriesPass(workspace, kernel, work, limit) || !pivotsPass(workspace, kernel, work)) {
            return false;
        }
        store(f, work);
        return true;
    }

    @Override
    void reserve(Workspace workspace, boolean aligned) {
        workspace.reserveList(workspace.factors.width * origins.length + 2 * (to - from));
    }

    @Override
    void forEachSource(Factors f, SourceVisitor visitor) {
        for (int source : outsideSources) {
            visitor.visit(source, 0);
        }
    }

    @Override
    long memoryBytes() {
        return 112
                + 2L * pivotPlaces.length
                + 4L * (origins.length + runs.length + outsideSources.length)
                + operations.memoryBytes();
    }

    private void store(Factors f, double[] work) {
        for (int k = 0; f.width == 1 && k < pivotPlaces.length; k++) {
            work[pivotPlaces[k]] = work[k];
        }
        for (int k = 0; f.width == 2 && k < pivotPlaces.length; k++) {
            work[2 * pivotPlaces[k]] = work[2 * k];
            work[2 * pivotPlaces[k] + 1] = work[2 * k + 1];
        }
        for (int k = 0, at = f.width * (to - from); k < runs.length; k += 2) {
            int length = f.width * runs[k + 1];
            System.arraycopy(work, at, f.values(), f.width * runs[k], length);
            at += length;
        }
    }

    /** Checks U against the pivots, and notes the largest term. A complex size is at most twice its larger part. */
    private boolean entriesPass(Workspace workspace, DenseKernel kernel, double[] work, double limit) {
        int width = workspace.factors.width;
        double lower = width * kernel.largest(work, width * (to - from), width * upperStart);
        double upper = width * kernel.largest(work, width * upperStart, width * origins.length);
        double term = lower * upper;
        if (!(term <= Double.MAX_VALUE)) {
            return false;
        }
        workspace.noteTerm(
                term <= workspace.watch.quietTerm ? term : workspace.arithmetic.largestProduct(operations, work));
        // Many like terms add up in a pivot.
        workspace.noteTerm(kernel.largest(work, 0, width * (to - from)));
        boolean plain = upper <= SMALL_UPPER && upper * operations.heaviestRatio() <= limit;
        Arrays.fill(workspace.factors.upperBound, from, to, plain ? upper : 0);
        return plain || workspace.arithmetic.quotientsPass(operations, work, from, limit);
    }

    /** Writes the sizes that the pivots have now; real ones, with their signs. */
    private void keepSizes(double[] work, int width, int at) {
        if (width == 1) {
            System.arraycopy(work, 0, work, at, to - from);
        }
        for (int k = 0; width == 2 && k < to - from; k++) {
            work[at + k] = Math.abs(work[2 * k]) + Math.abs(work[2 * k + 1]);
        }
    }

    /** A pivot that is not zero and not far above its own diagonal entry needs no look at its row. */
    private boolean pivotsPass(Workspace workspace, DenseKernel kernel, double[] work) {
        int width = workspace.factors.width;
        int before = width * origins.length;
        int after = width == 1 ? 0 : before + to - from;
        if (width == 2) {
            keepSizes(work, width, after);
        }
        boolean sound = kernel.keepSize(work, after, to - from, before, GrowthWatch.ROW_LIMIT);
        for (int k = sound ? to - from : 0; k < to - from; k++) {
            double size = Math.abs(work[after + k]);
            boolean kept = size > 0 && size * (1 / GrowthWatch.ROW_LIMIT) <= Math.abs(work[before + k]);
            if (!kept && !workspace.watch.accepts(from + k, size)) {
                return false;
            }
        }
        return true;
    }
}
