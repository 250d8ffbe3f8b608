package org.circuitlu.web.lessons;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.circuitlu.web.lessons.storyboard.Recording;
import org.circuitlu.web.lessons.storyboard.Recording.Cell;
import org.circuitlu.web.lessons.storyboard.Recording.Region;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.Recording.Span;
import org.circuitlu.web.lessons.storyboard.Recording.Unknown;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.lessons.storyboard.SmallMatrix;
import org.circuitlu.web.schedules.TestMatrices;
import org.junit.jupiter.api.Test;

/** The lessons' sentences against their own pictures, and each method's win against its loss. */
class LessonNumbersTest {
    private static final Span.Kind[] SOLVING = {Span.Kind.SPARSE_BLOCK, Span.Kind.RECTANGLE, Span.Kind.TRIANGLE};

    /** A phrase with a number at its #, and how a reader would get that number from the pictures. */
    private record Claim(String lesson, String phrase, ToDoubleFunction<Frame> pictured) {}

    private static final List<Claim> CLAIMS = List.of(
            new Claim("up-looking", "Only # of the", frame -> frame.cells().size()),
            new Claim(
                    "up-looking",
                    "The factors hold # entries",
                    frame -> frame.cells().size()),
            new Claim("up-looking", "and # of fill", Frame::fill),
            new Claim("up-looking", "took # flops?", LessonNumbersTest::flops),
            new Claim("up-looking", "It gets # entries of fill", Frame::fill),
            new Claim("up-looking", "and takes # flops", LessonNumbersTest::flops),
            new Claim("ordering", "the factors get # ", Frame::fill),
            new Claim("ordering", "and take # flops?", LessonNumbersTest::flops),
            new Claim("ordering", "or # simulated cycles", Frame::end),
            new Claim("ordering", "dissection \\w+, with # ", Frame::fill),
            new Claim("graphs", "^The E(?:Graph|Tree) has # levels?,", Frame::levels),
            new Claim("graphs", "and the ETree #\\.", Frame::levels),
            new Claim("graphs", "chain's EGraph has # ", Frame::levels),
            new Claim("graphs", ", # cycles of work", frame -> frame.length(any -> true, Span.Kind.WORK)),
            new Claim("graphs", "(?:of work|now) take # ", Frame::end),
            new Claim("scheduling", "the rows take # cycles", Frame::end),
            new Claim("scheduling", "against # on one", frame -> frame.length(any -> true, Span.Kind.WORK)),
            new Claim(
                    "scheduling",
                    "speed-up of #×",
                    frame -> (double) frame.length(any -> true, Span.Kind.WORK) / frame.end()),
            new Claim("scheduling", "alone (?:takes|would take) # cycles", Frame::end),
            new Claim(
                    "scheduling",
                    "Level # is the first with fewer",
                    frame -> frame.graph().firstPipelineLevel() + 1),
            new Claim(
                    "repivoting",
                    "the pipeline begins at level #",
                    frame -> frame.graph().firstPipelineLevel() + 1),
            new Claim(
                    "repivoting",
                    "The factors have # entries",
                    frame -> frame.cells().size()),
            new Claim("repivoting", "and keeps # rows?", frame -> frame.rowsThatAre(RowState.DONE)),
            new Claim("repivoting", "does, # of", frame -> frame.rowsThatAre(RowState.REDONE)),
            new Claim("repivoting", "the threads take # cycles", Frame::end),
            new Claim("solving", "of all # entries", frame -> frame.cells().size()),
            new Claim(
                    "solving",
                    "P0\u00a0=\u00a0#",
                    frame -> frame.regions().get(0).bottom()),
            new Claim("solving", "^With m = #,", frame -> (frame.regions().size() - 1) / 2.0),
            new Claim("solving", "^Triangle \\d+ has # ", LessonNumbersTest::entriesInCurrentRegion),
            new Claim("solving", "^Rectangle \\d+ has # ", LessonNumbersTest::entriesInCurrentRegion),
            new Claim("solving", ", # of \\d+ entries cannot be shared", LessonNumbersTest::unshared),
            new Claim("solving", "share of the rest, # in all", frame -> frame.length(thread -> thread == 0, SOLVING)),
            new Claim("solving", "the solve takes #:", Frame::end),
            new Claim(
                    "solving",
                    "(?:takes \\d+:|, with) #×",
                    frame -> (double) frame.length(any -> true, SOLVING) / frame.end()),
            new Claim(
                    "growth",
                    "x\\(\\d+\\) is # where",
                    frame -> Frame.parse(frame.step()
                            .solution()
                            .get(frame.number("x\\(#\\) is").orElseThrow().intValue() - 1)
                            .value())));

    @Test
    void everyNumberIsWhatThePictureShows() {
        Set<Claim> met = new HashSet<>();
        Random random = new Random(4);
        for (Lesson lesson : Lesson.ALL) {
            List<Frame> frames = new ArrayList<>(Frame.of(lesson.name()));
            for (Examples.Example example : Examples.ALL) {
                boolean threaded = lesson.controls().stream()
                        .anyMatch(control -> control.name().equals("threads"));
                frames.addAll(Frame.of(
                        lesson.name(),
                        example.matrix(),
                        threaded ? Map.of("threads", 1.0 + random.nextInt(4)) : Map.of()));
            }
            for (Claim claim : CLAIMS.stream()
                    .filter(any -> any.lesson.equals(lesson.name()))
                    .toList()) {
                frames.forEach(frame -> frame.number(claim.phrase).ifPresent(said -> {
                    met.add(claim);
                    assertEquals(
                            claim.pictured.applyAsDouble(frame), said, 0.00501, claim.phrase + " in: " + frame.text());
                }));
            }
        }
        assertEquals(
                List.of(),
                CLAIMS.stream()
                        .filter(claim -> !met.contains(claim))
                        .map(Claim::phrase)
                        .toList());
    }

    @Test
    void skippingZerosWinsUntilFillTakesTheirPlace() {
        List<Frame> frames = Frame.of("up-looking");
        Frame summary = Frame.saying(frames, "The factors hold");
        assertTrue(10 * flops(summary) < summary.number("full matrix takes #").orElseThrow());
        assertTrue(Frame.saying(frames, "This arrow").text().contains("as many as a full matrix"));
    }

    @Test
    void dissectionWinsOnItsMeshAndLosesOnTheChain() {
        List<Frame> frames = Frame.of("ordering");
        Frame win = Frame.saying(frames, "On this mesh dissection wins");
        Frame degree = frames.subList(0, win.index()).stream()
                .filter(frame -> frame.text().startsWith("With minimum degree"))
                .reduce((a, b) -> b)
                .orElseThrow();
        assertTrue(win.fill() < degree.fill());
        assertEquals(degree.fill(), win.number("minimum degree's #").orElseThrow());
        assertTrue(Frame.saying(frames, "On a chain dissection loses").index() > win.index());
    }

    @Test
    void theEgraphIsShorterThanTheEtreeButNotOnAChain() {
        List<Frame> frames = Frame.of("graphs");
        assertTrue(Frame.saying(frames, "The EGraph has").end()
                < Frame.saying(frames, "The ETree has").end());
        Frame chain = Frame.saying(frames, "This chain");
        assertEquals(chain.levels(), chain.number("its ETree #").orElseThrow());
    }

    @Test
    void bothModesBeatEitherAloneUntilClaimsAreFree() {
        List<Frame> frames = Frame.of("scheduling");
        long both = Frame.saying(frames, "speed-up of").end();
        for (String alone : List.of("Cluster mode alone", "The pipeline alone")) {
            Frame frame = Frame.saying(frames, alone);
            assertTrue(frame.end() > both, frame.text());
            assertEquals(frame.end() - both, frame.number("# more than").orElseThrow());
        }
        assertEquals(
                "0", Frame.saying(frames, "Cluster mode alone").step().instead().get("alpha"));
        Frame free = Frame.saying(frames, "Were claims free");
        assertTrue(free.text().contains("fewer than"), free.text());
        assertEquals(0, free.length(any -> true, Span.Kind.CLAIM));
    }

    @Test
    void lessonFivePlaysTheModesThatLessonFourTeaches() {
        for (double threads = 1; threads <= 4; threads++) {
            for (double alpha : new double[] {0, 1, 2}) {
                Map<String, Double> settings = Map.of("threads", threads, "alpha", alpha);
                int divide = Frame.of("scheduling", Examples.paper(), settings)
                        .get(1)
                        .graph()
                        .firstPipelineLevel();
                Frame failure =
                        Frame.saying(Frame.of("repivoting", Examples.named("tiny-pivot"), settings), "Row 6 fails");
                assertEquals(divide, failure.graph().firstPipelineLevel());
                String listing = failure.recording()
                        .listings()
                        .get(failure.step().pictures().listing())
                        .title();
                assertEquals(failure.graph().levels()[5] >= divide, listing.contains("pipeline"), settings::toString);
            }
        }
    }

    @Test
    void theBetOnOldPivotsWinsUnlessTheWrongOneFails() {
        List<Frame> frames = Frame.of("repivoting");
        Frame usual = Frame.saying(frames, "With this failure");
        Frame worst = Frame.saying(frames, "The bet pays least");
        assertTrue(usual.end() < usual.number("ETree takes #").orElseThrow(), usual.text());
        assertTrue(worst.end() > worst.number("ETree takes #").orElseThrow(), worst.text());
    }

    @Test
    void preFactorizationUsesEveryFinishedRow() {
        Random random = new Random(5);
        int pastAnUnfinishedRow = 0;
        for (int round = 0; round < 20; round++) {
            SmallMatrix matrix = TestMatrices.scattered(14, random);
            for (Frame frame : Frame.of("repivoting", matrix, Map.of("weaken", 2.0 + random.nextInt(6)))) {
                if (frame.text().contains("Pre-factorization may")) {
                    int row = frame.number("claims row #").orElseThrow().intValue() - 1;
                    Frame end = new Frame(frame.recording(), frame.recording().overview());
                    List<RowState> states = frame.step().rows();
                    for (Cell cell : end.cells()) {
                        int source = SmallFactors.indexOf(end.step().columnOrder(), cell.column());
                        if (cell.row() == row && source < row && isFinished(states.get(source))) {
                            assertTrue(
                                    frame.step().marks().contains(new Recording.Place(row, cell.column())),
                                    frame.text());
                            pastAnUnfinishedRow +=
                                    states.subList(0, source).stream().allMatch(LessonNumbersTest::isFinished) ? 0 : 1;
                        }
                    }
                }
            }
        }
        assertTrue(pastAnUnfinishedRow > 0);
    }

    @Test
    void slicesWinUpToThePapersEightAndTheControlShowsEach() {
        Map<Integer, Double> speedUps = new HashMap<>();
        for (Frame frame : Frame.of("solving")) {
            frame.number("(?:With|best here is) m = #").ifPresent(m -> {
                assertEquals(
                        m,
                        Double.parseDouble(
                                frame.step().instead().getOrDefault("slices", SolveLesson.SLICES.initialText())));
                speedUps.put(m.intValue(), (double) frame.length(any -> true, SOLVING) / frame.end());
            });
        }
        assertTrue(speedUps.get(4) > 1.25 && speedUps.get(8) > 1.1 && speedUps.get(16) < 1, speedUps::toString);
    }

    @Test
    void growthSpoilsTheAnswerAndRecoveryMendsItButNotAnIllPosedProblem() {
        List<Frame> frames = Frame.of("growth");
        Frame wrong = Frame.saying(frames, "Every pivot has passed, and the answer is wrong");
        assertArrayEquals(IntStream.range(0, 10).toArray(), wrong.step().columnOrder());
        // Ten stages with a gain of 100.
        assertEquals(1e20, wrong.number("largest number in L is #").orElseThrow());
        assertEquals(
                1e20,
                wrong.cells().stream()
                        .mapToDouble(cell -> Math.abs(Frame.parse(cell.factor())))
                        .max()
                        .orElseThrow());
        assertEquals(
                9,
                frames.stream()
                        .filter(frame -> frame.text().contains("and now holds"))
                        .count());
        assertTrue(wrong.step().solution().stream().anyMatch(Unknown::wrong));

        Frame mended = Frame.saying(frames, "more factorization");
        assertEquals(
                "0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1",
                mended.step().solution().stream().map(Unknown::value).collect(Collectors.joining(" ")));
        assertTrue(mended.cells().stream().allMatch(cell -> Math.abs(Frame.parse(cell.factor())) <= 100));

        Frame hilbert = Frame.saying(frames, "not the problem");
        assertTrue(hilbert.number("backward error is #").orElseThrow() < 1e-14);
        assertTrue(hilbert.step().solution().stream().anyMatch(Unknown::wrong));
        Recording.Question question = wrong.recording().question();
        assertEquals("0.03", question.choices().get(question.correct()[0]));
    }

    private static boolean isFinished(RowState state) {
        return state == RowState.DONE || state == RowState.REDONE;
    }

    /** A division for each entry of U, and a multiplication and a subtraction for each of them in each update. */
    private static double flops(Frame frame) {
        int size = frame.step().rows().size();
        int[] right = new int[size];
        int[] below = new int[size];
        for (Cell cell : frame.cells()) {
            int i = SmallFactors.indexOf(frame.step().rowOrder(), cell.row());
            int j = SmallFactors.indexOf(frame.step().columnOrder(), cell.column());
            right[i] += j > i ? 1 : 0;
            below[j] += i > j ? 1 : 0;
        }
        return IntStream.range(0, size).map(k -> right[k] * (1 + 2 * below[k])).sum();
    }

    private static double entriesInCurrentRegion(Frame frame) {
        Region region = frame.regions().get(frame.step().region());
        return frame.cells().stream()
                .filter(cell -> region.top() <= cell.row() && cell.row() < region.bottom())
                .filter(cell -> (SmallFactors.indexOf(frame.step().columnOrder(), cell.column()) < region.top())
                        == (region.kind() == Region.Kind.RECTANGLE))
                .count();
    }

    /** The triangles, the rectangles of one row, and the levels of the sparse block that only thread 0 has a bar for. */
    private static double unshared(Frame frame) {
        List<Span> sparse = frame.spans().stream()
                .filter(span -> span.kind() == Span.Kind.SPARSE_BLOCK)
                .toList();
        int threads =
                frame.recording().lanes().get(frame.step().pictures().lanes()).threads();
        return frame.length(any -> true, Span.Kind.TRIANGLE)
                + frame.spans().stream()
                        .filter(span -> span.kind() == Span.Kind.RECTANGLE && span.rows().length == 1)
                        .mapToLong(span -> span.end() - span.start())
                        .sum()
                + sparse.stream()
                        .dropWhile(span -> span.rows().length >= 2 * threads)
                        .mapToLong(span -> span.end() - span.start())
                        .sum();
    }
}
