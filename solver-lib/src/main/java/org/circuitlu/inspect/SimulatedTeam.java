package org.circuitlu.inspect;

import java.util.Arrays;
import org.circuitlu.inspect.Trace.Activity;
import org.jspecify.annotations.Nullable;

/** The clocks of the simulator's imagined threads. */
final class SimulatedTeam {
    private final long[] clock;
    private final long barrierCost;
    private final ScheduleSimulator.@Nullable Observer observer;

    SimulatedTeam(int threads, long barrierCost, ScheduleSimulator.@Nullable Observer observer) {
        this.clock = new long[threads];
        this.barrierCost = barrierCost;
        this.observer = observer;
    }

    static long largestShare(long cost, int ways) {
        return ways <= 1 ? cost : (cost + ways - 1) / ways;
    }

    long clock(int thread) {
        return clock[thread];
    }

    long time() {
        return Arrays.stream(clock).max().orElseThrow();
    }

    /** The thread that claims the next task; the lowest on a tie. */
    int firstFree() {
        int first = 0;
        for (int thread = 1; thread < clock.length; thread++) {
            if (clock[thread] < clock[first]) {
                first = thread;
            }
        }
        return first;
    }

    void work(int thread, int task, long cost) {
        advance(thread, Activity.WORK, clock[thread] + cost, task);
    }

    /** Divides a task evenly among the first threads, at most {@code ways} of them. */
    void share(int task, long cost, int ways) {
        int sharers = Math.max(1, Math.min(ways, clock.length));
        for (int thread = 0; thread < sharers; thread++) {
            work(thread, task, cost / sharers + (thread < cost % sharers ? 1 : 0));
        }
    }

    void await(int thread, int task, long finish) {
        advance(thread, Activity.DEPENDENCY_WAIT, finish, task);
    }

    void barrier() {
        long release = time() + barrierCost;
        for (int thread = 0; thread < clock.length; thread++) {
            advance(thread, Activity.BARRIER_WAIT, release, -1);
        }
    }

    private void advance(int thread, Activity activity, long until, int task) {
        if (observer != null && until > clock[thread]) {
            observer.span(thread, activity, clock[thread], until, task);
        }
        clock[thread] = until;
    }
}
