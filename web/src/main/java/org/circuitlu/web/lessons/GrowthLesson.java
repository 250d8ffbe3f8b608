package org.circuitlu.web.lessons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.circuitlu.LuOptions;
import org.circuitlu.Recovery;
import org.circuitlu.SparseLu;
import org.circuitlu.web.lessons.storyboard.Control;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.Recording;
import org.circuitlu.web.lessons.storyboard.Recording.Edge;
import org.circuitlu.web.lessons.storyboard.Recording.Listing;
import org.circuitlu.web.lessons.storyboard.Recording.Question;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.RowSchedule;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.lessons.storyboard.SmallMatrix;
import org.circuitlu.web.lessons.storyboard.Solution;
import org.circuitlu.web.lessons.storyboard.Storyboard;

/** Lesson 7: the paper's method alone on a matrix whose factors grow, and then the solver's own recovery. */
final class GrowthLesson {
    static final Control THRESHOLD = new Control("threshold", "ε", 0.001, 1, 0.001, 0.001);

    private static final Listing CODE = new Listing("Watching the growth", """
            factor: each pivot is at least
              ε · largest entry to its right
            solve L·y = b, then U·x = y
            growth = ‖ |L|·|U| ‖ / ‖A‖
            while the growth is past the limit
              take the next remedy
              factor again
            """);

    /** An update is worth a step if it makes the row's largest number so many times larger. */
    private static final double NOTABLE_RISE = 3;

    private static final double[] ASKED_THRESHOLDS = {0.003, 0.03, 0.3};

    private final Storyboard board = new Storyboard();
    private final SmallMatrix matrix;
    private final double threshold;
    private final Attempt plain;
    private final SmallFactors lu;

    private record Attempt(Solution solution, Optional<Recovery> recovery, double condition) {}

    GrowthLesson(SmallMatrix matrix, Map<String, Double> settings) {
        this.matrix = matrix;
        threshold = THRESHOLD.read(settings);
        plain = attempt(matrix, threshold, false);
        lu = plain.solution.factors();
    }

    private static Attempt attempt(SmallMatrix matrix, double threshold, boolean recovering) {
        LuOptions options = SmallFactors.AS_TYPED.withPivotThreshold(threshold).withRecovery(recovering);
        try (SparseLu solver = SparseLu.analyze(matrix.sparse(), options)) {
            solver.factorWithPivoting(matrix.values());
            return new Attempt(Solution.of(solver, matrix), solver.lastRecovery(), solver.conditionEstimate());
        }
    }

    Recording record() {
        Attempt watched = attempt(matrix, threshold, true);
        RowSchedule schedule = RowSchedule.topDown(lu);
        board.begin(lu.size);
        board.order(lu.rowOrder, lu.columnOrder);
        board.listing(CODE);
        board.gridWithoutFill("A, turning into L and U", lu.cells());
        board.graph("Which row uses which", lu.egraph.levelOfRow(), lu.egraphEdges(Edge.Kind.PLAIN));
        board.lanes(schedule.lanes(schedule.time()), 0);
        board.say("The condition number of this matrix is about " + Phrases.number(watched.condition)
                + ": that is how many times it can magnify an error in b. The answer should be x = 0.1, 0.2 and so on."
                + " First the paper's method alone, which checks each pivot and nothing else.");
        int worst = lu.rows()
                .reduce((a, b) -> largestInLower(b) > largestInLower(a) ? b : a)
                .orElseThrow();
        finish(IntStream.range(0, worst).toArray(), schedule);
        grow(worst, schedule);
        finish(IntStream.range(worst, lu.size).toArray(), schedule);
        Solution first = plain.solution;
        board.solution(first.unknowns());
        board.say(
                first.looksRight()
                        ? "Every pivot has passed, and x is " + first.digits() + "."
                        : "Every pivot has passed, and the answer is wrong: " + first.worstUnknown()
                                + ". A double keeps about 16 digits, and the largest number in L is "
                                + Phrases.number(largestInLower(worst)) + ".",
                3);
        watched.recovery.ifPresentOrElse(recovery -> recover(recovery, watched.solution), () -> {
            board.solution(first.unknowns());
            board.sumUp(
                    "The fast preset also watches how far the factors outgrow A. These stay within its limit, so it keeps them."
                            + " The backward error, how far A and b would have to change to make x exact, is "
                            + Phrases.number(first.backwardError()) + ".",
                    4,
                    5);
        });
        visitHilbert();
        return board.ask(question(), lu);
    }

    private double largestInLower(int row) {
        return IntStream.rangeClosed(0, row)
                .mapToDouble(j -> Math.abs(lu.value(row, j)))
                .max()
                .orElseThrow();
    }

    private double largestInUpper(int row) {
        return lu.largestInUpper(row) == row ? 0 : Math.abs(lu.value(row, lu.largestInUpper(row)));
    }

    private void finish(int[] rows, RowSchedule schedule) {
        if (rows.length == 0) {
            return;
        }
        lu.cells().stream()
                .filter(cell -> cell.fill() && Arrays.binarySearch(rows, cell.row()) >= 0)
                .forEach(board::add);
        board.set(RowState.DONE, rows);
        board.time(schedule.finish(rows[rows.length - 1]));
        int closest = Arrays.stream(rows)
                .reduce((a, b) -> largestInUpper(b) > largestInUpper(a) ? b : a)
                .orElseThrow();
        double largest = largestInUpper(closest);
        board.mark(lu.cell(closest, closest));
        board.mark(lu.cell(closest, lu.largestInUpper(closest)));
        board.say(
                Phrases.capital(Phrases.rows(rows))
                        + Phrases.agree(rows, " gets a pivot that passes", " get pivots that pass") + " the check"
                        + (largest == 0
                                ? ", with nothing to the right to compare with."
                                : ". That of row " + (closest + 1) + " is " + Phrases.number(1 / largest)
                                        + " times the largest entry to its right, and ε is " + Phrases.number(threshold)
                                        + ". So U gets an entry of size " + Phrases.number(largest) + "."),
                1,
                2);
    }

    /** Follows the row in which the largest number arises, through the updates that make it grow. */
    private void grow(int row, RowSchedule schedule) {
        board.set(RowState.ACTIVE, row);
        int[] sources = lu.dependencies(row);
        double largest = matrix.entries().stream()
                .filter(entry -> entry.row() == row)
                .mapToDouble(entry -> Math.abs(entry.value()))
                .max()
                .orElseThrow();
        String remark = " No check looks at this. Each sees one pivot, and none sees their product.";
        for (int k = 0; k < sources.length; k++) {
            int source = sources[k];
            int[] reached = IntStream.range(source + 1, lu.size)
                    .filter(j -> lu.has(source, j))
                    .toArray();
            Arrays.stream(reached).forEach(j -> board.add(lu.cell(row, j).showing(lu.workValue(row, j, source))));
            int peak = Arrays.stream(reached)
                    .reduce((a, b) ->
                            Math.abs(lu.workValue(row, b, source)) > Math.abs(lu.workValue(row, a, source)) ? b : a)
                    .orElse(-1);
            double value = peak < 0 ? 0 : lu.workValue(row, peak, source);
            if (Math.abs(value) > NOTABLE_RISE * largest) {
                largest = Math.abs(value);
                board.mark(lu.cell(row, source));
                board.mark(lu.cell(source, peak));
                board.mark(lu.cell(row, peak));
                board.set(RowState.SOURCE, source);
                board.time(schedule.claim(row)
                        + (schedule.finish(row) - schedule.claim(row)) * (k + 1) / (sources.length + 1));
                board.say(
                        "Row " + (row + 1) + " subtracts " + Phrases.number(lu.value(row, source)) + " times row "
                                + (source + 1) + " of U, and now holds " + Phrases.number(value) + " in "
                                + Phrases.columns(lu.columnOrder[peak]) + "." + remark,
                        1);
                remark = "";
                board.set(RowState.DONE, source);
            }
        }
    }

    private void recover(Recovery recovery, Solution solution) {
        board.solution(plain.solution.unknowns());
        board.say(
                "The fast preset watches for this. It compares the factors with A, and finds "
                        + (Double.isFinite(recovery.growth())
                                ? "a growth of " + Phrases.number(recovery.growth())
                                : "that they have overflowed")
                        + ". That is past its limit, so it does not hand them out.",
                4,
                5);
        SmallFactors mended = solution.factors();
        RowSchedule schedule = RowSchedule.topDown(mended);
        int[] levels = new int[mended.size];
        mended.rows().forEach(position -> levels[mended.rowOrder[position]] = mended.level(position));
        board.order(mended.rowOrder, mended.columnOrder);
        board.grid("L and U after the recovery", mended.cells());
        board.graph("Which row uses which", levels, mended.egraphEdges(Edge.Kind.PLAIN));
        board.lanes(schedule.lanes(schedule.time()), schedule.time());
        List<Recovery.Remedy> tried = recovery.remedies();
        board.say(
                (tried.size() == 1
                                ? "Its first remedy works: "
                                : "Of the " + tried.size() + " remedies that it tries, the last works: ")
                        + explain(tried.get(tried.size() - 1)) + ". The growth is now "
                        + Phrases.number(recovery.growthAfter()) + ".",
                6,
                7);
        board.solution(solution.unknowns());
        board.sumUp(
                "For " + Phrases.count(recovery.factorizations(), "more factorization") + ", x is " + solution.digits()
                        + ". The backward error, how far A and b would have to change to make x exact, has gone from "
                        + Phrases.number(plain.solution.backwardError()) + " to "
                        + Phrases.number(solution.backwardError()) + ".",
                3);
    }

    private static String explain(Recovery.Remedy remedy) {
        return switch (remedy) {
            case FRESH_PIVOTS -> "it chooses every pivot afresh";
            case EARLIER_ANALYSIS -> "it goes back to an analysis that served before";
            case NEW_ANALYSIS, NO_MATCHING -> "it analyzes the present values anew";
            case STRICT_THRESHOLD, NO_SCALES ->
                "it factors again with a stricter ε, which exchanges columns for larger pivots";
            case REFINEMENT -> "each solve corrects its own answer by the residual";
            case ROOK_PIVOTING -> "it moves rows too, so that each pivot is large in its column as well";
        };
    }

    private void visitHilbert() {
        Examples.Example example = Examples.find("hilbert");
        Attempt hilbert = attempt(example.matrix(), threshold, true);
        Solution solution = hilbert.solution;
        board.visit(
                example.title(),
                "L and U of Hilbert's matrix",
                solution.factors(),
                RowSchedule.topDown(solution.factors()));
        board.solution(solution.unknowns());
        board.say("Recovery mends the factors, but not the problem. Here the backward error is "
                + Phrases.number(solution.backwardError())
                + ", and still " + solution.worstUnknown() + ". The condition number is about "
                + Phrases.number(hilbert.condition)
                + ", so merely rounding b moves x that far.");
    }

    private Question question() {
        int right = IntStream.range(0, ASKED_THRESHOLDS.length)
                .filter(k ->
                        attempt(matrix, ASKED_THRESHOLDS[k], false).solution.looksRight())
                .findFirst()
                .orElse(ASKED_THRESHOLDS.length);
        List<String> choices = new ArrayList<>(
                Arrays.stream(ASKED_THRESHOLDS).mapToObj(Phrases::number).toList());
        choices.add("None");
        double shown = ASKED_THRESHOLDS[Math.min(right, ASKED_THRESHOLDS.length - 1)];
        return Question.choose(
                        "Predict: with no recovery, which of these is the smallest ε that gives the right answer for your matrix?",
                        choices,
                        right,
                        "With ε = " + Phrases.number(shown) + ", x is "
                                + attempt(matrix, shown, false).solution.digits()
                                + ". A larger ε keeps every entry of U below 1 / ε, but exchanges more columns, which costs fill.")
                .shownBy(THRESHOLD, shown);
    }
}
