package org.circuitlu.web.lessons;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.web.lessons.storyboard.Control;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.Recording;
import org.circuitlu.web.lessons.storyboard.Recording.Cell;
import org.circuitlu.web.lessons.storyboard.Recording.Graph;
import org.circuitlu.web.lessons.storyboard.Recording.Question;
import org.circuitlu.web.lessons.storyboard.Recording.Region;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.Recording.Span;
import org.circuitlu.web.lessons.storyboard.Recording.Step;
import org.circuitlu.web.lessons.storyboard.Recording.Timed;
import org.circuitlu.web.lessons.storyboard.RowSchedule;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.lessons.storyboard.SmallMatrix;
import org.circuitlu.web.schedules.TestMatrices;
import org.junit.jupiter.api.Test;

class LessonsTest {
    private static final String PAPERS_OUTCOME =
            "Columns 6 and 10 were exchanged, and rows 6, 8, 9 and 10 were computed again. The factors have 32 entries";

    @Test
    void fillAppearsWhereThePaperHasIt() {
        Recording lesson = record("up-looking", Examples.paper(), Map.of());
        List<String> fill = lesson.grids().get(0).cells().stream()
                .map(Timed::item)
                .filter(Cell::fill)
                .map(cell -> Phrases.position(cell.row(), cell.column()))
                .distinct()
                .toList();
        assertEquals(List.of("(4,3)", "(4,8)", "(5,8)", "(6,8)", "(7,9)", "(8,9)", "(9,8)", "(9,10)"), fill);
        assertTrue(overview(lesson).text().startsWith("The factors hold 30 entries"));
    }

    @Test
    void theWorkRowShowsEachUpdate() {
        // Row 9 gets -(-1)(-1/4) in column 8 from row 3, and then -(-1)(-1/64) from row 6.
        List<String> values = record("up-looking", Examples.paper(), Map.of()).grids().get(0).cells().stream()
                .map(Timed::item)
                .filter(cell -> cell.row() == 8 && cell.column() == 7)
                .map(Cell::value)
                .toList();
        assertEquals(List.of("−0.25", "−0.27"), values);
    }

    @Test
    void thePredictionIsWhatTheReplayShows() {
        Question question = record("up-looking", Examples.paper(), Map.of()).question();
        assertArrayEquals(new int[] {2, 7, 8}, question.correct());
        assertTrue(overview(record("up-looking", question.matrix(), Map.of()))
                .text()
                .contains("23 of A and 11 of fill"));
    }

    @Test
    void aTinyFirstPivotIsExchangedInLessonOne() {
        Recording lesson = record("up-looking", Examples.paper().with(0, 0, 1e-6), Map.of());
        assertTrue(lesson.steps().get(1).text().contains("columns 1 and 3 are exchanged"));
    }

    @Test
    void anArrowFillsOnlyWhenItsHubGoesFirst() {
        Recording lesson = record("ordering", Examples.named("arrow"), Map.of());
        assertTrue(says(lesson, "Rows 7 and 8 move"));
        assertTrue(overview(lesson).text().startsWith("Fill: 42 as typed, 0 with minimum degree"));
        assertEquals("More fill", answer(lesson.question()));
    }

    @Test
    void theSeparatorThatIsShownSplitsTheMesh() {
        Step step = record("ordering", Examples.mesh(), Map.of()).steps().stream()
                .filter(any -> any.rows().contains(RowState.SEPARATOR))
                .findFirst()
                .orElseThrow();
        int[] separator = rowsIn(step, RowState.SEPARATOR);
        Set<Integer> reached = new TreeSet<>(Set.of(step.rowOrder()[0]));
        for (int round = 0; round < 25; round++) {
            Examples.mesh().entries().stream()
                    .filter(entry -> reached.contains(entry.row()))
                    .filter(entry -> Arrays.binarySearch(separator, entry.column()) < 0)
                    .forEach(entry -> reached.add(entry.column()));
        }
        assertTrue(separator.length <= 5 && reached.size() + separator.length < 25, reached + " is one side");
    }

    @Test
    void theGraphsAreThePapers() {
        List<Graph> graphs = record("graphs", Examples.paper(), Map.of()).graphs();
        assertArrayEquals(
                new int[] {0, 0, 0, 1, 1, 2, 1, 2, 3, 0}, graphs.get(0).levels());
        assertEquals(
                List.of(3, 7, 4, 5, 6, 8, 8, 9, 10),
                graphs.get(1).edges().stream().map(edge -> edge.item().to() + 1).toList());
    }

    @Test
    void theDividingLevelFollowsAlphaAndThreads() {
        assertEquals(1, divide(Map.of()));
        assertEquals(3, divide(Map.of("threads", 1.0)));
        assertEquals(2, divide(Map.of("alpha", 1.5)));
        assertEquals(0, divide(Map.of("threads", 3.0)));
    }

    @Test
    void thePapersRepivotIsShownOnAnyNumberOfThreads() {
        for (double threads = 1; threads <= 8; threads++) {
            for (SmallMatrix matrix :
                    List.of(Examples.named("tiny-pivot"), Examples.paper().with(5, 5, 1e-6))) {
                Step overview = overview(record("repivoting", matrix, Map.of("threads", threads)));
                assertTrue(overview.text().startsWith(PAPERS_OUTCOME), overview.text());
                assertArrayEquals(new int[] {0, 1, 2, 3, 4, 9, 6, 7, 8, 5}, overview.columnOrder());
                assertFalse(overview.solution().stream().anyMatch(Recording.Unknown::wrong));
            }
        }
        assertTrue(says(record("repivoting", Examples.named("tiny-pivot"), Map.of()), "the answer is wrong"));
    }

    @Test
    void aRowThatWaitsForTheFailedOneIsGivenUp() {
        Recording lesson = record("repivoting", Examples.named("tiny-pivot"), Map.of());
        Step failure = saying(lesson, "raises a shared flag");
        assertArrayEquals(new int[] {5}, rowsIn(failure, RowState.FAILED));
        assertArrayEquals(new int[] {8}, rowsIn(failure, RowState.WAITING));
        Step stop = saying(lesson, "row 9 is given up");
        assertArrayEquals(new int[] {8}, rowsIn(stop, RowState.PENDING));
        assertTrue(spans(lesson, stop, Span.Kind.WORK)
                .noneMatch(span -> span.label().equals("9") && span.end() > failure.time()));
        assertEquals(
                List.of(failure.time()),
                spans(lesson, stop, Span.Kind.DEPENDENCY_WAIT)
                        .filter(span -> span.label().equals("for 6"))
                        .map(Span::end)
                        .toList());
    }

    @Test
    void theTailSplitsEachRowAtItsWait() {
        Recording lesson = record("repivoting", Examples.named("tiny-pivot"), Map.of());
        Step pre = saying(lesson, "claims row 10 before its child, row 9,");
        assertTrue(pre.text().endsWith("subtracts row 6, and takes row 8 while it waits."), pre.text());
        assertTrue(says(lesson, "Row 10 has waited. Post-factorization subtracts row 9,"));
        assertEquals(
                List.of("8", "9", "10"),
                spans(lesson, pre, Span.Kind.PRE_FACTORIZATION).map(Span::label).toList());
    }

    @Test
    void theRestartQuestionShowsTheETreeAndNotTheAnswer() {
        Recording lesson = record("repivoting", Examples.paper(), Map.of("alpha", 0.0));
        Step question = lesson.steps().get(lesson.steps().size() - 1);
        assertEquals("ETree", lesson.graphs().get(question.pictures().graph()).title());
        assertEquals(0, rowsIn(question, RowState.RESTART).length);
        int failed = rowsIn(question, RowState.FAILED)[0];
        assertArrayEquals(
                TwoIterations.failingOnlyIn(Examples.paper(), failed)
                        .orElseThrow()
                        .repivot()
                        .recomputedRows(),
                lesson.question().correct());
    }

    @Test
    void aRowThatCannotBeWeakenedIsNamedAsTheStudentCountsIt() {
        assertTrue(says(
                record("repivoting", Examples.paper(), Map.of("weaken", 10.0)),
                "Row 10 cannot be weakened: its pivot"));
        assertTrue(says(
                record("repivoting", Examples.paper(), Map.of("weaken", 11.0)),
                "Row 11 cannot be weakened: the matrix has only 10 rows."));
    }

    @Test
    void aMatrixIsNotCalledSingularBecauseItsEarlierIterationWouldBe() {
        // Raising the first diagonal entry to 4 would make row 1 equal to row 3.
        SmallMatrix matrix = new SmallMatrix(3, List.of())
                .with(0, 0, 1)
                .with(0, 1, 2)
                .with(1, 1, 2)
                .with(1, 2, -1)
                .with(2, 0, 4)
                .with(2, 1, 2);
        assertTrue(SmallFactors.unlessSingular(matrix.withDominantDiagonal()).isEmpty());
        assertTrue(says(record("repivoting", matrix, Map.of()), "Every pivot passed"));
    }

    @Test
    void anEditThatChangesTheOutcomeChangesTheLesson() {
        assertTrue(says(record("repivoting", Examples.paper(), Map.of()), "Every pivot passed"));
        assertTrue(says(
                record("repivoting", Examples.named("tiny-pivot").with(5, 6, 9), Map.of()),
                "columns 6 and 7 are exchanged"));
        assertTrue(says(record("repivoting", Examples.paper().with(5, 5, 0), Map.of()), "a pivot of zero"));
        assertTrue(says(record("repivoting", Examples.paper(), Map.of("weaken", 9.0)), "rows 9 and 10 were computed"));
    }

    @Test
    void theSlicesTileTheRowsBelowP0() {
        for (int m = 1; m <= 5; m++) {
            Recording lesson = record("solving", Examples.named("ordered-mesh"), Map.of("slices", (double) m));
            List<Region> stacked = lesson.grids().get(0).regions().stream()
                    .map(Timed::item)
                    .filter(region -> region.kind() != Region.Kind.RECTANGLE)
                    .toList();
            assertEquals(m + 1, stacked.size());
            for (int k = 1; k <= m; k++) {
                assertEquals(stacked.get(k - 1).bottom(), stacked.get(k).top());
            }
            assertEquals(25, stacked.get(m).bottom());
        }
    }

    @Test
    void everyLessonWorksOnAnySmallMatrix() {
        Random random = new Random(Long.getLong("seed", 8));
        int recorded = 0;
        for (int round = 0; round < 60; round++) {
            SmallMatrix matrix = TestMatrices.random(random);
            for (Lesson lesson : Lesson.ALL) {
                try {
                    checkCoherent(lesson.recordOn(matrix, randomSettings(lesson, random)), lesson);
                    recorded++;
                } catch (SingularMatrixException singular) {
                    assertFalse(singular.isStructural());
                }
            }
        }
        assertTrue(recorded > 300, recorded + " recorded");
    }

    /** In cluster mode no race decides, so the lesson's restart rows must be the very ones of the solver. */
    @Test
    void restartRowsAreTheSolversOwn() {
        Random random = new Random(9);
        int repivots = 0;
        for (int round = 0; round < 150; round++) {
            SmallMatrix matrix = TestMatrices.random(random);
            SmallMatrix earlier = matrix.withDominantDiagonal();
            if (SmallFactors.unlessSingular(matrix).isEmpty()
                    || SmallFactors.unlessSingular(earlier).isEmpty()) {
                continue;
            }
            TwoIterations run = TwoIterations.run(earlier, matrix);
            if (run.failed()) {
                repivots++;
                SmallFactors lu = run.earlier();
                Interruption cluster = new Interruption(run, RowSchedule.play(lu.egraphTasks, lu.rowOrder, 3, 0, 10));
                assertArrayEquals(run.repivot().recomputedRows(), cluster.restartRows());
                // Whoever wins the pipeline's race, no row is kept whose factors the new pivots change.
                Interruption pipeline = new Interruption(run, RowSchedule.play(lu.egraphTasks, lu.rowOrder, 3, 32, 10));
                SmallFactors after = run.checked().factors();
                lu.rows()
                        .filter(row -> Arrays.binarySearch(pipeline.restartRows(), row) < 0)
                        .forEach(row -> {
                            assertEquals(lu.columnOrder[row], after.columnOrder[row]);
                            assertArrayEquals(lu.dependencies(row), after.dependencies(row));
                        });
            }
        }
        assertTrue(repivots > 20, repivots + " re-pivots");
    }

    private static void checkCoherent(Recording recording, Lesson lesson) {
        for (Step step : recording.steps()) {
            String where = lesson.name() + ": " + step.text();
            assertTrue(step.text().matches("[A-Z].{10,400}[.?)]"), where);
            assertFalse(step.text().matches(".*(null|NaN|No row |No column|  ).*"), where);
            Set<Integer> all = IntStream.range(0, step.rows().size()).boxed().collect(Collectors.toSet());
            assertEquals(all, Arrays.stream(step.rowOrder()).boxed().collect(Collectors.toSet()), where);
            assertEquals(all, Arrays.stream(step.columnOrder()).boxed().collect(Collectors.toSet()), where);
            int lines =
                    recording.listings().get(step.pictures().listing()).lines().size();
            assertTrue(Arrays.stream(step.lines()).allMatch(line -> line >= 1 && line <= lines), where);
            Recording.Lanes lanes = recording.lanes().get(step.pictures().lanes());
            assertTrue(lanes.start() <= step.time() && step.time() <= lanes.end(), where);
            assertTrue(lanes.spans().stream().allMatch(span -> span.end() <= lanes.end()), where);
        }
        Question question = recording.question();
        assertTrue(Arrays.stream(question.correct())
                .allMatch(k -> k >= 0 && k < question.choices().size()));
    }

    private static Map<String, Double> randomSettings(Lesson lesson, Random random) {
        Map<String, Double> settings = new HashMap<>();
        for (Control control : lesson.controls()) {
            double skewed = Math.pow(random.nextDouble(), 3);
            settings.put(
                    control.name(),
                    control.min()
                            + control.step() * Math.floor(skewed * (control.max() - control.min()) / control.step()));
        }
        return settings;
    }

    private static int divide(Map<String, Double> settings) {
        return record("scheduling", Examples.paper(), settings).graphs().get(1).firstPipelineLevel();
    }

    private static int[] rowsIn(Step step, RowState state) {
        return IntStream.range(0, step.rows().size())
                .filter(row -> step.rows().get(row) == state)
                .toArray();
    }

    private static String answer(Question question) {
        return question.choices().get(question.correct()[0]);
    }

    private static boolean says(Recording recording, String text) {
        return recording.steps().stream().anyMatch(step -> step.text().contains(text));
    }

    private static Step saying(Recording recording, String text) {
        return recording.steps().stream()
                .filter(step -> step.text().contains(text))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No step says: " + text));
    }

    private static Stream<Span> spans(Recording recording, Step step, Span.Kind kind) {
        return recording.lanes().get(step.pictures().lanes()).spans().stream().filter(span -> span.kind() == kind);
    }

    private static Step overview(Recording recording) {
        return recording.steps().get(recording.overview());
    }

    private static Recording record(String lesson, SmallMatrix matrix, Map<String, Double> settings) {
        return Lesson.named(lesson).recordOn(matrix, settings);
    }
}
