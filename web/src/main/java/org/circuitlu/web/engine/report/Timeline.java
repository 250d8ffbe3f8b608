package org.circuitlu.web.engine.report;

import java.util.List;
import org.circuitlu.inspect.Trace.ProcessorTime;
import org.jspecify.annotations.Nullable;

/**
 * One traced call. It is none of the timed ones.
 *
 * @param call {@code pivoting}, {@code checked}, {@code unchecked}, {@code solve} or {@code repivot}
 * @param seconds how long it took, tracing included
 * @param coarsened whether short spans were merged; the totals are exact even then
 * @param spans the first of which starts at 0
 * @param allSpans how many the call's {@link SpanTable} has; null if it has none, because these are all that are kept
 * @param processorTimes of each thread; null in runs of release 1.0.0
 */
public record Timeline(
        String call,
        double seconds,
        int threads,
        boolean coarsened,
        List<Lanes.Span> spans,
        List<Lanes.Total> totals,
        @Nullable Strike repivot,
        @Nullable Integer allSpans,
        @Nullable List<ProcessorTime> processorTimes) {

    public Timeline withSpans(List<Lanes.Span> others) {
        return new Timeline(call, seconds, threads, coarsened, others, totals, repivot, allSpans, processorTimes);
    }

    /**
     * Where a re-pivot struck, in positions of the permuted matrix.
     *
     * @param provoked whether an entry was changed to make it strike
     * @param step the step of the sequence, from 0, in which it struck unprovoked
     */
    public record Strike(
            boolean provoked,
            @Nullable Integer step,
            List<Integer> failedRows,
            List<Integer> recomputedRows,
            List<Integer> movedColumns) {}
}
