package org.circuitlu.web.lessons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.circuitlu.web.lessons.storyboard.Control;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.Recording;
import org.circuitlu.web.lessons.storyboard.Recording.Edge;
import org.circuitlu.web.lessons.storyboard.Recording.Listing;
import org.circuitlu.web.lessons.storyboard.Recording.Question;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.RowSchedule;
import org.circuitlu.web.lessons.storyboard.RowSchedule.Stretch;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.lessons.storyboard.SmallMatrix;
import org.circuitlu.web.lessons.storyboard.Storyboard;
import org.circuitlu.web.schedules.ScheduleQuery;

/** Lesson 4: the solver's dual-mode policy, played on the EGraph event by event. */
final class ModesLesson {
    /** Like a barrier, a claim moves a shared counter from one processor's cache to another's. */
    static final Control CLAIM = new Control("claim", "Claim cost", 0, 1000, 1, Control.BARRIER.initial());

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

    private final Storyboard board = new Storyboard();
    private final SmallFactors lu;
    private final int threads;
    private final double alpha;
    private final int barrierCost;
    private final int claimCost;
    private final RowSchedule schedule;
    private final int divide;

    ModesLesson(SmallMatrix matrix, Map<String, Double> settings) {
        lu = SmallFactors.asTyped(matrix);
        threads = Control.THREADS.readWhole(settings);
        alpha = Control.ALPHA.read(settings);
        barrierCost = Control.BARRIER.readWhole(settings);
        claimCost = CLAIM.readWhole(settings);
        schedule = play(threads, alpha);
        divide = schedule.outcome().clusterLevels();
    }

    private RowSchedule play(int onThreads, double withAlpha) {
        return RowSchedule.withClaims(lu, onThreads, withAlpha, barrierCost, claimCost);
    }

    Recording record() {
        RowSchedule clusterOnly = play(threads, ScheduleQuery.CLUSTER_ONLY);
        RowSchedule pipelineOnly = play(threads, ScheduleQuery.PIPELINE_ONLY);
        long axisEnd = Math.max(schedule.time(), Math.max(clusterOnly.time(), pipelineOnly.time()));
        board.begin(lu.size);
        board.order(lu.rowOrder, lu.columnOrder);
        board.listing(CODE);
        board.grid("A, turning into L and U", lu.cells());
        showEgraph(-1);
        board.lanes(schedule.lanes(axisEnd), 0);
        board.say("The pivots are known from an earlier factorization, and so is the EGraph. Its levels tend to start"
                + " wide and end narrow. Wide ones suit cluster mode, which takes a level at a time; narrow ones suit"
                + " a pipeline.");
        showEgraph(divide);
        board.say(explainDivide(threads, divide), 1);
        IntStream.range(0, divide).forEach(this::playLevel);
        playPipeline();
        board.time(schedule.time());
        long work = schedule.outcome().work();
        board.sumUp("On " + Phrases.count(threads, "thread") + " the rows take " + schedule.time() + " cycles against "
                + work + " on one, a speed-up of " + Phrases.speedUp(work, schedule.time())
                + ". No schedule could beat the work per thread, " + (work + threads - 1) / threads
                + " cycles, or the longest chain of dependencies, the critical path, which takes "
                + schedule.outcome().criticalPath() + ".");

        showOther(clusterOnly, axisEnd, Map.of(Control.ALPHA.name(), "0"));
        board.say(
                "Cluster mode alone takes " + against(clusterOnly, schedule)
                        + " Every level ends in a barrier, and a level with fewer rows than threads leaves some idle.",
                2,
                3,
                4);
        showOther(pipelineOnly, axisEnd, Map.of(Control.ALPHA.name(), "∞"));
        board.say(
                "The pipeline alone takes " + against(pipelineOnly, schedule)
                        + (threads == 1 || claimCost == 0
                                ? " Here claiming a row is free."
                                : " Every row, however short, must be claimed from the threads' one counter, for "
                                        + Phrases.count(claimCost, "cycle") + "."),
                5,
                6);
        if (threads > 1 && claimCost > 0) {
            showFreeClaims(axisEnd);
        }
        return board.ask(question(), lu);
    }

    private void showFreeClaims(long axisEnd) {
        RowSchedule pipeline = RowSchedule.withClaims(lu, threads, ScheduleQuery.PIPELINE_ONLY, barrierCost, 0);
        RowSchedule both = RowSchedule.withClaims(lu, threads, alpha, barrierCost, 0);
        showOther(pipeline, Math.max(axisEnd, pipeline.time()), Map.of(Control.ALPHA.name(), "∞", CLAIM.name(), "0"));
        board.say(
                "Were claims free, the pipeline alone would take " + against(pipeline, both)
                        + " Cluster mode is there to save claims, so it pays only on levels whose claims cost more than one barrier.",
                5,
                6);
    }

    private void showOther(RowSchedule other, long axisEnd, Map<String, String> settings) {
        showEgraph(other.outcome().clusterLevels());
        board.lanes(other.lanes(axisEnd), other.time());
        board.instead(settings);
    }

    private String against(RowSchedule alone, RowSchedule both) {
        long more = alone.time() - both.time();
        return alone.time() + " cycles, "
                + (more == 0 ? "the same as" : Math.abs(more) + (more > 0 ? " more" : " fewer") + " than")
                + " with α = " + Phrases.number(alpha) + ".";
    }

    private void showEgraph(int firstPipelineLevel) {
        board.graph("EGraph", lu.egraph.levelOfRow(), firstPipelineLevel, lu.egraphEdges(Edge.Kind.PLAIN));
    }

    private String explainDivide(int onThreads, int level) {
        int[] sizes = lu.egraph.sizes();
        String rule = "With α = " + Phrases.number(alpha) + " and " + Phrases.count(onThreads, "thread")
                + ", a level needs " + Phrases.number(alpha * onThreads) + " or more rows to be worth a barrier. ";
        if (level == sizes.length) {
            return rule + "Every level has that many, so all of them run in cluster mode.";
        }
        return rule + "Level " + (level + 1) + " is the first with fewer: it has " + sizes[level]
                + ". From there on, the rows go through the pipeline.";
    }

    private void playLevel(int level) {
        int[] rows = lu.rowsInLevel(level);
        board.set(RowState.ACTIVE, rows);
        board.time(Arrays.stream(rows).mapToLong(schedule::claim).min().orElseThrow());
        board.say(
                "Level " + (level + 1) + " is shared out evenly. " + Phrases.capital(schedule.assignments(rows, "gets"))
                        + ". All that they need is finished, so nobody has to wait.",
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
                                + ". The barrier itself costs " + Phrases.count(barrierCost, "cycle")
                                + " more. Now level " + (level + 1) + " is known to be finished.",
                4);
    }

    /** One step for each moment at which a row is claimed, starts to wait, or is finished. */
    private void playPipeline() {
        int[] rows = lu.rows().filter(row -> lu.level(row) >= divide).toArray();
        List<Stretch> waits =
                schedule.stretches().stream().filter(Stretch::isWait).toList();
        SortedSet<Long> moments = new TreeSet<>();
        Arrays.stream(rows).forEach(row -> moments.addAll(List.of(schedule.claim(row), schedule.finish(row))));
        waits.forEach(wait -> moments.add(wait.start()));
        for (long now : moments) {
            board.time(now);
            Arrays.stream(rows).forEach(row -> board.set(schedule.stateAt(row, now), row));
            narrate(now, rows, waits);
        }
    }

    private void narrate(long now, int[] rows, List<Stretch> waits) {
        int[] finished =
                Arrays.stream(rows).filter(row -> schedule.finish(row) == now).toArray();
        int[] claimed =
                Arrays.stream(rows).filter(row -> schedule.claim(row) == now).toArray();
        int[] resumed = waits.stream()
                .filter(wait -> wait.end() == now)
                .mapToInt(Stretch::row)
                .toArray();
        List<Stretch> stalled =
                waits.stream().filter(wait -> wait.start() == now).toList();
        List<String> sentences = new ArrayList<>();
        IntStream.Builder lines = IntStream.builder();
        if (finished.length > 0) {
            sentences.add(Phrases.capital(Phrases.rowsAre(finished)) + " finished"
                    + (resumed.length == 0 ? "." : ", so " + Phrases.rows(resumed) + " can go on."));
            lines.add(10);
        } else if (claimed.length > 0) {
            sentences.add(
                    "The pipeline has no barriers between levels: a free thread claims the next row, ready or not.");
        }
        if (resumed.length > 0) {
            lines.add(9);
        }
        if (claimed.length > 0) {
            sentences.add(Phrases.capital(schedule.assignments(claimed, "claims")) + ".");
            lines.add(6);
        }
        if (!stalled.isEmpty()) {
            stalled.forEach(wait -> board.mark(lu.cell(wait.row(), wait.awaited())));
            sentences.add(RowSchedule.explainWaits(stalled));
            lines.add(8);
        } else if (claimed.length == 1) {
            sentences.add(explainOverlap(claimed[0], now));
        }
        board.say(String.join(" ", sentences), lines.build().toArray());
    }

    private String explainOverlap(int row, long now) {
        int[] unfinished = Arrays.stream(lu.dependencies(row))
                .filter(j -> schedule.finish(j) > now)
                .toArray();
        return unfinished.length == 0
                ? "All that it needs is finished already."
                : "It will need " + Phrases.rows(unfinished) + ", still unfinished, but can begin with the rest."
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
                        "Predict: on " + Phrases.count(other, "thread") + " instead of " + threads
                                + ", which level is the first to go through the pipeline?",
                        choices,
                        level,
                        explainDivide(other, level))
                .shownBy(Control.THREADS, other);
    }
}
