package org.circuitlu.internal.factor;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Arithmetic;
import org.circuitlu.internal.kernel.Factors;

/**
 * Very sparse rows, computed in place from precomputed addresses. Rows of one level are independent, so a level is one
 * long loop of multiply-adds and one of divisions, where the row loop would run many short, mispredicted ones. Each
 * entry receives the same operations in the same order as in the row loop.
 */
final class FlatList extends Step {
    /** Where each of the matrix's entries in these rows goes. */
    private final int[] loads;

    private final int[] fills;
    private final int[] pivots;

    /** For each level, where its updates end and where its divisions end. */
    private final int[] levelEnds;

    // v[target] -= v[left] × v[right]
    private final int[] target;
    private final int[] left;
    private final int[] right;

    // v[dividend] /= v[divisor]
    private final int[] dividend;
    private final int[] divisor;

    /** The earlier rows that these rows use. */
    private final int[] outsideSources;

    /** Compiles rows. Both scratch arrays have length n; {@code seen} is false throughout, before and after. */
    FlatList(Factors f, int from, int to, long cost, int[] address, boolean[] seen) {
        super(from, to, cost);
        int updates = 0;
        int lowerEntries = 0;
        int divisions = 0;
        for (int row = from; row < to; row++) {
            updates += (int) f.multiplyAdds[row];
            lowerEntries += f.lowerCount(row);
            divisions += f.upperCount(row);
        }
        loads = new int[f.entryStart[to] - f.entryStart[from]];
        fills = new int[lowerEntries + divisions + to - from - loads.length];
        pivots = new int[to - from];
        target = new int[updates];
        left = new int[updates];
        right = new int[updates];
        dividend = new int[divisions];
        divisor = new int[divisions];
        int[] level = new int[to - from];
        outsideSources = levelize(f, level, new int[lowerEntries], seen);
        levelEnds = levelStarts(f, level);
        for (int row = from, fillCount = 0; row < to; row++) {
            fillCount = locate(f, row, address, seen, fillCount);
            emit(f, row, 2 * level[row - from], address);
        }
    }

    @Override
    boolean run(Workspace workspace, double limit) {
        for (int k = 0; workspace.shared && k < outsideSources.length; k++) {
            if (!workspace.await(outsideSources[k], from)) {
                return false;
            }
        }
        double[] v = workspace.factors.values();
        load(v, workspace.factors.entryStart[from]);
        return eliminate(v, limit) && pivotsAreUsable(v);
    }

    @Override
    void forEachSource(Factors f, SourceVisitor visitor) {
        for (int source : outsideSources) {
            visitor.visit(source, 0);
        }
    }

    @Override
    long memoryBytes() {
        return 4L * (loads.length + fills.length + pivots.length + levelEnds.length + outsideSources.length)
                + 12L * target.length
                + 8L * dividend.length;
    }

    private void load(double[] v, int firstEntry) {
        for (int fill : fills) {
            v[fill] = 0;
        }
        for (int k = 0; k < loads.length; k++) {
            v[loads[k]] = v[firstEntry + k];
        }
    }

    private boolean eliminate(double[] v, double limit) {
        int update = 0;
        int division = 0;
        for (int level = 0; level < levelEnds.length; level += 2) {
            for (int end = levelEnds[level]; update < end; update++) {
                v[target[update]] -= v[left[update]] * v[right[update]];
            }
            for (int end = levelEnds[level + 1]; division < end; division++) {
                double quotient = v[dividend[division]] / v[divisor[division]];
                v[dividend[division]] = quotient;
                if (!(Math.abs(quotient) <= limit)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean pivotsAreUsable(double[] v) {
        for (int pivot : pivots) {
            if (!Arithmetic.isUsablePivot(Math.abs(v[pivot]))) {
                return false;
            }
        }
        return true;
    }

    /** Sets each row's level among these rows, and returns the earlier rows that they use. */
    private int[] levelize(Factors f, int[] level, int[] outside, boolean[] seen) {
        int[] indices = f.indices();
        int count = 0;
        for (int row = from; row < to; row++) {
            for (int p = f.lowerIndex(row), end = p + f.lowerCount(row); p < end; p++) {
                int source = indices[p];
                if (source >= from) {
                    level[row - from] = Math.max(level[row - from], level[source - from] + 1);
                } else if (!seen[source]) {
                    seen[source] = true;
                    outside[count++] = source;
                }
            }
        }
        for (int k = 0; k < count; k++) {
            seen[outside[k]] = false;
        }
        return Arrays.copyOf(outside, count);
    }

    /** Where each level's updates and divisions start; emitting them moves each start to its end. */
    private int[] levelStarts(Factors f, int[] level) {
        int height = 0;
        for (int l : level) {
            height = Math.max(height, l + 1);
        }
        int[] starts = new int[2 * height + 2];
        for (int row = from; row < to; row++) {
            starts[2 * level[row - from] + 2] += (int) f.multiplyAdds[row];
            starts[2 * level[row - from] + 3] += f.upperCount(row);
        }
        for (int k = 2; k < starts.length; k++) {
            starts[k] += starts[k - 2];
        }
        return Arrays.copyOf(starts, 2 * height);
    }

    /** Sets the address of each of the row's columns, and notes where its entries and its fill go. */
    private int locate(Factors f, int row, int[] address, boolean[] seen, int firstFill) {
        int[] indices = f.indices();
        for (int e = f.entryStart[row]; e < f.entryStart[row + 1]; e++) {
            seen[indices[e]] = true;
        }
        int fillCount = firstFill;
        int lower = f.lowerCount(row);
        for (int k = 0, count = lower + 1 + f.upperCount(row); k < count; k++) {
            int column = k < lower
                    ? indices[f.lowerIndex(row) + k]
                    : k == lower ? row : indices[f.upperIndex(row) + k - lower - 1];
            address[column] = k <= lower ? f.lowerValue(row) + k : f.upperValue(row) + k - lower - 1;
            if (!seen[column]) {
                fills[fillCount++] = address[column];
            }
            seen[column] = false;
        }
        for (int e = f.entryStart[row]; e < f.entryStart[row + 1]; e++) {
            loads[e - f.entryStart[from]] = address[indices[e]];
        }
        pivots[row - from] = f.pivot(row);
        return fillCount;
    }

    private void emit(Factors f, int row, int level, int[] address) {
        int[] indices = f.indices();
        int update = levelEnds[level];
        for (int k = 0; k < f.lowerCount(row); k++) {
            int source = indices[f.lowerIndex(row) + k];
            int multiplier = f.lowerValue(row) + k;
            int index = f.upperIndex(source);
            int value = f.upperValue(source);
            for (int q = 0, count = f.upperCount(source); q < count; q++) {
                target[update] = address[indices[index + q]];
                left[update] = multiplier;
                right[update++] = value + q;
            }
        }
        levelEnds[level] = update;
        for (int k = 0; k < f.upperCount(row); k++) {
            dividend[levelEnds[level + 1]] = f.upperValue(row) + k;
            divisor[levelEnds[level + 1]++] = f.pivot(row);
        }
    }
}
