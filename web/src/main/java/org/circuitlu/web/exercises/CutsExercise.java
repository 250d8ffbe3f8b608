package org.circuitlu.web.exercises;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.circuitlu.SparseLu;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.lessons.storyboard.SmallMatrix;

/** The paper's partition of L. */
final class CutsExercise extends Exercise {
    private static final int SIZE = 12;
    private static final int DENSE_PERCENT = 70;

    private final int[] cuts;
    private final int slices;

    private CutsExercise(SmallFactors lu, int[] cuts, int slices) {
        super(lu);
        this.cuts = cuts;
        this.slices = slices;
    }

    /** No row may outweigh a slice, where the solver has a further rule; nor may 70 % be a whole number of entries. */
    static Optional<Exercise> draw(Random random) {
        int corner = 3 + random.nextInt(3);
        int slices = 2 + random.nextInt(2);
        SmallMatrix matrix =
                SmallMatrix.joining(SIZE, (i, j) -> random.nextInt(100) < (Math.min(i, j) < corner ? 9 : 50));
        try (SparseLu solver = SmallFactors.factorAsTyped(matrix)) {
            int[] cuts = solver.inspect()
                    .lowerPartition(slices, DENSE_PERCENT / 100.0, 0)
                    .cuts();
            CutsExercise drawn = new CutsExercise(new SmallFactors(matrix, solver), cuts, slices);
            boolean plain = IntStream.range(cuts[0], SIZE)
                    .allMatch(row -> slices * drawn.inRows(row, row + 1) < drawn.inRows(cuts[0], SIZE));
            return plain && cuts[0] >= 2 && drawn.inCorner(0) % 10 != 0 ? Optional.of(drawn) : Optional.empty();
        }
    }

    @Override
    public Task task() {
        String text = "This L has " + inCorner(0) + " entries. Cut it into a sparse block and m = " + slices
                + " slices, giving each cut as the number of rows above it. Below P0 begins the"
                + " smallest bottom right square that holds " + DENSE_PERCENT
                + " % of the entries. Pk follows the first row by which the whole rows below P0 have reached k / "
                + slices + " of their entries.";
        return new Task(
                ExerciseKind.CUTS,
                ExerciseKind.CUTS.title(),
                text,
                SIZE,
                Task.places(lu, (i, j) -> j <= i && lu.has(i, j)),
                List.of(),
                slices,
                null,
                null);
    }

    @Override
    public Answer solution() {
        return Answer.of(cuts);
    }

    @Override
    public String solutionText() {
        return IntStream.range(0, cuts.length)
                .mapToObj(k -> "P" + k + "\u00a0=\u00a0" + cuts[k])
                .collect(Collectors.joining(", ", "", "."));
    }

    @Override
    Verdict judge(Answer answer) {
        int[] given = answer.checkedNumbers(cuts.length, 0, SIZE);
        int k = Arrays.mismatch(given, cuts);
        int regions = k == 0 ? 1 : 2;
        return new Verdict(
                k < 0,
                k < 0
                        ? "The slices have about the same number of entries, and their rectangles can be shared among threads."
                        : explain(k),
                Map.of("slices", slices),
                (recording, step) ->
                        recording.grids().get(0).regions().get(regions - 1).since() == step);
    }

    private String explain(int k) {
        String opening = "P" + k + " is " + cuts[k] + ". ";
        if (k == 0) {
            return opening + DENSE_PERCENT + " % of " + inCorner(0) + " is "
                    + Phrases.number(inCorner(0) * DENSE_PERCENT / 100.0) + ". The square below row " + cuts[0]
                    + " holds " + inCorner(cuts[0]) + " entries, and the next smaller one only " + inCorner(cuts[0] + 1)
                    + ".";
        }
        long below = inRows(cuts[0], SIZE);
        return opening + "The rows below P0 hold " + below + " entries, and " + k + " / " + slices + " of that is "
                + Phrases.number((double) below * k / slices) + ". Down to row " + cuts[k] + " they have "
                + inRows(cuts[0], cuts[k]) + ", and one row earlier only " + inRows(cuts[0], cuts[k] - 1) + ".";
    }

    private long inRows(int from, int to) {
        return IntStream.range(from, to)
                .map(row -> lu.dependencies(row).length + 1)
                .sum();
    }

    private long inCorner(int from) {
        return Task.places(lu, (i, j) -> from <= j && j <= i && lu.has(i, j)).size();
    }
}
