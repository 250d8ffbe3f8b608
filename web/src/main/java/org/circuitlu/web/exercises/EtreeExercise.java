package org.circuitlu.web.exercises;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.SmallFactors;

/** Each row's parent in the ETree. */
final class EtreeExercise extends Exercise {
    private EtreeExercise(SmallFactors lu) {
        super(lu);
    }

    /** The tree must branch, and some row must get its parent through a column that it only inherits. */
    static Optional<Exercise> draw(Random random) {
        EtreeExercise drawn = new EtreeExercise(scattered(random, 7, 6));
        SmallFactors lu = drawn.lu;
        boolean inherits = lu.rows()
                .anyMatch(row -> lu.etreeParents[row] >= 0
                        && lu.sharedWithParent(row).orElseThrow().row() != row);
        boolean oneTree =
                Arrays.stream(lu.etreeParents).filter(parent -> parent < 0).count() == 1;
        return inherits && oneTree && lu.etree.sizes().length <= 5 ? Optional.of(drawn) : Optional.empty();
    }

    @Override
    public Task task() {
        return Task.of(
                ExerciseKind.ETREE,
                "Draw the ETree of this matrix. The parent of a row is the first later row that shares a column with it, or with any row of its subtree. The root has none.",
                lu,
                List.of());
    }

    @Override
    public Answer solution() {
        return Answer.of(lu.etreeParents);
    }

    @Override
    public String solutionText() {
        return lu.rows()
                .filter(row -> lu.etreeParents[row] >= 0)
                .mapToObj(row -> (row + 1) + "\u00a0→\u00a0" + (lu.etreeParents[row] + 1))
                .collect(Collectors.joining(", ", "From row to parent: ", "."));
    }

    @Override
    Verdict judge(Answer answer) {
        int[] parents = answer.checkedNumbers(lu.size, -1, lu.size - 1);
        int row = lu.rows()
                .filter(any -> parents[any] != lu.etreeParents[any])
                .findFirst()
                .orElse(-1);
        if (row < 0) {
            return new Verdict(
                    true, "Whatever the pivots, each row can need only the rows of its subtree.", Exercise::isOverview);
        }
        int parent = lu.etreeParents[row];
        return lu.sharedWithParent(row)
                .map(shared -> new Verdict(
                        false,
                        "The parent of row " + (row + 1) + " is " + Phrases.rows(parent) + ". It shares "
                                + Phrases.columns(shared.column()) + " with " + Phrases.rows(shared.row())
                                + (shared.row() == row ? "" : ", which is in the subtree of row " + (row + 1))
                                + ", and is the first later row to share any with that subtree.",
                        (recording, step) -> recording.steps().get(step).rows().get(row) == RowState.SOURCE))
                .orElseGet(() -> new Verdict(
                        false,
                        "Row " + (row + 1) + " is the root: a parent must be a later row.",
                        Exercise::isOverview));
    }
}
