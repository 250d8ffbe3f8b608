package org.circuitlu.web.exercises;

import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.Recording;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.SmallFactors;

/** Each row's level in the EGraph. */
final class LevelsExercise extends Exercise {
    private LevelsExercise(SmallFactors lu) {
        super(lu);
    }

    static Optional<Exercise> draw(Random random) {
        SmallFactors lu = scattered(random, 8, 12);
        int[] sizes = lu.egraph.sizes();
        return sizes.length >= 3 && sizes.length <= 5 && sizes[0] <= 3
                ? Optional.of(new LevelsExercise(lu))
                : Optional.empty();
    }

    @Override
    public Task task() {
        return Task.of(
                ExerciseKind.LEVELS,
                "Here is a matrix with its fill. Put each row into its level of the EGraph: level 1 if it needs no other row, and otherwise one above the highest that it needs.",
                lu,
                Task.places(lu, lu::isFill));
    }

    @Override
    public Answer solution() {
        return Answer.of(lu.egraph.levelOfRow());
    }

    @Override
    public String solutionText() {
        return IntStream.range(0, lu.egraph.sizes().length)
                .mapToObj(level -> "Level " + (level + 1) + ": " + Phrases.rows(lu.rowsInLevel(level)) + ".")
                .collect(Collectors.joining(" "));
    }

    @Override
    Verdict judge(Answer answer) {
        int[] levels = answer.checkedNumbers(lu.size, 0, lu.size - 1);
        int row = lu.rows()
                .filter(any -> levels[any] != lu.level(any))
                .findFirst()
                .orElse(-1);
        if (row < 0) {
            return new Verdict(
                    true,
                    "Only the entries left of the diagonal count, fill among them. The rows of a level can be computed at the same time.",
                    LevelsExercise::showsAll);
        }
        int[] needed = lu.dependencies(row);
        String opening =
                "Row " + (row + 1) + " belongs to level " + (lu.level(row) + 1) + ", not " + (levels[row] + 1) + ". ";
        if (needed.length == 0) {
            return new Verdict(
                    false,
                    opening + "It has nothing left of the diagonal, so it needs no row.",
                    LevelsExercise::showsAll);
        }
        return new Verdict(
                false,
                opening + "It needs " + Phrases.rows(needed) + Phrases.agree(needed, ", in", ", the highest of them in")
                        + " level " + lu.level(row) + ".",
                (recording, step) -> recording.steps().get(step).rows().get(row) == RowState.ACTIVE);
    }

    /** The last step on the lesson's first graph. */
    private static boolean showsAll(Recording recording, int step) {
        return recording.steps().get(step + 1).pictures().graph() > 0;
    }
}
