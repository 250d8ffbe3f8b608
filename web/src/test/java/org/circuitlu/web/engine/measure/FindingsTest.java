package org.circuitlu.web.engine.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.circuitlu.SparseLu;
import org.circuitlu.inspect.Trace.ProcessorTime;
import org.circuitlu.io.Vectors;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.JobMonitor;
import org.circuitlu.web.engine.report.Lanes;
import org.circuitlu.web.engine.report.RunOptions;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.engine.report.Timeline;
import org.circuitlu.web.engine.report.Timing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Each sentence appears with its cause, and not without. A test cannot make the machine idle, so it gives the times. */
@Timeout(120)
class FindingsTest {
    private static final long MILLISECOND = 1_000_000;

    /** Each node is tied to the one before it and to the one {@code reach} before: a grid, a chain, or for 0 nothing. */
    private static SparseMatrix band(int n, int reach) {
        SparseMatrix.Builder a = SparseMatrix.builder(n);
        for (int row = 0; row < n; row++) {
            a.add(row, row, 5);
            for (int other : new int[] {row - 1, row - reach}) {
                if (reach > 0 && other >= 0) {
                    a.add(row, other, -1);
                    a.add(other, row, -1);
                }
            }
        }
        return a.build();
    }

    /** Factored for real, with the times of a quiet machine. */
    private static Draft draft(SparseMatrix a, Map<String, ?> options) {
        Draft draft = new Draft(a, RunOptions.parse(options));
        try (SparseLu lu = SparseLu.analyze(a, draft.options.toLuOptions())) {
            lu.factor(a.values());
            draft.structure = Draft.Structure.of(lu.statistics(), lu.inspect());
        }
        draft.pivoting = timing(3e-3, 0.01);
        draft.checked = timing(1e-3, 0.01);
        draft.unchecked = timing(1e-3, 0.01);
        draft.emptyCallSeconds = 2e-7;
        return draft;
    }

    private static Draft chain() {
        return draft(band(50, 1), Map.of());
    }

    private static Timing timing(double median, double spread) {
        return Timing.of(median, List.of(median * (1 - spread), median, median * (1 + spread)), 1);
    }

    /** Two threads that each spend their time like this, and get this much of a processor. */
    private static Draft traced(long work, long dependency, long barrier, double share) {
        Draft draft = chain();
        draft.checked = Timing.of(1e-3, List.of(0.99e-3, 1e-3, 1.01e-3), 2);
        long wanted = work + dependency + barrier;
        List<Lanes.Total> totals = new ArrayList<>();
        List<ProcessorTime> times = new ArrayList<>();
        for (int thread = 0; thread < 2; thread++) {
            totals.add(new Lanes.Total(thread, "checked", work, dependency, barrier));
            times.add(new ProcessorTime(thread, Math.round(share * wanted), wanted));
        }
        draft.timelines.add(new Timeline("checked", wanted / 1e9, 2, false, List.of(), totals, null, null, times));
        return draft;
    }

    private static String said(RunReport report, String topic) {
        return report.findings().stream()
                .filter(finding -> finding.topic().equals(topic))
                .map(RunReport.Finding::text)
                .findFirst()
                .orElse("");
    }

    private static void assertOnly(String words, String topic, Draft with, Draft... without) {
        assertTrue(said(with.toReport(), topic).contains(words), said(with.toReport(), topic));
        for (Draft other : without) {
            assertFalse(said(other.toReport(), topic).contains(words), said(other.toReport(), topic));
        }
    }

    @Test
    void starvedThreadsAreNotBlamedOnBarriers() {
        Draft starved = traced(MILLISECOND, 0, 9 * MILLISECOND, 0.2);
        Draft fed = traced(MILLISECOND, 0, 9 * MILLISECOND, 0.98);
        Draft onlyTheTrace = traced(MILLISECOND, 0, 9 * MILLISECOND, 0.5);
        onlyTheTrace.callersProcessorShare = 0.99;
        Draft justWoken = traced(10_000, 0, 90_000, 0.2);

        assertOnly(
                "The machine. In the traced call the threads got 20 % of",
                "limit", starved, fed, justWoken, onlyTheTrace);
        assertOnly("the caller kept its core", "threads", onlyTheTrace, starved, fed);
        assertOnly(
                "at barriers",
                "limit",
                fed,
                starved,
                onlyTheTrace,
                justWoken,
                traced(9 * MILLISECOND, 0, MILLISECOND, 1));
        assertOnly("They lost 160 µs", "limit", justWoken, starved, fed, traced(10_000, 0, 90_000, 0.9));
        assertOnly("They worked for 10 %", "threads", fed, starved, chain());
        assertOnly("waiting for rows", "limit", traced(MILLISECOND, 2 * MILLISECOND, MILLISECOND, 1), fed);
        assertTrue(new Limit(starved, starved.structure.statistics(), 1).cause().contains("2 threads for 1 core"));
        assertTrue(new Limit(starved, starved.structure.statistics(), 2).cause().contains("Other threads or programs"));
    }

    @Test
    void starvedTimingsAreNamedThoughTheTraceFoundAQuietMoment() {
        Draft slowed = traced(MILLISECOND / 4, 0, 0, 1);
        slowed.callersProcessorShare = 0.25;
        Draft asleep = traced(MILLISECOND, 0, 0, 1);
        asleep.callersProcessorShare = 0.25;
        Draft running = traced(MILLISECOND / 4, 0, 0, 1);
        running.callersProcessorShare = 0.99;

        assertOnly("The machine. In the timed calls the caller got 25 %", "limit", slowed);
        assertOnly("The machine.", "limit", slowed, asleep, running);
    }

    @Test
    void aTraceOnOtherThreadsIsNamedAndExplainsNothing() {
        Draft same = traced(MILLISECOND, 0, 9 * MILLISECOND, 1);
        Draft other = traced(MILLISECOND, 0, 9 * MILLISECOND, 1);
        other.checked = timing(1e-3, 0.01);

        assertOnly("had gone over to 2 threads", "threads", other, same, chain());
        assertOnly("Waiting.", "limit", same, other);
    }

    @Test
    void onlyAStarvedOrAColdRunIsDisturbed() {
        Draft cold = chain();
        cold.sampledCold = true;

        assertTrue(Findings.disturbed(cold.toReport()));
        assertTrue(
                Findings.disturbed(traced(MILLISECOND, 0, 9 * MILLISECOND, 0.2).toReport()));
        assertFalse(
                Findings.disturbed(traced(MILLISECOND, 0, 9 * MILLISECOND, 1).toReport()));
        assertFalse(Findings.disturbed(chain().toReport()));
    }

    @Test
    void farMoreThreadsThanCoresReallyStarve(@TempDir Path folder) throws IOException {
        SparseMatrix a = band(900, 30);
        int threads = 4 * Runtime.getRuntime().availableProcessors();
        RunOptions options = RunOptions.parse(
                Map.of("preset", "paper", "ordering", "amd", "threads", threads, "repeats", 1, "alpha", 0));
        Measurement.Input input = new Measurement.Input(a, Vectors.none(a.rows()), List.of());

        RunReport report =
                Measurement.measure(input, options, JobMonitor.NONE, new RunFolder(folder), (inspection, lu) -> {});

        assertTrue(said(report, "limit").startsWith("The machine."), said(report, "limit"));
    }

    @Test
    void aCallsCostIsBlamedOnlyWhereAnEmptyCallTakesAboutAsLong() {
        Draft empty = chain();
        empty.checked = timing(3e-7, 0.01);
        Draft small = chain();
        small.checked = timing(29e-6, 0.01);
        Draft disturbed = chain();
        disturbed.emptyCallSeconds = 0.1;

        assertOnly(
                "The cost of a call. Factoring a single entry on 1 thread takes 200 ns, and this matrix 300 ns",
                "limit",
                empty,
                small,
                disturbed);
    }

    @Test
    void theWorkIsArithmeticOnlyWithManyFlopsAnEntry() {
        Draft filled = draft(band(1600, 40), Map.of("ordering", "natural"));

        assertOnly("Arithmetic.", "limit", filled, chain());
        assertOnly("The number of entries.", "limit", chain(), filled);
    }

    @Test
    void theOrderingIsExplainedByItsContest() {
        Draft contest = draft(band(1600, 40), Map.of("preset", "paper"));
        Draft forced = draft(band(1600, 40), Map.of("ordering", "amd"));
        Draft hinted = draft(band(50, 1), Map.of("expectedFactorizations", 1));
        List<RunReport.Candidate> tried = contest.toReport().ordering().candidates();

        assertOnly("asked for the ordering", "ordering", forced, contest, hinted);
        assertOnly(tried.size() + " orderings", "ordering", contest, forced, hinted);
        assertOnly(hinted.structure.statistics().orderingReason(), "ordering", hinted, forced);
        assertOnly("splits into 50 blocks", "ordering", draft(band(50, 0), Map.of()), chain());
    }

    @Test
    void aTieDenseRowsAndRookPivotingAreNamedOnlyWhereTheyOccur() {
        int n = 2000;
        SparseMatrix.Builder star = SparseMatrix.builder(n);
        star.add(0, 0, n);
        for (int leaf = 1; leaf < n; leaf++) {
            star.add(leaf, leaf, 2);
            star.add(leaf, 0, -1);
            star.add(0, leaf, -1);
        }
        Draft railed = draft(star.build(), Map.of("preset", "paper"));
        Draft grid = draft(band(1600, 40), Map.of("preset", "paper"));
        Draft rook = draft(band(1600, 40), Map.of("preset", "paper"));
        rook.recovery = new RunReport.Recovered("growth", 1e9, 2, List.of("rook-pivoting"), 1, 1e-3, "");

        assertOnly("It put 1 dense row last", "ordering", railed, grid);
        assertOnly("need about as many", "ordering", railed, grid);
        assertOnly("needs the fewest", "ordering", grid, railed, rook);
        assertEquals(rook.structure.statistics().orderingReason(), said(rook.toReport(), "ordering"));
    }

    @Test
    void kernelsAndChainsAreNamedWhereTheyHaveFlops() {
        Draft byRows = draft(band(50, 1), Map.of("preset", "paper", "ordering", "natural"));

        assertOnly("100 % run row by row", "kernel", byRows, chain());
        assertOnly("costliest chain", "threads", byRows, draft(band(50, 0), Map.of()));
    }

    @Test
    void aGainOrACostIsClaimedOnlyAboveTheNoise() {
        Draft noisy = chain();
        noisy.checked = timing(2.5e-3, 0.9);
        noisy.unchecked = timing(2e-3, 0.9);
        Draft costly = chain();
        costly.unchecked = timing(0.8e-3, 0.01);
        Draft cold = chain();
        cold.sampledCold = true;

        Draft once = chain();
        once.checked = Timing.of(1e-3, List.of(1e-3), 1);

        assertOnly("3 times as fast", "pivots", chain(), noisy, once, traced(MILLISECOND, 0, 0, 0.2));
        assertOnly("not measurably faster", "pivots", noisy, chain());
        assertOnly("adds 25 %", "pivots", costly, chain(), noisy);
        assertOnly("Trust only large differences", "timing", noisy, chain());
        assertOnly("still compiling", "timing", cold, chain());
    }

    @Test
    void aSequencesRepivotsRecoveriesAndFailuresReachTheSummary() {
        RunReport.StepResult calm = new RunReport.StepResult(1e-3, 1e-16, false, 0, null, null, null);
        RunReport.Recovered recovery = new RunReport.Recovered("growth", 1e9, 2, List.of(), 1, 1e-3, "");
        Draft quiet = chain();
        quiet.sequence = List.of(new RunReport.Step("a", calm, calm));
        Draft eventful = chain();
        eventful.sequence = List.of(new RunReport.Step(
                "a",
                new RunReport.StepResult(1e-3, 1e-15, true, 4, recovery, null, null),
                new RunReport.StepResult(null, null, false, 0, null, null, "It broke down.")));

        assertOnly("1 re-pivoted, computing 4 rows again, and 1 needed a recovery", "sequence", eventful, quiet);
        assertOnly("without it, 1 step failed", "sequence", eventful, quiet);
        assertOnly("none re-pivoted", "sequence", quiet, eventful);
        assertEquals("", said(chain().toReport(), "sequence"));
    }
}
