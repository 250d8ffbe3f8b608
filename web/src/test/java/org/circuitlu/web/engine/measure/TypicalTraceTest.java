package org.circuitlu.web.engine.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.circuitlu.LuOptions;
import org.circuitlu.SparseLu;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.JobMonitor;
import org.circuitlu.web.engine.report.Timing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TypicalTraceTest {
    @TempDir
    private Path folder;

    /** The threads of the call whose trace is kept, of a call timed on two. Each call gives its threads as its time. */
    private double keptThreads(IntUnaryOperator threadsOfCall) {
        SparseMatrix one = SparseMatrix.fromRows(1, new int[] {0, 1}, new int[1], new double[] {1});
        try (HomeSolver solver = new HomeSolver(SparseLu.analyze(one, LuOptions.paper()), one.values())) {
            int[] made = {0};
            Stopwatch.Call call = calls -> threadsOfCall.applyAsInt(++made[0]);
            return new TypicalTrace(solver, new RunProgress(JobMonitor.NONE), new RunFolder(folder), 3)
                    .trace("checked", Timing.of(1, List.of(1.0), 2), call, () -> threadsOfCall.applyAsInt(made[0]))
                    .seconds();
        }
    }

    @Test
    void aCallOnTheTimedThreadsIsAwaitedAndKept() {
        assertEquals(2, keptThreads(call -> call == 30 ? 2 : 1));
        assertEquals(2, keptThreads(call -> call == 1 ? 1 : 2));
    }

    @Test
    void aSolverThatNeverReturnsToThemIsTracedAsItRuns() {
        assertEquals(1, keptThreads(call -> 1));
    }
}
