package org.circuitlu.internal.factor;

import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.team.ThreadGovernor;

/** The counts that the {@link Factorizer} keeps; {@code LuStatistics} explains each. */
public final class Tally {
    public long factorEntries;
    public long flops;
    public long structureChanges;
    public int rowsKept;
    public int offDiagonalPivots;
    public int threadsUsed = 1;
    public String threadsReason = "Nothing has been factored yet.";

    Tally(long predictedEntries, long predictedFlops) {
        factorEntries = predictedEntries;
        flops = predictedFlops;
    }

    void useThreads(ThreadGovernor governor) {
        threadsUsed = governor.threads();
        // Storing a reference can cost a memory fence, which shows in a call of 100 ns.
        if (!threadsReason.equals(governor.reason())) {
            threadsReason = governor.reason();
        }
    }

    /** Counts a new pattern. */
    void recount(Factors f) {
        structureChanges++;
        factorEntries = (long) f.n + f.offBlockStart[f.n] - f.offBlockStart[0];
        flops = 0;
        offDiagonalPivots = 0;
        for (int row = 0; row < f.n; row++) {
            factorEntries += f.lowerCount(row) + f.upperCount(row);
            flops += f.flops(row);
            offDiagonalPivots += f.analysisPosition[row] == row ? 0 : 1;
        }
    }
}
