package org.circuitlu.internal.team;

import java.util.concurrent.atomic.AtomicInteger;
import org.circuitlu.inspect.Trace.Mode;
import org.circuitlu.inspect.Trace.Part;
import org.circuitlu.schedule.DualModeSchedule;

/**
 * Carries out a {@link DualModeSchedule}: the control flow of the paper's Algorithm 3 (cluster mode) and Algorithm 4
 * (pipeline mode).
 *
 * <p>The pipeline cannot deadlock: tasks are claimed in a topological order, so the earliest unfinished one is always
 * held by a thread and waits for nothing; and a thread that leaves early interrupts every wait.
 */
public final class DualModeRunner implements ThreadTeam.Job {
    /** The work behind the task numbers. */
    public interface Tasks {
        /** Runs a task, waiting for its dependencies itself. Returning false interrupts the run. */
        boolean runTask(int task, int thread);
    }

    private final ThreadTeam team;
    private final DualModeSchedule schedule;
    private final int threads;
    private final Tasks tasks;

    /** The paper's {@code max_busy}: the next place in the sequence that no thread has claimed. */
    private final AtomicInteger nextPlace = new AtomicInteger();

    /** Binds a schedule, made for this many threads, to its work. */
    public DualModeRunner(ThreadTeam team, DualModeSchedule schedule, int threads, Tasks tasks) {
        this.team = team;
        this.schedule = schedule;
        this.threads = threads;
        this.tasks = tasks;
    }

    /** Runs every task, or returns false after an interruption. */
    public boolean runAll() {
        nextPlace.set(schedule.claimed() ? 0 : schedule.pipelineStart());
        team.run(threads, this);
        return !team.isInterrupted();
    }

    @Override
    public void run(int thread) {
        for (int level = 0; level < schedule.clusterLevels(); level++) {
            int end = schedule.levelStart(level + 1);
            if (schedule.claimed()) {
                claimUpTo(end, thread);
            } else {
                runShare(schedule.levelStart(level), end, thread);
            }
            if (!team.barrier(thread)) {
                return;
            }
        }
        claimUpTo(schedule.size(), thread);
    }

    /** As in Algorithm 3, a failure does not end the share: the level's other rows are independent of it. */
    private void runShare(int from, int to, int thread) {
        int end = DualModeSchedule.shareStart(from, to, thread + 1, threads);
        for (int place = DualModeSchedule.shareStart(from, to, thread, threads); place < end; place++) {
            runPlace(place, thread);
        }
    }

    private void claimUpTo(int end, int thread) {
        while (!team.isInterrupted()) {
            int place = nextPlace.get();
            if (place >= end) {
                return;
            }
            if (nextPlace.compareAndSet(place, place + 1)) {
                runPlace(place, thread);
            }
        }
    }

    private void runPlace(int place, int thread) {
        int task = schedule.task(place);
        Tracer tracer = team.tracer();
        if (tracer != null) {
            int level = schedule.level(task);
            Mode mode = place < schedule.pipelineStart() ? Mode.CLUSTER : Mode.PIPELINE;
            // Tasks are claimed where they were cut along subtrees, and those of the first level wait for nothing.
            tracer.schedule(thread, mode, level, schedule.claimed() && level == 0 ? Part.SUBTREES : Part.ROWS);
        }
        if (!tasks.runTask(task, thread)) {
            team.interrupt();
        }
    }
}
