package org.circuitlu.web.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.circuitlu.inspect.Trace.Activity;
import org.circuitlu.web.learn.Recording.Edge;
import org.circuitlu.web.learn.Recording.Listing;
import org.circuitlu.web.learn.Recording.Question;
import org.circuitlu.web.learn.Recording.RowState;
import org.circuitlu.web.learn.RowSchedule.Stretch;

/** Lesson 4: the solver's dual-mode policy, played on the EGraph event by event. */
final class ModesLesson {
    private static final Listing CODE = new Listing("Dual-mode scheduling (Algorithms 3, 4)", """
            D = first level with < α · threads rows
            for each level before D       ▸ cluster
              compute my even share of its rows
              barrier
            while rows are left           ▸ pipeline
              claim the next row i
              for each row j that i needs
                wait until j is finished
                subtract it from row i
              mark i as finished
            """);

    /** With more simultaneous starts than these, a sentence does not name the threads. */
    private static final int MOST_NAMED_THREADS = 3;

    private final Storyboard board = new Storyboard();
    private final Factors lu;
    private final int threads;
    private final double alpha;
    private final int barrierCost;
    private final RowSchedule schedule;
    private final int divide;

    ModesLesson(SmallMatrix matrix, Map<String, Double> settings) {
        lu = Factors.asTyped(matrix);
        threads = Control.THREADS.readWhole(settings);
        alpha = Control.ALPHA.read(settings);
        barrierCost = Control.BARRIER.readWhole(settings);
        schedule = play(threads, alpha);
        divide = schedule.outcome().clusterLevels();
    }

    private RowSchedule play(int onThreads, double withAlpha) {
        return RowSchedule.play(lu.egraphTasks, lu.rowOrder, onThreads, withAlpha, barrierCost);
    }

    Recording record() {
        RowSchedule clusterOnly = play(threads, RowSchedule.CLUSTER_ONLY);
        RowSchedule pipelineOnly = play(threads, RowSchedule.PIPELINE_ONLY);
        long axisEnd = Math.max(schedule.time(), Math.max(clusterOnly.time(), pipelineOnly.time()));
        board.begin(lu.size);
        board.order(lu.rowOrder, lu.columnOrder);
        board.listing(CODE);
        board.grid("L + U", lu.cells());
        showEgraph(-1);
        board.lanes(schedule.lanes(axisEnd), 0);
        board.say("The pivots are known from an earlier factorization, and so is the EGraph. Its levels tend to start"
                + " wide and end narrow, and the two ends call for different ways to share the work.");
        showEgraph(divide);
        board.say(explainDivide(threads, divide), 1);
        IntStream.range(0, divide).forEach(this::playLevel);
        playPipeline();
        board.time(schedule.time());
        long work = schedule.outcome().work();
        board.sumUp("On " + Words.count(threads, "thread") + " the rows take " + schedule.time() + " cycles against "
                + work + " on one, a speed-up of " + Words.speedUp(work, schedule.time())
                + ". No schedule could beat the work per thread, " + (work + threads - 1) / threads
                + " cycles, or the critical path, " + schedule.outcome().criticalPath() + ".");

        showEgraph(lu.egraph.sizes().length);
        board.lanes(clusterOnly.lanes(axisEnd), clusterOnly.time());
        board.say(
                "Cluster mode alone takes " + clusterOnly.time() + " cycles, against " + schedule.time()
                        + ". Every level ends in a barrier, and a level with fewer rows than threads leaves some idle.",
                2,
                3,
                4);
        showEgraph(0);
        board.lanes(pipelineOnly.lanes(axisEnd), pipelineOnly.time());
        board.say(
                "The pipeline alone takes " + pipelineOnly.time() + " cycles here, where claiming a row is free. On a"
                        + " real machine all threads contend for one counter, which is slow for thousands of tiny"
                        + " rows. Cluster mode avoids that.",
                5,
                6);
        return board.ask(question(), lu);
    }

    private void showEgraph(int firstPipelineLevel) {
        board.graph("EGraph", lu.egraph.levelOfRow(), firstPipelineLevel, lu.egraphEdges(Edge.Kind.PLAIN));
    }

    private String explainDivide(int onThreads, int level) {
        int[] sizes = lu.egraph.sizes();
        String rule = "With α = " + Words.number(alpha) + " and " + Words.count(onThreads, "thread")
                + ", a level needs " + Words.number(alpha * onThreads) + " or more rows to be worth a barrier. ";
        if (level == sizes.length) {
            return rule + "Every level has that many, so all of them run in cluster mode.";
        }
        return rule + "Level " + (level + 1) + " is the first with fewer: it has " + sizes[level]
                + ". From there on, the rows go through the pipeline.";
    }

    private void playLevel(int level) {
        int[] rows = lu.rowsInLevel(level);
        board.set(RowState.ACTIVE, rows);
        board.time(Arrays.stream(rows).mapToLong(schedule::start).min().orElseThrow());
        board.say(
                "Level " + (level + 1) + " is shared out evenly. " + Words.capital(assignments(rows, "gets"))
                        + ". They need nothing that is unfinished, so nobody checks or waits.",
                2,
                3);
        board.set(RowState.DONE, rows);
        long lastFinish = Arrays.stream(rows).mapToLong(schedule::finish).max().orElseThrow();
        int slowest = Arrays.stream(rows)
                .filter(row -> schedule.finish(row) == lastFinish)
                .map(schedule::threadOf)
                .findFirst()
                .orElseThrow();
        board.time(lastFinish + (threads == 1 ? 0 : barrierCost));
        board.say(
                threads == 1
                        ? "Level " + (level + 1) + " is finished. A single thread needs no barrier."
                        : "At the barrier, all wait for the last to arrive, thread " + slowest
                                + ". The barrier itself costs " + Words.count(barrierCost, "cycle")
                                + " more. Now level " + (level + 1) + " is known to be finished.",
                4);
    }

    private String assignments(int[] rows, String verb) {
        int[] busy =
                Arrays.stream(rows).map(schedule::threadOf).distinct().sorted().toArray();
        if (busy.length > MOST_NAMED_THREADS) {
            return Words.rows(rows) + " go to " + busy.length + " threads";
        }
        return String.join(
                "; ",
                Arrays.stream(busy)
                        .mapToObj(thread -> "thread " + thread + " " + verb + " "
                                + Words.rows(Arrays.stream(rows)
                                        .filter(row -> schedule.threadOf(row) == thread)
                                        .toArray()))
                        .toList());
    }

    /** One step for each moment at which a row is claimed, starts to wait, or is finished. */
    private void playPipeline() {
        int[] rows =
                lu.rows().filter(row -> lu.egraph.levelOfRow()[row] >= divide).toArray();
        List<Wait> waits = waits();
        long[] claims = new long[lu.size];
        Arrays.stream(rows).forEach(row -> claims[row] = schedule.start(row));
        waits.forEach(wait -> claims[wait.row] = Math.min(claims[wait.row], wait.stretch.start()));
        List<Long> moments = new ArrayList<>();
        Arrays.stream(rows).forEach(row -> moments.addAll(List.of(claims[row], schedule.finish(row))));
        waits.forEach(wait -> moments.add(wait.stretch.start()));
        for (long now : moments.stream().distinct().sorted().toList()) {
            narrate(
                    now,
                    Arrays.stream(rows).filter(r -> schedule.finish(r) == now).toArray(),
                    Arrays.stream(rows).filter(r -> claims[r] == now).toArray(),
                    waits);
        }
    }

    /** A row that stands still during a stretch. */
    private record Wait(int row, Stretch stretch) {}

    private List<Wait> waits() {
        List<Stretch> all = schedule.stretches();
        return all.stream()
                .filter(stretch -> stretch.activity() == Activity.DEPENDENCY_WAIT)
                .flatMap(wait -> all.stream()
                        .filter(next -> next.isWork() && next.thread() == wait.thread() && next.start() >= wait.end())
                        .limit(1)
                        .map(next -> new Wait(next.row(), wait)))
                .toList();
    }

    private void narrate(long now, int[] finished, int[] claimed, List<Wait> waits) {
        List<String> sentences = new ArrayList<>();
        List<Integer> lines = new ArrayList<>();
        board.time(now);
        board.set(RowState.DONE, finished);
        int[] resumed = waits.stream()
                .filter(wait -> wait.stretch.end() == now)
                .mapToInt(Wait::row)
                .toArray();
        board.set(RowState.ACTIVE, resumed);
        if (finished.length > 0) {
            sentences.add(Words.capital(Words.rows(finished)) + Words.agree(finished, " is", " are") + " finished"
                    + (resumed.length == 0 ? "." : ", so " + Words.rows(resumed) + " can go on."));
            lines.addAll(resumed.length == 0 ? List.of(10) : List.of(9, 10));
        }
        if (claimed.length > 0) {
            board.set(RowState.ACTIVE, claimed);
            sentences.add(Words.capital(assignments(claimed, "claims")) + ".");
            lines.add(6);
        }
        List<Wait> stalled =
                waits.stream().filter(wait -> wait.stretch.start() == now).toList();
        for (Wait wait : stalled) {
            board.set(RowState.WAITING, wait.row);
            board.mark(lu.cell(wait.row, wait.stretch.row()));
        }
        if (!stalled.isEmpty()) {
            sentences.add(explainWaits(stalled));
            lines.add(8);
        } else if (claimed.length == 1) {
            sentences.add(explainOverlap(claimed[0], now));
        }
        board.say(
                String.join(" ", sentences).strip(),
                lines.stream().mapToInt(Integer::intValue).toArray());
    }

    private static String explainWaits(List<Wait> stalled) {
        int[] rows = stalled.stream().mapToInt(Wait::row).toArray();
        int[] awaited =
                stalled.stream().mapToInt(wait -> wait.stretch.row()).distinct().toArray();
        return Words.capital(Words.rows(rows)) + " can get no further without " + Words.rows(awaited) + ", and "
                + Words.agree(rows, "waits.", "wait.");
    }

    private String explainOverlap(int row, long now) {
        int[] unfinished = Arrays.stream(lu.dependencies(row))
                .filter(j -> schedule.finish(j) > now)
                .toArray();
        return unfinished.length == 0
                ? "All that it needs is finished already."
                : "It will need " + Words.rows(unfinished) + ", still unfinished, but can begin with the rest."
                        + " This overlap is what a barrier would forbid.";
    }

    /** Asks about the nearest thread count that moves the dividing level, if one does. */
    private Question question() {
        int other = IntStream.rangeClosed(2, (int) Control.THREADS.max())
                .filter(t -> t != threads && play(t, alpha).outcome().clusterLevels() != divide)
                .reduce((a, b) -> Math.abs(b - threads) < Math.abs(a - threads) ? b : a)
                .orElse(threads == 1 ? 2 : threads - 1);
        int level = play(other, alpha).outcome().clusterLevels();
        List<String> choices = new ArrayList<>();
        IntStream.rangeClosed(1, lu.egraph.sizes().length).forEach(l -> choices.add(String.valueOf(l)));
        choices.add("None");
        return Question.choose(
                        "Predict: on " + Words.count(other, "thread") + " instead of " + threads
                                + ", which level is the first to go through the pipeline?",
                        choices,
                        level,
                        explainDivide(other, level))
                .shownBy(Control.THREADS, other);
    }
}
