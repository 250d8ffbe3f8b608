package org.circuitlu.web.engine.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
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
     * @param row the first row of the task that was worked on, or the row that was waited for, if there is one
     * @param awaitedThread the thread that computed that row, or came last to that barrier
     * @param merged how many spans this one stands for, if more than one; its task then has the range of all their
     *     rows, and the level of the first
     */
    public record Span(
            int thread,
            String phase,
            String activity,
            long startNanos,
            long endNanos,
            @Nullable Integer row,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Integer awaitedThread,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Task task,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Integer merged) {}

    /** See {@link Trace.Task}. What does not apply is left out. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Task(
            int firstRow,
            int endRow,
            @Nullable Integer level,
            String mode,
            String part,
            @Nullable String factor,
            @Nullable Integer slice) {
        Task over(int first, int end, @Nullable Integer atLevel) {
            return new Task(first, end, atLevel, mode, part, factor, slice);
        }

        boolean sameStageAs(Task other) {
            return mode.equals(other.mode)
                    && part.equals(other.part)
                    && Objects.equals(factor, other.factor)
                    && Objects.equals(slice, other.slice);
        }
    }

    /** One thread's time in one phase. */
    public record Total(int thread, String phase, long workNanos, long dependencyWaitNanos, long barrierWaitNanos) {}

    public static Lanes of(Trace trace) {
        long zero =
                trace.spans().stream().mapToLong(Trace.Span::startNanos).min().orElse(0);
        Map<Enum<?>, String> known = new HashMap<>();
        Function<Enum<?>, String> name = constant -> known.computeIfAbsent(constant, EnumNames::of);
        List<Span> spans = trace.spans().stream()
                .map(span -> new Span(
                        span.thread(),
                        name.apply(span.phase()),
                        name.apply(span.activity()),
                        span.startNanos() - zero,
                        span.endNanos() - zero,
                        ifAny(span.row()),
                        ifAny(span.awaitedThread()),
                        taskOf(span.task(), name),
                        null))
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

    static @Nullable Integer ifAny(long index) {
        return index < 0 ? null : (int) index;
    }

    private static @Nullable Task taskOf(Trace.@Nullable Task task, Function<Enum<?>, String> name) {
        if (task == null) {
            return null;
        }
        Trace.Factor factor = task.factor();
        return new Task(
                task.firstRow(),
                task.endRow(),
                ifAny(task.level()),
                name.apply(task.mode()),
                name.apply(task.part()),
                factor == null ? null : name.apply(factor),
                ifAny(task.slice()));
    }
}
