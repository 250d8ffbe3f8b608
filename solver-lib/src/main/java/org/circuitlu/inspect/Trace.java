package org.circuitlu.inspect;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What each thread did, and when. Thread 0 is the caller.
 *
 * @param threads the number of lanes
 * @param spans by thread and then by time
 * @param totals exact, however coarse the spans are
 * @param coarsened whether neighbouring spans were merged to stay within the bound; a merged span shows the activity
 *     that took longest in it, and has no task
 * @param processorTimes one for each lane; empty on a JVM that does not tell
 */
public record Trace(
        int threads, List<Span> spans, List<Total> totals, boolean coarsened, List<ProcessorTime> processorTimes) {
    /** A trace without processor times. */
    public Trace(int threads, List<Span> spans, List<Total> totals, boolean coarsened) {
        this(threads, spans, totals, coarsened, List.of());
    }

    /** What a thread can be doing. */
    public enum Activity {
        /** Computing. */
        WORK,
        /** Waiting for a row that another thread computes. */
        DEPENDENCY_WAIT,
        /** Waiting for all threads to finish a level or a stage. */
        BARRIER_WAIT
    }

    /**
     * A stretch of one activity on one thread.
     *
     * @param thread the lane
     * @param phase the phase
     * @param activity the activity
     * @param startNanos from the start of the trace
     * @param endNanos from the start of the trace
     * @param row the first row of the task that was worked on, or the row that was waited for; -1 if there is none
     * @param awaitedThread the thread that computed that row, or came last to that barrier; -1 if there is no other
     * @param task what the thread worked on, or held while it waited; null between tasks
     */
    public record Span(
            int thread,
            Phase phase,
            Activity activity,
            long startNanos,
            long endNanos,
            int row,
            int awaitedThread,
            @Nullable Task task) {
        /** A span without a task. */
        public Span(int thread, Phase phase, Activity activity, long startNanos, long endNanos, int row) {
            this(thread, phase, activity, startNanos, endNanos, row, -1, null);
        }
    }

    /** How a task is scheduled. */
    public enum Mode {
        /** The threads share a level or a stage, and meet at a barrier after it. */
        CLUSTER,
        /** Each thread takes the next task, and waits only for the rows that it needs. */
        PIPELINE,
        /** One thread works alone. */
        SEQUENTIAL
    }

    /** What a task computes of its rows. */
    public enum Part {
        /** All of them. */
        ROWS,
        /** The same, where they form subtrees that need nothing from another thread. */
        SUBTREES,
        /** In a solve, their entries outside the diagonal blocks. */
        OFF_BLOCK,
        /** In a solve, rows before P0. */
        SPARSE_BLOCK,
        /** In a solve, their entries in a slice's rectangle. */
        RECTANGLE,
        /** In a solve, their entries in a slice's triangle. */
        TRIANGLE
    }

    /** The factor that a task of a solve reads. */
    public enum Factor {
        /** L. */
        LOWER,
        /** U. */
        UPPER
    }

    /**
     * The work that a thread is given at one time. A factorization's task is all rows of its range; a solve's may be
     * only some.
     *
     * @param firstRow the position of its first row
     * @param endRow the position after its last
     * @param mode how it was scheduled
     * @param level from 0; that of its row where each row is a task, else that among the tasks; -1 if it has none
     * @param part what it computes
     * @param factor null in a factorization, and where a task of a solve reads both or neither
     * @param slice from 0, so that the paper's slice k lies between P(k) and P(k+1); -1 outside the slices
     */
    public record Task(
            int firstRow,
            int endRow,
            Mode mode,
            int level,
            Part part,
            @Nullable Factor factor,
            int slice) {}

    /**
     * What one thread got of a processor. It gets less than it wants when other threads or programs have the cores.
     *
     * @param thread the lane
     * @param usedNanos the time for which it ran
     * @param wantedNanos the time for which it was ready to run: in a call, and not asleep in a long wait
     */
    public record ProcessorTime(int thread, long usedNanos, long wantedNanos) {}

    /**
     * One thread's time in one phase.
     *
     * @param thread the lane
     * @param phase the phase
     * @param workNanos the time spent computing
     * @param dependencyWaitNanos the time spent waiting for rows
     * @param barrierWaitNanos the time spent waiting at barriers
     */
    public record Total(int thread, Phase phase, long workNanos, long dependencyWaitNanos, long barrierWaitNanos) {}
}
