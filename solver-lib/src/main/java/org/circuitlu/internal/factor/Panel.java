package org.circuitlu.internal.factor;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Arithmetic;
import org.circuitlu.internal.kernel.DenseKernel;
import org.circuitlu.internal.kernel.Factors;

/**
 * Up to two vectors' worth of consecutive rows, computed together with one row in each SIMD lane. The work array is
 * compact: it has a slot of lanes for each column that any of the rows holds. A lane is zero where its row has no
 * entry, and stays so. Each pivot is checked against its whole row.
 */
final class Panel extends Step {
    /** Which vectors of lanes an update concerns. */
    static final int LOW = 1;

    static final int HIGH = 2;

    /** An update's depth is stored above its two bits of halves. */
    static final int DEPTH_SHIFT = 2;

    private final DenseKernel kernel;
    private final int stride;

    /** The columns that any row holds, rising. */
    private final int[] columns;

    /** Pairs of a first source row and {@code depth << DEPTH_SHIFT | halves}, for the rows before the panel. */
    private final int[] updates;

    /** For each of the panel's own rows, the halves that hold a later row which uses it. */
    private final byte[] ownHalves;

    Panel(int from, int to, long cost, DenseKernel kernel, int[] columns, int[] updates, byte[] ownHalves) {
        super(from, to, cost);
        this.kernel = kernel;
        this.columns = columns;
        this.updates = updates;
        this.ownHalves = ownHalves;
        stride = (to - from > kernel.lanes() ? 2 : 1) * kernel.lanes();
    }

    /** The doubles of work array that the panel needs. */
    private int size() {
        return columns.length * stride;
    }

    @Override
    void reserve(Workspace workspace, boolean aligned) {
        workspace.reservePanel(size(), aligned);
    }

    @Override
    boolean run(Workspace workspace, double limit) {
        Factors f = workspace.factors;
        double[] x = workspace.panel();
        int[] slot = workspace.slots();
        load(f, x, slot);
        for (int k = 0; k < updates.length; k += 2) {
            int depth = updates[k + 1] >> DEPTH_SHIFT;
            // The last row of a supernode uses all the others, so it finishes last.
            if (!workspace.await(updates[k] + depth - 1, from)) {
                return false;
            }
            update(f, x, slot, updates[k], depth, updates[k + 1] & (LOW | HIGH));
        }
        for (int row = from; row < to; row++) {
            if (!storeUpper(f, x, slot, row, limit)) {
                return false;
            }
            // Lanes up to this row's are stored already, but for their L, which lies left of what is updated.
            if (ownHalves[row - from] != 0) {
                update(f, x, slot, row, 1, ownHalves[row - from]);
            }
        }
        for (int row = from; row < to; row++) {
            workspace.noteTerm(storeLower(f, x, slot, row));
        }
        return true;
    }

    @Override
    void forEachSource(Factors f, SourceVisitor visitor) {
        long done = 0;
        for (int k = 0; k < updates.length; k += 2) {
            int depth = updates[k + 1] >> DEPTH_SHIFT;
            for (int source = updates[k]; source < updates[k] + depth; source++) {
                visitor.visit(source, (double) done / cost);
            }
            boolean wide = (updates[k + 1] & (LOW | HIGH)) == (LOW | HIGH);
            done += CostModel.panelUpdate(f.upperCount(updates[k] + depth - 1), depth, wide);
        }
    }

    @Override
    long memoryBytes() {
        return 96 + 4L * (columns.length + updates.length);
    }

    private void load(Factors f, double[] x, int[] slot) {
        for (int k = 0; k < columns.length; k++) {
            slot[columns[k]] = Workspace.PANEL_START + k * stride;
        }
        Arrays.fill(x, Workspace.PANEL_START, Workspace.PANEL_START + size(), 0);
        double[] v = f.values();
        int[] indices = f.indices();
        for (int row = from; row < to; row++) {
            for (int e = f.entryStart[row], end = f.entryStart[row + 1]; e < end; e++) {
                x[slot[indices[e]] + row - from] = v[e];
            }
        }
    }

    private void update(Factors f, double[] x, int[] slot, int source, int depth, int halves) {
        kernel.updatePanel(
                f, x, slot, stride, halves == HIGH ? kernel.lanes() : 0, halves == (LOW | HIGH), source, depth);
    }

    private boolean storeUpper(Factors f, double[] x, int[] slot, int row, double limit) {
        double[] v = f.values();
        int[] indices = f.indices();
        int lane = row - from;
        double pivot = x[slot[row] + lane];
        v[f.pivot(row)] = pivot;
        double reciprocal = 1 / pivot;
        int index = f.upperIndex(row);
        int value = f.upperValue(row);
        int count = f.upperCount(row);
        // In a supernode a row holds every column to its right, and needs no indices to find them.
        boolean holdsAll = slot[row] + (count + 1) * stride == Workspace.PANEL_START + size();
        double bound = limit * f.weight[row];
        double sum = 1;
        for (int k = 0, next = slot[row] + stride; k < count; k++, next += stride) {
            double quotient = x[(holdsAll ? next : slot[indices[index + k]]) + lane] * reciprocal;
            v[value + k] = quotient;
            sum += Math.abs(quotient);
            if (!(Math.abs(quotient) * f.weight[indices[index + k]] <= bound)) {
                return false;
            }
        }
        f.upperSum[row] = sum;
        return Arithmetic.isUsablePivot(Math.abs(pivot)) && sum <= Double.MAX_VALUE;
    }

    private double storeLower(Factors f, double[] x, int[] slot, int row) {
        double[] v = f.values();
        int[] indices = f.indices();
        int lane = row - from;
        int index = f.lowerIndex(row);
        int value = f.lowerValue(row);
        double largest = 0;
        for (int k = 0, count = f.lowerCount(row); k < count; k++) {
            int source = indices[index + k];
            double multiplier = x[slot[source] + lane];
            v[value + k] = multiplier;
            if (Math.abs(multiplier) * f.upperSum[source] > largest) {
                largest = Math.abs(multiplier) * f.upperSum[source];
            }
        }
        return largest;
    }
}
