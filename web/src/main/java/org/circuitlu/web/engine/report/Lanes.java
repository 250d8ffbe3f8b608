package org.circuitlu.web.engine.report;

import java.util.List;
import org.circuitlu.inspect.Trace;
import org.circuitlu.web.engine.EnumNames;
import org.jspecify.annotations.Nullable;

/** A {@link Trace} as it is stored and sent: it starts at 0, and its names are spelt like all others in JSON. */
public record Lanes(int threads, boolean coarsened, List<Span> spans, List<Total> totals) {
    /**
     * A stretch of one activity on one thread.
     *
     * @param phase {@code pivoting}, {@code checked}, {@code tail}, {@code unchecked} or {@code solve}
     * @param activity {@code work}, {@code dependency-wait} or {@code barrier-wait}
     * @param row the first row of the task that was worked on or waited for, if there is one
     */
    public record Span(
            int thread,
            String phase,
            String activity,
            long startNanos,
            long endNanos,
            @Nullable Integer row) {}

    /** One thread's time in one phase. */
    public record Total(int thread, String phase, long workNanos, long dependencyWaitNanos, long barrierWaitNanos) {}

    public static Lanes of(Trace trace) {
        long zero =
                trace.spans().stream().mapToLong(Trace.Span::startNanos).min().orElse(0);
        List<Span> spans = trace.spans().stream()
                .map(span -> new Span(
                        span.thread(),
                        EnumNames.of(span.phase()),
                        EnumNames.of(span.activity()),
                        span.startNanos() - zero,
                        span.endNanos() - zero,
                        span.row() < 0 ? null : span.row()))
                .toList();
        List<Total> totals = trace.totals().stream()
                .map(total -> new Total(
                        total.thread(),
                        EnumNames.of(total.phase()),
                        total.workNanos(),
                        total.dependencyWaitNanos(),
                        total.barrierWaitNanos()))
                .toList();
        return new Lanes(trace.threads(), trace.coarsened(), spans, totals);
    }
}
