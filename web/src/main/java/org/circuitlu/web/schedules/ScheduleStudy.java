package org.circuitlu.web.schedules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.circuitlu.inspect.Phase;
import org.circuitlu.inspect.ScheduleSimulator;
import org.circuitlu.inspect.ScheduleSimulator.Observer;
import org.circuitlu.inspect.ScheduleSimulator.Outcome;
import org.circuitlu.inspect.TaskGraph;
import org.circuitlu.web.engine.report.Lanes;
import org.jspecify.annotations.Nullable;

/** Answers one query of the simulator's panel: the chosen schedule in detail, and the curves around it. */
public final class ScheduleStudy {
    private static final int[] CURVE_THREADS = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64};

    /**
     * Simulated figures, but for {@code measured}.
     *
     * @param alpha and the next two: as they were applied
     * @param schedule null where the graph was too large to keep; the notes then say so
     * @param notes sentences on where the times come from, and on what is left out
     */
    public record Result(
            double alpha,
            int slices,
            double barrierNanos,
            @Nullable Point schedule,
            @Nullable Lanes timeline,
            List<Point> byThreads,
            List<Point> bySlices,
            List<Calibration.Measured> measured,
            List<String> notes) {}

    /**
     * One simulated schedule.
     *
     * @param startSeconds the part of {@code seconds} that is charged for starting the threads
     * @param workSeconds the time on one thread
     * @param serialShare of a solve, the part that one thread does alone; 0 in a factorization
     */
    record Point(
            int threads,
            int slices,
            double seconds,
            double startSeconds,
            double workSeconds,
            double criticalPathSeconds,
            int levels,
            int clusterLevels,
            double serialShare) {}

    private final ScheduleModel model;
    private final Calibration calibration;
    private final Phase phase;
    private final List<FormedTasks> formed;
    private final int threads;
    private final double alpha;
    private final double shownAlpha;
    private final double barrierNanos;
    private final SolveShape shape;

    public ScheduleStudy(ScheduleModel model, ScheduleQuery query, Calibration calibration) {
        this.model = model;
        this.calibration = calibration;
        phase = query.phase();
        formed = phase == Phase.PIVOTING ? model.etree() : model.egraph();
        threads = query.threadCount();
        alpha = query.effectiveAlpha(model.alpha());
        shownAlpha = query.alpha() == null ? model.alpha() : query.alpha();
        barrierNanos = query.barrierNanosOr(calibration.barrierNanos());
        shape = model.solve(query.slicesOr(model.slices()));
    }

    public Result result() {
        if (phase != Phase.SOLVE && formed.isEmpty()) {
            String why =
                    "This graph was too large to keep with the run, or to form in the free heap, so it is left out."
                            + " The fast preset makes far fewer tasks than the paper's.";
            return new Result(
                    shownAlpha,
                    shape.slices(),
                    barrierNanos,
                    null,
                    null,
                    List.of(),
                    List.of(),
                    List.of(),
                    List.of(why));
        }
        List<Point> byThreads = IntStream.concat(Arrays.stream(CURVE_THREADS), IntStream.of(threads))
                .distinct()
                .sorted()
                .mapToObj(count -> point(count, shape))
                .toList();
        List<Point> bySlices = phase == Phase.SOLVE
                ? model.solves().stream().map(other -> point(threads, other)).toList()
                : List.of();
        return new Result(
                shownAlpha,
                shape.slices(),
                barrierNanos,
                point(threads, shape),
                timeline(),
                byThreads,
                bySlices,
                calibration.measured(),
                notes());
    }

    private TaskGraph graph(int count) {
        return FormedTasks.forThreads(formed, count).graph();
    }

    private long work(int count) {
        return phase == Phase.SOLVE
                ? shape.partition().entries()
                : Arrays.stream(graph(count).cost()).sum();
    }

    private double nanosPerCost(int count) {
        return calibration.nanosPerCost(work(count));
    }

    private Outcome play(int count, SolveShape solve, @Nullable Observer observer) {
        long barrierCost = (long) Math.min(Integer.MAX_VALUE * 100.0, Math.rint(barrierNanos / nanosPerCost(count)));
        ScheduleSimulator simulator = new ScheduleSimulator(count, alpha, barrierCost);
        return phase == Phase.SOLVE ? solve.play(simulator, observer) : simulator.factor(graph(count), observer);
    }

    private Point point(int count, SolveShape solve) {
        Outcome outcome = play(count, solve, null);
        double secondsPerCost = nanosPerCost(count) * 1e-9;
        double start = calibration.startCost(work(count)) * Math.log(count) / Math.log(2);
        return new Point(
                count,
                solve.slices(),
                (outcome.time() + start) * secondsPerCost,
                start * secondsPerCost,
                outcome.work() * secondsPerCost,
                outcome.criticalPath() * secondsPerCost,
                outcome.levels(),
                outcome.clusterLevels(),
                phase == Phase.SOLVE ? solve.serialShare(outcome.clusterLevels()) : 0);
    }

    private Lanes timeline() {
        int[] firstRow = phase == Phase.SOLVE ? null : graph(threads).firstRow();
        SimulatedTrace trace = new SimulatedTrace(
                phase,
                threads,
                play(threads, shape, null).time(),
                nanosPerCost(threads),
                task -> firstRow == null ? -1 : firstRow[task]);
        play(threads, shape, trace);
        return Lanes.of(trace.trace());
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>(List.of(calibration.source()));
        if (calibration.startCost() > 0) {
            notes.add(
                    "Each doubling of the threads is charged what the solver assumes for waking them and moving data between cores,"
                            + " when it chooses its own number. That cost is not measured, and the timeline leaves it out.");
        }
        if (phase == Phase.SOLVE) {
            notes.add("This is the paper's solve with L; that with U mirrors it.");
            if (shape.partition().cuts().length == 0) {
                notes.add(shape.partition().reason() + " So m changes nothing.");
            }
            return notes;
        }
        FormedTasks tasks = FormedTasks.forThreads(formed, threads);
        int count = tasks.graph().cost().length;
        notes.add(
                count == tasks.graph().firstRow()[count]
                        ? String.format(Locale.ROOT, "Each of the %,d rows is a task.", count)
                        : String.format(
                                Locale.ROOT,
                                "The %,d tasks are the groups of rows that the solver forms for %d threads.",
                                count,
                                tasks.threads()));
        if (tasks.mostDependencies() > 0) {
            notes.add("To keep the run small, each task's dependencies are left out but for the last "
                    + tasks.mostDependencies()
                    + ". The levels are exact, but the pipeline and the critical path may look better than they are.");
        }
        return notes;
    }
}
