package org.circuitlu.web.exercises;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.RowSchedule;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.schedules.ScheduleQuery;

/** Rows on two threads, against the solver's cluster mode with free barriers. */
final class LanesExercise extends Exercise {
    private static final int THREADS = 2;

    private final long[] costs;
    private final int[][] needs;
    private final long schedulerTime;
    private int[][] best = {};
    private long bestTime = Long.MAX_VALUE;

    private LanesExercise(SmallFactors lu) {
        super(lu);
        costs = lu.egraphTasks.cost();
        needs = lu.rows().mapToObj(lu::dependencies).toArray(int[][]::new);
        schedulerTime = RowSchedule.play(lu.egraphTasks, lu.rowOrder, THREADS, ScheduleQuery.CLUSTER_ONLY, 0)
                .time();
    }

    /** The scheduler must be beatable, but not by dealing the rows out in turn. */
    static Optional<Exercise> draw(Random random) {
        LanesExercise drawn = new LanesExercise(scattered(random, 7, 10));
        int[][] dealt = IntStream.range(0, THREADS)
                .mapToObj(thread ->
                        drawn.lu.rows().filter(row -> row % THREADS == thread).toArray())
                .toArray(int[][]::new);
        if (drawn.lu.egraph.sizes().length < 3 || latest(drawn.finishes(dealt)) <= drawn.schedulerTime) {
            return Optional.empty();
        }
        drawn.search(new int[THREADS][0], new long[THREADS], new long[drawn.lu.size]);
        return drawn.bestTime < drawn.schedulerTime ? Optional.of(drawn) : Optional.empty();
    }

    @Override
    public Task task() {
        String text = "Put each row on one of " + THREADS
                + " threads. A thread takes its rows in your order, and begins one only when all that it needs are finished. Level by level, the scheduler takes "
                + schedulerTime + " cycles. Match that, or beat it.";
        return Task.of(ExerciseKind.LANES, text, lu, Task.places(lu, lu::isFill))
                .with(new Task.Workload(THREADS, costs, needs, schedulerTime));
    }

    @Override
    public Answer solution() {
        return new Answer(null, null, best);
    }

    @Override
    public String solutionText() {
        return "Any time up to " + schedulerTime + " is right. The shortest is " + bestTime + ", for example with "
                + IntStream.range(0, THREADS)
                        .mapToObj(thread -> numbers(best[thread]) + " on thread " + thread)
                        .collect(Collectors.joining(" and "))
                + ".";
    }

    @Override
    Verdict judge(Answer answer) {
        int[][] lanes = answer.lanes();
        if (lanes == null
                || lanes.length != THREADS
                || Arrays.stream(lanes).anyMatch(Objects::isNull)
                || !Arrays.equals(
                        Arrays.stream(lanes)
                                .flatMapToInt(Arrays::stream)
                                .sorted()
                                .toArray(),
                        lu.rows().toArray())) {
            throw new BadRequestException("Put every row on one of the " + THREADS + " lanes, once.");
        }
        long[] finish = finishes(lanes);
        long time = latest(finish);
        String explanation;
        if (time == Long.MAX_VALUE) {
            int stuck = Arrays.stream(lanes)
                    .flatMapToInt(Arrays::stream)
                    .filter(row -> finish[row] == Long.MAX_VALUE)
                    .findFirst()
                    .orElseThrow();
            explanation = "These lanes never end. Row " + (stuck + 1) + " waits for "
                    + Phrases.rows(Arrays.stream(needs[stuck])
                            .filter(row -> finish[row] == Long.MAX_VALUE)
                            .toArray()) + ", which cannot begin while it waits.";
        } else if (time > schedulerTime) {
            explanation = "Your lanes take " + time + " cycles, against the scheduler's " + schedulerTime
                    + ". The threads stand idle for "
                    + (THREADS * time - Arrays.stream(costs).sum())
                    + " cycles in all. Start the longest chain of rows first, and fill the gaps with the others.";
        } else {
            explanation = "Your lanes take " + time + " cycles, which "
                    + (time < schedulerTime ? "beats the scheduler's " + schedulerTime : "matches the scheduler")
                    + ". It waits for a whole level where a row needs only part of it.";
        }
        return new Verdict(
                time <= schedulerTime,
                explanation,
                Map.of("threads", THREADS, "alpha", 0, "barrier", 0),
                Exercise::isOverview);
    }

    /** When each row ends; Long.MAX_VALUE for one that waits for ever. */
    private long[] finishes(int[][] lanes) {
        long[] finish = new long[lu.size];
        Arrays.fill(finish, Long.MAX_VALUE);
        // Each round settles at least one more row, unless the lanes have locked up.
        for (int round = 0; round < lu.size; round++) {
            for (int[] lane : lanes) {
                long clock = 0;
                for (int row : lane) {
                    long start = Math.max(clock, ready(row, finish));
                    finish[row] = start == Long.MAX_VALUE ? start : start + costs[row];
                    clock = finish[row];
                }
            }
        }
        return finish;
    }

    /** Tries every order of the rows, giving each to the thread that is free first. One of these is the shortest. */
    private void search(int[][] lanes, long[] clock, long[] finish) {
        if (latest(clock) >= bestTime) {
            return;
        }
        if (Arrays.stream(finish).allMatch(end -> end > 0)) {
            best = lanes;
            bestTime = latest(clock);
            return;
        }
        int thread = IntStream.range(0, THREADS)
                .reduce((a, b) -> clock[b] < clock[a] ? b : a)
                .orElseThrow();
        for (int row = 0; row < lu.size; row++) {
            if (finish[row] == 0 && Arrays.stream(needs[row]).allMatch(needed -> finish[needed] > 0)) {
                int[][] longer = lanes.clone();
                longer[thread] = Arrays.copyOf(lanes[thread], lanes[thread].length + 1);
                longer[thread][lanes[thread].length] = row;
                long[] later = clock.clone();
                later[thread] = Math.max(clock[thread], ready(row, finish)) + costs[row];
                finish[row] = later[thread];
                search(longer, later, finish);
                finish[row] = 0;
            }
        }
    }

    private long ready(int row, long[] finish) {
        return Arrays.stream(needs[row])
                .mapToLong(needed -> finish[needed])
                .max()
                .orElse(0);
    }

    private static long latest(long[] times) {
        return Arrays.stream(times).max().orElseThrow();
    }
}
