package org.circuitlu;

import java.util.List;
import org.circuitlu.inspect.OrderingCandidate;
import org.circuitlu.inspect.Repivot;
import org.circuitlu.internal.factor.Tally;

/** The statistics at one moment. */
record Snapshot(
        long factorEntries,
        long flops,
        String ordering,
        String orderingReason,
        List<OrderingCandidate> orderingCandidates,
        int blocks,
        int denseRows,
        long matchingNanos,
        long orderingNanos,
        Kernel kernel,
        String kernelReason,
        int threadsUsed,
        String threadsReason,
        int solveThreadsUsed,
        long factorizations,
        long repivots,
        boolean repivoted,
        long recoveries,
        int rowsRecomputed,
        int rowsKept,
        int offDiagonalPivots,
        long structureChanges,
        long memoryBytes,
        List<String> warnings)
        implements LuStatistics {

    static Snapshot of(Safeguard safeguard) {
        Engine parts = safeguard.engine();
        Tally tally = parts.factorizer.tally();
        Analysis.Report order = parts.analysis.report;
        Repivot repivot = parts.factorizer.lastRepivot();
        return new Snapshot(
                tally.factorEntries,
                tally.flops,
                order.chosen(),
                order.reason(),
                order.candidates(),
                parts.matrix.blockStart.length - 1,
                order.denseRows(),
                order.matchingNanos(),
                order.orderingNanos(),
                parts.kernel.vector() ? Kernel.VECTOR : Kernel.SCALAR,
                parts.kernel.reason(),
                tally.threadsUsed,
                tally.threadsReason,
                parts.solver.threadsUsed(),
                safeguard.factorizations(),
                safeguard.repivots(),
                repivot.recomputedRows().length > 0,
                safeguard.recoveries(),
                repivot.recomputedRows().length,
                tally.rowsKept,
                tally.offDiagonalPivots,
                safeguard.structureChanges(),
                safeguard.memoryBytes(),
                parts.factorizer.isFactored() ? new FactorMeasures(parts).warnings() : List.of());
    }
}
