package org.circuitlu.internal.factor;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Arithmetic;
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
        System.arraycopy(work, 0, work, f.width * origins.length, to - from);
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
        workspace.reserveList(workspace.factors.width * origins.length + to - from);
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
        workspace.noteTerm(term <= workspace.watch.quietTerm ? term : largestProduct(workspace.arithmetic, work));
        // Many like terms add up in a pivot.
        workspace.noteTerm(kernel.largest(work, 0, width * (to - from)));
        boolean plain = upper <= SMALL_UPPER && upper * OperationList.ratio(operations.heaviest) <= limit;
        Arrays.fill(workspace.factors.upperBound, from, to, plain ? upper : 0);
        return plain || eachPasses(workspace, work, limit);
    }

    private double largestProduct(Arithmetic arithmetic, double[] work) {
        char[] left = operations.left;
        char[] right = operations.right;
        double largest = 0;
        for (int k = 0; k < left.length; k++) {
            double product = arithmetic.size(work, left[k]) * arithmetic.size(work, right[k]);
            if (product > largest) {
                largest = product;
            }
        }
        return largest;
    }

    private boolean eachPasses(Workspace workspace, double[] work, double limit) {
        Arithmetic arithmetic = workspace.arithmetic;
        double[] upperBound = workspace.factors.upperBound;
        char[] dividend = operations.dividend;
        for (int k = 0; k < dividend.length; k++) {
            upperBound[from + operations.divisor[k]] += arithmetic.size(work, dividend[k]);
            double ratio = operations.weightRatio.length == 0 ? 1 : OperationList.ratio(operations.weightRatio[k]);
            if (!arithmetic.passes(work, dividend[k], ratio, limit)) {
                return false;
            }
        }
        return true;
    }

    private boolean pivotsPass(Workspace workspace, DenseKernel kernel, double[] work) {
        boolean sound =
                workspace.factors.width == 1 && kernel.keepSize(work, to - from, origins.length, GrowthWatch.ROW_LIMIT);
        for (int k = sound ? to - from : 0; k < to - from; k++) {
            if (!workspace.watch.accepts(from + k, workspace.arithmetic.size(work, k))) {
                return false;
            }
        }
        return true;
    }
}
