package org.circuitlu.internal.factor;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Arithmetic;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.kernel.OperationList;

/**
 * Very sparse rows, computed from precomputed addresses. Rows of one level are independent, so a level is one long loop
 * of multiply-adds and one of divisions, where the row loop would run many short, mispredicted ones. Each entry
 * receives the same operations in the same order as in the row loop.
 *
 * <p>The work array holds the pivots, the rows of L and of U, copies of the earlier rows of U that they use, and a sum
 * for each row.
 */
final class FlatList extends Step {
    private final OperationList operations;

    /** Where each of the matrix's entries in these rows goes. */
    private final char[] loads;

    /** The addresses, in the factors, of the entries of earlier rows. */
    private final int[] imports;

    /** Pairs of an address in the factors and a length: where the rows of L and of U go, in their order. */
    private final int[] runs;

    /** The earlier rows that these rows use. */
    private final int[] outsideSources;

    FlatList(
            int from,
            int to,
            long cost,
            OperationList operations,
            char[] loads,
            int[] imports,
            int[] runs,
            int[] outsideSources) {
        super(from, to, cost);
        this.operations = operations;
        this.loads = loads;
        this.imports = imports;
        this.runs = runs;
        this.outsideSources = outsideSources;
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
        Arrays.fill(work, 0, operations.sums + to - from, 0);
        if (f.width == 1) {
            loadReal(f.values(), f.entryStart[from], work);
        } else {
            loadComplex(f.values(), f.entryStart[from], work);
        }
        double largestTerm = workspace.arithmetic.run(operations, work, limit);
        if (Double.isNaN(largestTerm)) {
            return false;
        }
        workspace.noteTerm(largestTerm);
        storeRows(f, work);
        return storePivots(f, work);
    }

    @Override
    void reserve(Workspace workspace, boolean aligned) {
        workspace.reserveList(operations.sums + to - from);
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
                + 2L * loads.length
                + 4L * (imports.length + runs.length + outsideSources.length)
                + operations.memoryBytes();
    }

    private void loadReal(double[] v, int firstEntry, double[] work) {
        for (int k = 0; k < loads.length; k++) {
            work[loads[k]] = v[firstEntry + k];
        }
        for (int k = 0, at = operations.sums - imports.length; k < imports.length; k++) {
            work[at + k] = v[imports[k]];
        }
    }

    private void loadComplex(double[] v, int firstEntry, double[] work) {
        for (int k = 0; k < loads.length; k++) {
            work[2 * loads[k]] = v[2 * (firstEntry + k)];
            work[2 * loads[k] + 1] = v[2 * (firstEntry + k) + 1];
        }
        for (int k = 0, at = operations.sums - 2 * imports.length; k < imports.length; k++) {
            work[at + 2 * k] = v[2 * imports[k]];
            work[at + 2 * k + 1] = v[2 * imports[k] + 1];
        }
    }

    private void storeRows(Factors f, double[] work) {
        for (int k = 0, at = f.width * (to - from); k < runs.length; k += 2) {
            int length = f.width * runs[k + 1];
            System.arraycopy(work, at, f.values(), f.width * runs[k], length);
            at += length;
        }
    }

    private boolean storePivots(Factors f, double[] work) {
        double[] v = f.values();
        for (int k = 0; k < to - from; k++) {
            double size;
            if (f.width == 1) {
                v[f.pivot(from + k)] = work[k];
                size = Math.abs(work[k]);
            } else {
                v[2 * f.pivot(from + k)] = work[2 * k];
                v[2 * f.pivot(from + k) + 1] = work[2 * k + 1];
                size = Math.abs(work[2 * k]) + Math.abs(work[2 * k + 1]);
            }
            double sum = 1 + work[operations.sums + k];
            f.upperSum[from + k] = sum;
            if (!(Arithmetic.isUsablePivot(size) && sum <= Double.MAX_VALUE)) {
                return false;
            }
        }
        return true;
    }
}
