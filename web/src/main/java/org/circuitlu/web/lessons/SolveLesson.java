package org.circuitlu.web.lessons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.circuitlu.SparseLu;
import org.circuitlu.inspect.Partition;
import org.circuitlu.inspect.ScheduleSimulator;
import org.circuitlu.inspect.ScheduleSimulator.Outcome;
import org.circuitlu.inspect.Trace.Activity;
import org.circuitlu.web.lessons.storyboard.Control;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.Recording;
import org.circuitlu.web.lessons.storyboard.Recording.Cell;
import org.circuitlu.web.lessons.storyboard.Recording.Edge;
import org.circuitlu.web.lessons.storyboard.Recording.Lanes;
import org.circuitlu.web.lessons.storyboard.Recording.Listing;
import org.circuitlu.web.lessons.storyboard.Recording.Question;
import org.circuitlu.web.lessons.storyboard.Recording.Region;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.Recording.Span;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.lessons.storyboard.SmallMatrix;
import org.circuitlu.web.lessons.storyboard.Storyboard;
import org.circuitlu.web.schedules.SolveShape;

/** Lesson 6: the paper's Algorithm 6 on the solver's own partition of L, and Amdahl's law as m changes. */
final class SolveLesson {
    static final Control SLICES = new Control("slices", "Slices, m", 1, 16, 1, 4);
    static final Control DENSE_PERCENT = new Control("densePercent", "Dense %", 1, 100, 1, 70);
    static final Control BARRIER = Control.BARRIER.startingAt(2);

    private static final Listing CODE = new Listing("Solving L·y = b (Algorithm 6)", """
            cut L at P0, and below it into m slices
            for each wide level of the sparse block
              all threads solve its rows; barrier
            thread 0 solves the rest of it; barrier
            for each slice k = 1..m
              all threads: y −= rectangle k · y
              barrier
              thread 0 solves triangle k
              barrier
            """);

    private static final int[] COMPARED_SLICES = {1, 2, 4, 8, 16};

    private final Storyboard board = new Storyboard();
    private final SmallFactors lu;
    private final int threads;
    private final int slices;
    private final int densePercent;
    private final int barrierCost;

    /** For m = 1, 2, 3 and so on. */
    private final List<Solve> solves = new ArrayList<>();

    /** A played solve; {@code taskEnd} says when the work of each of the simulator's tasks ends. */
    private record Solve(SolveShape shape, Outcome outcome, List<Span> spans, long[] taskEnd) {
        int[] cuts() {
            return shape.partition().cuts();
        }

        int sliceCount() {
            return cuts().length - 1;
        }
    }

    SolveLesson(SmallMatrix matrix, Map<String, Double> settings) {
        threads = Control.THREADS.readWhole(settings);
        slices = SLICES.readWhole(settings);
        densePercent = DENSE_PERCENT.readWhole(settings);
        barrierCost = BARRIER.readWhole(settings);
        try (SparseLu solver = SmallFactors.factorAsTyped(matrix)) {
            lu = new SmallFactors(matrix, solver);
            int[] rowEntries = lu.rows().map(i -> lu.dependencies(i).length + 1).toArray();
            for (int m = 1; m <= SLICES.max(); m++) {
                Partition partition =
                        solver.inspect().lowerPartition(m, densePercent / 100.0, SmallFactors.AS_TYPED.denseEntries());
                solves.add(play(SolveShape.of(m, partition, lu.egraph.levelOfRow(), rowEntries)));
            }
        }
    }

    private Solve solve(int m) {
        return solves.get(m - 1);
    }

    private Solve play(SolveShape shape) {
        int levels = shape.levelRows().length;
        List<Span> spans = new ArrayList<>();
        long[] taskEnd = new long[levels + 2 * shape.partition().rectangleEntries().length];
        ScheduleSimulator simulator = new ScheduleSimulator(threads, SmallFactors.AS_TYPED.alpha(), barrierCost);
        Outcome outcome = shape.play(simulator, (thread, activity, start, end, task) -> {
            if (activity != Activity.WORK) {
                spans.add(new Span(thread, Span.Kind.BARRIER_WAIT, start, end, "", new int[0]));
                return;
            }
            taskEnd[task] = Math.max(taskEnd[task], end);
            Span.Kind kind = task < levels
                    ? Span.Kind.SPARSE_BLOCK
                    : (task - levels) % 2 == 0 ? Span.Kind.RECTANGLE : Span.Kind.TRIANGLE;
            String label = task < levels ? "" : kind.name().charAt(0) + String.valueOf((task - levels) / 2 + 1);
            spans.add(new Span(thread, kind, start, end, label, rowsOf(shape, task)));
        });
        Arrays.parallelPrefix(taskEnd, Math::max);
        return new Solve(shape, outcome, spans, taskEnd);
    }

    private int[] rowsOf(SolveShape shape, int task) {
        int[] cuts = shape.partition().cuts();
        int levels = shape.levelRows().length;
        if (task < levels) {
            return Arrays.stream(lu.rowsInLevel(task))
                    .filter(row -> row < cuts[0])
                    .toArray();
        }
        int slice = (task - levels) / 2;
        return IntStream.range(cuts[slice], cuts[slice + 1]).toArray();
    }

    Recording record() {
        Solve solve = solve(slices);
        board.begin(lu.size);
        board.order(lu.rowOrder, lu.columnOrder);
        board.listing(CODE);
        board.graph("What each y(i) needs", lu.egraph.levelOfRow(), lu.egraphEdges(Edge.Kind.PLAIN));
        showLower(solve, 0);
        board.say("With the factors known, L·y = b is solved from the top: y(i) needs y(j) for each entry L(i, j)."
                + " Each entry is one multiply-add, far too little to wait for, so the work is shared in big pieces.");
        explainPartition(solve);
        playSparseBlock(solve);
        IntStream.range(0, solve.sliceCount()).forEach(k -> playSlice(solve, k));
        board.time(solve.outcome.time());
        board.sumUp(amdahl(solve));
        int shownSlices = 0;
        for (int m : COMPARED_SLICES) {
            if (m != slices && solve(m).sliceCount() > shownSlices) {
                shownSlices = solve(m).sliceCount();
                showLower(solve(m), solve(m).outcome.time());
                addSparseBlock(solve(m));
                addSlices(solve(m));
                board.instead(Map.of(SLICES.name(), String.valueOf(m)));
                board.say(amdahl(solve(m)), 5);
            }
        }
        showBest();
        return board.ask(question(), lu);
    }

    private void showBest() {
        int best = IntStream.rangeClosed(1, solves.size())
                .reduce((a, b) -> solve(b).outcome.time() < solve(a).outcome.time() ? b : a)
                .orElseThrow();
        Outcome outcome = solve(best).outcome;
        showLower(solve(best), outcome.time());
        addSparseBlock(solve(best));
        addSlices(solve(best));
        board.instead(best == slices ? Map.of() : Map.of(SLICES.name(), String.valueOf(best)));
        board.say(
                "Of all m up to " + solves.size() + ", the best here is m = " + best + ", with "
                        + Phrases.speedUp(outcome.work(), outcome.time())
                        + ". More slices shrink the triangles, but each costs two barriers, and a thin rectangle has few rows to share."
                        + " The larger the factor, the more slices it can pay for.",
                5);
    }

    private void showLower(Solve solve, long until) {
        long axisEnd = IntStream.concat(Arrays.stream(COMPARED_SLICES), IntStream.of(slices))
                .mapToLong(m -> solve(m).outcome.time())
                .max()
                .orElseThrow();
        board.grid("L", List.of());
        lu.rows()
                .forEach(i -> IntStream.rangeClosed(0, i)
                        .filter(j -> lu.has(i, j))
                        .forEach(j ->
                                board.add(new Cell(i, lu.columnOrder[j], false, Phrases.brief(lu.value(i, j)), null))));
        board.lanes(new Lanes(threads, 0, axisEnd, "multiply-adds", solve.spans), until);
    }

    /** Region 0 is the sparse block; then come each slice's rectangle and triangle. */
    private void addSparseBlock(Solve solve) {
        board.add(new Region(Region.Kind.SPARSE_BLOCK, 0, solve.cuts()[0]));
    }

    private void addSlices(Solve solve) {
        int[] cuts = solve.cuts();
        for (int k = 0; k < solve.sliceCount(); k++) {
            board.add(new Region(Region.Kind.RECTANGLE, cuts[k], cuts[k + 1]));
            board.add(new Region(Region.Kind.TRIANGLE, cuts[k], cuts[k + 1]));
        }
    }

    private void explainPartition(Solve solve) {
        Partition partition = solve.shape.partition();
        int[] cuts = solve.cuts();
        addSparseBlock(solve);
        board.say(
                "Entries tend to crowd into the bottom right corner. The smallest corner with "
                        + Phrases.percent(densePercent / 100.0) + " of all " + partition.entries()
                        + " entries begins below row P0\u00a0=\u00a0" + cuts[0] + ". "
                        + (cuts[0] == 0
                                ? "That is all of L, so there is no sparse block above it."
                                : "What lies above it is the sparse block."),
                1);
        addSlices(solve);
        board.say(
                "Below P0, L is cut into " + Phrases.count(solve.sliceCount(), "slice")
                        + " with about the same number of entries. Each has a rectangle, which needs only the rows"
                        + " above it, and a triangle, in which the rows may need each other.",
                1);
    }

    private void playSparseBlock(Solve solve) {
        int levels = solve.shape.levelRows().length;
        int wide = solve.outcome.clusterLevels();
        for (int level = 0; level < wide; level++) {
            int[] rows = rowsOf(solve.shape, level);
            work(rows, 0, solve.taskEnd[level]);
            board.say(
                    "Level " + (level + 1) + " of the sparse block has " + Phrases.count(rows.length, "row")
                            + ", independent of each other. That is enough for " + Phrases.count(threads, "thread")
                            + " to share, as in cluster mode.",
                    2,
                    3);
            board.set(RowState.DONE, rows);
        }
        if (wide < levels) {
            int[] rows = IntStream.range(wide, levels)
                    .flatMap(level -> Arrays.stream(rowsOf(solve.shape, level)))
                    .toArray();
            work(rows, 0, solve.taskEnd[levels - 1]);
            board.say(
                    "From level " + (wide + 1) + " on, the sparse block is too narrow to share, so thread 0 solves "
                            + Phrases.rows(rows) + " alone. A pipeline would check a flag for every multiply-add.",
                    4);
            board.set(RowState.DONE, rows);
        }
    }

    private void playSlice(Solve solve, int k) {
        int task = solve.shape.levelRows().length + 2 * k;
        int[] rows = rowsOf(solve.shape, task);
        long rectangle = solve.shape.partition().rectangleEntries()[k];
        if (rectangle > 0) {
            work(rows, 2 * k + 1, solve.taskEnd[task]);
            board.say(
                    "Rectangle " + (k + 1) + " has " + Phrases.count(rectangle, "entry")
                            + ", all in columns whose y is known. Its rows do not need each other, so the threads"
                            + " share them, and then meet at a barrier.",
                    6,
                    7);
        }
        work(rows, 2 * k + 2, solve.taskEnd[task + 1]);
        board.say(
                "Triangle " + (k + 1) + " has "
                        + Phrases.count(solve.shape.partition().triangleEntries()[k], "entry")
                        + ". Thread 0 solves it alone, from the top, while any others wait. Now y is known down to row P"
                        + (k + 1) + "\u00a0=\u00a0" + solve.cuts()[k + 1] + ".",
                8,
                9);
        board.set(RowState.DONE, rows);
    }

    private void work(int[] rows, int region, long until) {
        board.set(RowState.ACTIVE, rows);
        board.activate(region);
        board.time(until);
    }

    private String amdahl(Solve solve) {
        long work = solve.outcome.work();
        long serial = Math.round(work * solve.shape.serialShare(solve.outcome.clusterLevels()));
        for (int k = 0; k < solve.sliceCount(); k++) {
            // Threads share a rectangle by rows.
            serial += solve.cuts()[k + 1] - solve.cuts()[k] == 1
                    ? solve.shape.partition().rectangleEntries()[k]
                    : 0;
        }
        long ofThreadZero = solve.spans.stream()
                .filter(span -> span.thread() == 0 && span.kind() != Span.Kind.BARRIER_WAIT)
                .mapToLong(span -> span.end() - span.start())
                .sum();
        return "With m = " + solve.shape.slices()
                + (solve.sliceCount() < solve.shape.slices()
                        ? " (only " + Phrases.count(solve.sliceCount(), "slice") + " fit)"
                        : "")
                + ", " + serial + " of " + work + " entries cannot be shared, so by Amdahl's law "
                + Phrases.count(threads, "thread") + " can give at most "
                + Phrases.speedUp(work * threads, serial * threads + work - serial)
                + ". Thread 0 does those and its share of the rest, "
                + ofThreadZero + " in all. With the waits, the solve takes " + solve.outcome.time() + ": "
                + Phrases.speedUp(work, solve.outcome.time())
                + (solve.outcome.time() > work ? ", slower than one thread." : ".");
    }

    private Question question() {
        int other = 2 * slices <= SLICES.max() ? 2 * slices : slices / 2;
        Solve now = solve(slices);
        Solve then = solve(other);
        return Question.choose(
                        "Predict: with m = " + slices + " the solve takes as long as " + now.outcome.time()
                                + " multiply-adds, and a barrier as long as " + barrierCost + ". What happens with m = "
                                + other + "?",
                        List.of("It is faster", "It takes as long", "It is slower"),
                        1 + Long.signum(then.outcome.time() - now.outcome.time()),
                        "It takes " + then.outcome.time() + ". The triangles hold " + triangleEntries(then)
                                + " entries instead of " + triangleEntries(now) + ", and the slices cost "
                                + 2 * then.sliceCount() + " barriers instead of " + 2 * now.sliceCount() + ".")
                .shownBy(SLICES, other);
    }

    private static long triangleEntries(Solve solve) {
        return Arrays.stream(solve.shape.partition().triangleEntries()).sum();
    }
}
