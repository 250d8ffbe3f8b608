package org.circuitlu.internal.factor;

import java.util.Arrays;
import org.circuitlu.internal.kernel.DenseKernel;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.kernel.PanelRows;

/**
 * Consecutive rows, computed together with one row in each SIMD lane: two vectors' worth of real rows, or one of complex
 * rows. The work array is compact: it has a slot of lanes for each column that any of the rows holds. A lane is zero
 * where its row has no entry, and stays so. Each pivot is checked against its whole row.
 */
final class Panel extends Step {
    /** Which vectors of lanes an update concerns. */
    static final int LOW = 1;

    static final int HIGH = 2;

    /** An update's depth is stored above its two bits of halves. */
    static final int DEPTH_SHIFT = 2;

    /**
     * What the planner found.
     *
     * @param columns the columns that any row holds, rising
     * @param updates pairs of a first source row and {@code depth << DEPTH_SHIFT | halves}, for the rows before the panel
     * @param ownHalves for each of the panel's own rows, the halves that hold a later row which uses it
     * @param fours a bit for each row that starts four of one supernode
     */
    record Shape(int[] columns, int[] updates, byte[] ownHalves, int fours) {}

    private final int lanes;
    private final int stride;
    private final int[] columns;
    private final int[] updates;
    private final byte[] ownHalves;
    private final int fours;

    /** The columns left of the panel's own. */
    private final int sourceColumns;

    /** The greatest weight of a column that a pivot is tested against. */
    private final double heaviest;

    Panel(Factors f, int from, int to, long cost, int lanes, Shape shape) {
        super(from, to, cost);
        this.lanes = lanes;
        stride = (f.width == 2 || to - from > lanes ? 2 : 1) * lanes;
        columns = shape.columns;
        updates = shape.updates;
        ownHalves = shape.ownHalves;
        fours = shape.fours;
        sourceColumns = Arrays.binarySearch(columns, from);
        double weight = 0;
        for (int k = sourceColumns; k < columns.length; k++) {
            weight = Math.max(weight, f.weight[columns[k]]);
        }
        heaviest = weight;
    }

    @Override
    void reserve(Workspace workspace, boolean aligned) {
        workspace.reservePanel(columns.length * stride, aligned);
    }

    @Override
    boolean run(Workspace workspace, double limit) {
        Factors f = workspace.factors;
        DenseKernel kernel = workspace.kernels.current();
        double[] x = workspace.panel();
        int[] slot = workspace.slots();
        layOut(f, x, slot);
        for (int k = 0; k < updates.length; k += 2) {
            int depth = updates[k + 1] >> DEPTH_SHIFT;
            // The last row of a supernode uses all the others, so it finishes last.
            if (!workspace.await(updates[k] + depth - 1, from)) {
                return false;
            }
            update(kernel, f, x, slot, updates[k], depth, updates[k + 1] & (LOW | HIGH));
        }
        workspace.noteTerm(
                f.width * kernel.largestTerm(f.upperBound, columns, sourceColumns, x, Workspace.PANEL_START, stride));
        for (int row = from, depth; row < to; row += depth) {
            depth = (fours >> (row - from) & 1) == 0 ? 1 : 4;
            finish(f, x, slot, row, depth);
            for (int k = row; k < row + depth; k++) {
                if (!passes(workspace, k, limit)) {
                    return false;
                }
            }
            // The lanes of finished rows are updated too, and are never read again.
            if (ownHalves[row + depth - 1 - from] != 0) {
                update(kernel, f, x, slot, row, depth, ownHalves[row + depth - 1 - from]);
            }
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
        return 136 + 4L * (columns.length + updates.length);
    }

    private void layOut(Factors f, double[] x, int[] slot) {
        for (int k = 0; k < columns.length; k++) {
            slot[columns[k]] = Workspace.PANEL_START + k * stride;
        }
        Arrays.fill(x, Workspace.PANEL_START, Workspace.PANEL_START + columns.length * stride, 0);
        for (int row = from; row < to; row++) {
            PanelRows.load(f, row, x, slot, row - from, lanes);
        }
    }

    private void update(DenseKernel kernel, Factors f, double[] x, int[] slot, int source, int depth, int halves) {
        if (f.width == 2) {
            kernel.updateComplexPanel(f, x, slot, source, depth);
        } else {
            kernel.updatePanel(f, x, slot, stride, halves == HIGH ? lanes : 0, halves == (LOW | HIGH), source, depth);
        }
    }

    /** Stores one row or four, which every row before them has updated. */
    private void finish(Factors f, double[] x, int[] slot, int row, int depth) {
        if (f.width == 2) {
            PanelRows.storeComplexLower(f, row, x, slot, row - from, lanes);
            PanelRows.storeComplexUpper(f, row, x, slot, row - from, lanes);
            return;
        }
        for (int k = 0; k < depth; k++) {
            PanelRows.storeLower(f, row + k, f.lowerCount(row + k) - k, x, slot, row + k - from);
        }
        if (depth == 1) {
            PanelRows.storeUpper(f, row, x, slot, row - from);
        } else {
            PanelRows.storeUpperOfFour(f, row, x, slot, row - from, stride);
        }
    }

    /** Checks a stored row's pivot, and notes the terms that it has from the panel's own rows. */
    private boolean passes(Workspace workspace, int row, double limit) {
        Factors f = workspace.factors;
        double[] v = f.values();
        int[] indices = f.indices();
        int index = f.lowerIndex(row);
        int value = f.lowerValue(row);
        double terms = 0;
        for (int k = f.lowerCount(row) - 1; k >= 0 && indices[index + k] >= from; k--) {
            terms += workspace.arithmetic.size(v, value + k) * f.upperBound[indices[index + k]];
        }
        workspace.noteTerm(terms);
        // The bound nearly always shows that every entry passes.
        return f.upperBound[row] <= Double.MAX_VALUE
                && (f.upperBound[row] * (heaviest / f.weight[row]) <= limit
                        || workspace.arithmetic.rowPasses(row, limit))
                && workspace.watch.accepts(row, workspace.arithmetic.size(v, f.pivot(row)));
    }
}
