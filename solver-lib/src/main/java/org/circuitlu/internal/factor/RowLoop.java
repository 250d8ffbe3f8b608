package org.circuitlu.internal.factor;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Arithmetic;
import org.circuitlu.internal.kernel.Factors;

/** Rows computed one by one through a dense vector: the body of the paper's Algorithms 3 and 4. */
final class RowLoop extends Step {
    RowLoop(int from, int to, long cost) {
        super(from, to, cost);
    }

    /** Computes a row, waiting for each row from {@code safeFrom} down that it uses. */
    static boolean runRow(Workspace workspace, int row, int safeFrom, double limit) {
        Factors f = workspace.factors;
        Arithmetic arithmetic = workspace.arithmetic;
        double[] x = workspace.row();
        arithmetic.loadRow(row, x);
        int done = 0;
        double terms = 0;
        for (int count = f.lowerCount(row); workspace.shared && done < count; done++) {
            int source = f.indices()[f.lowerIndex(row) + done];
            if (source >= safeFrom) {
                break;
            } else if (!workspace.await(source, row)) {
                Arrays.fill(x, 0);
                return false;
            }
            terms += arithmetic.eliminate(x, row, done, done + 1);
        }
        workspace.noteTerm(terms + arithmetic.eliminate(x, row, done, f.lowerCount(row)));
        double pivotSize = arithmetic.size(x, row);
        return arithmetic.finishRow(row, x, row, limit) && workspace.watch.accepts(row, pivotSize);
    }

    @Override
    boolean run(Workspace workspace, double limit) {
        for (int row = from; row < to; row++) {
            if (!runRow(workspace, row, from, limit)) {
                return false;
            }
        }
        return true;
    }

    @Override
    void reserve(Workspace workspace, boolean aligned) {
        workspace.row();
    }

    @Override
    void forEachSource(Factors f, SourceVisitor visitor) {
        long done = 0;
        for (int row = from; row < to; done += CostModel.rowLoop(f, row++)) {
            long inRow = 0;
            for (int p = f.lowerIndex(row), end = p + f.lowerCount(row); p < end; p++) {
                visitor.visit(f.indices()[p], (double) (done + inRow) / cost);
                inRow += CostModel.rowUpdates(1, f.upperCount(f.indices()[p]));
            }
        }
    }

    @Override
    long memoryBytes() {
        return 32;
    }
}
