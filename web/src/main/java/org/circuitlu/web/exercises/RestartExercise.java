package org.circuitlu.web.exercises;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.circuitlu.web.lessons.TwoIterations;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.SmallFactors;

/** The rows that the solver computes again after a pivot has failed in cluster mode. */
final class RestartExercise extends Exercise {
    private final int failed;
    private final int[] unfinished;
    private final int[] restart;

    private RestartExercise(TwoIterations run, int failed) {
        super(run.earlier());
        this.failed = failed;
        unfinished = unfinished(lu, failed);
        restart = run.repivot().recomputedRows();
    }

    /** Some finished rows must restart, and some be kept. */
    static Optional<Exercise> draw(Random random) {
        SmallFactors lu = scattered(random, 9, 11);
        int failed = 1 + random.nextInt(lu.size - 3);
        if (lu.largestInUpper(failed) == failed || lu.etree.sizes().length > 6 || unfinished(lu, failed).length > 4) {
            return Optional.empty();
        }
        return TwoIterations.failingOnlyIn(lu.matrix, failed)
                .map(run -> new RestartExercise(run, failed))
                .filter(drawn -> drawn.restart.length > drawn.unfinished.length && drawn.restart.length <= lu.size - 2)
                .map(Exercise.class::cast);
    }

    /** The failed row's level runs to its end, and no later one is begun. */
    private static int[] unfinished(SmallFactors lu, int failed) {
        return lu.rows()
                .filter(row -> row == failed || lu.level(row) > lu.level(failed))
                .toArray();
    }

    @Override
    public Task task() {
        String text = "The pivot of row " + (failed + 1) + " has failed its check, and the threads have stopped with "
                + Phrases.rows(unfinished)
                + " unfinished. Here is the ETree. Which rows must now be computed with pivoting?";
        return Task.of(ExerciseKind.RESTART, text, lu, Task.places(lu, lu::isFill))
                .with(new Task.Stopped(lu.etreeParents, failed, unfinished));
    }

    @Override
    public Answer solution() {
        return Answer.of(restart);
    }

    @Override
    public String solutionText() {
        return "The solver restarts " + Phrases.rows(restart) + ".";
    }

    @Override
    Verdict judge(Answer answer) {
        int[] named = answer.checkedNumbers(-1, 0, lu.size - 1);
        int row = lu.rows()
                .filter(any -> has(named, any) != has(restart, any))
                .findFirst()
                .orElse(-1);
        return new Verdict(
                row < 0,
                row < 0 ? "These are the unfinished rows, and all on their paths to the root." : explain(row),
                Map.of("alpha", 0, "weaken", failed + 1),
                (recording, step) -> Arrays.stream(restart)
                        .allMatch(any -> recording.steps().get(step).rows().get(any) == RowState.RESTART));
    }

    private String explain(int row) {
        if (has(unfinished, row)) {
            return "Row " + (row + 1) + " is unfinished, so it has to be computed.";
        }
        return Arrays.stream(unfinished)
                .filter(from -> lu.climbsTo(from, row))
                .mapToObj(from -> "Row " + (row + 1) + " is finished, but lies on the path from " + Phrases.rows(from)
                        + " to the root. With other pivots it may need that row, so it restarts.")
                .findFirst()
                .orElse("Row " + (row + 1)
                        + " is kept. It is finished, and no unfinished row leads to it in the ETree.");
    }

    private static boolean has(int[] rows, int row) {
        return SmallFactors.indexOf(rows, row) >= 0;
    }
}
