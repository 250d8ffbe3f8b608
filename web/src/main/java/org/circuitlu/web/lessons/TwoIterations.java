package org.circuitlu.web.lessons;

import java.util.Arrays;
import java.util.Optional;
import org.circuitlu.SparseLu;
import org.circuitlu.inspect.Repivot;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.lessons.storyboard.SmallMatrix;
import org.circuitlu.web.lessons.storyboard.Solution;
import org.circuitlu.web.schedules.ScheduleQuery;
import org.jspecify.annotations.Nullable;

/**
 * What the real solver does when it keeps the pivots of an earlier Newton iteration for new values: first with no
 * check, then with it.
 *
 * @param unchecked null if the solver refused a zero pivot
 * @param repivot as it comes out in cluster mode, where no race decides which rows are finished
 */
public record TwoIterations(SmallFactors earlier, @Nullable Solution unchecked, Solution checked, Repivot repivot) {

    static TwoIterations run(SmallMatrix earlier, SmallMatrix now) {
        try (SparseLu lu =
                SparseLu.analyze(now.sparse(), SmallFactors.AS_TYPED.withAlpha(ScheduleQuery.CLUSTER_ONLY))) {
            lu.factorWithPivoting(earlier.values());
            SmallFactors before = new SmallFactors(earlier, lu);
            Solution unchecked = unchecked(lu, now);
            lu.factorWithPivoting(earlier.values());
            lu.factor(now.values());
            return new TwoIterations(
                    before, unchecked, Solution.of(lu, now), lu.inspect().lastRepivot());
        }
    }

    /** With one value changed so that the pivot of this row fails; empty if it cannot be, or if others fail too. */
    public static Optional<TwoIterations> failingOnlyIn(SmallMatrix earlier, int row) {
        try {
            return SmallFactors.weakened(earlier, row)
                    .map(weak -> run(earlier, weak))
                    .filter(run -> Arrays.equals(run.repivot.failedRows(), new int[] {row}));
        } catch (SingularMatrixException singular) {
            return Optional.empty();
        }
    }

    private static @Nullable Solution unchecked(SparseLu lu, SmallMatrix now) {
        try {
            lu.refactor(now.values());
            return Solution.of(lu, now);
        } catch (SingularMatrixException zeroPivot) {
            return null;
        }
    }

    boolean failed() {
        return repivot.failedRows().length > 0;
    }

    /** The solver stops at the first level with a failure. A pipeline may get further, so later rows are worked out. */
    boolean fails(int row) {
        if (!failed() || earlier.level(row) <= earlier.level(repivot.failedRows()[0])) {
            return Arrays.binarySearch(repivot.failedRows(), row) >= 0;
        }
        double[] x = atItsCheck(row);
        return x[row] == 0 || Math.abs(x[row]) < SmallFactors.AS_TYPED.pivotThreshold() * largestAfter(x, row);
    }

    String explainFailure(int row) {
        double[] x = atItsCheck(row);
        return "Row " + (row + 1) + " fails: its pivot, " + Phrases.number(x[row])
                + ", is less than ε times the size of the largest entry to its right, "
                + Phrases.number(largestAfter(x, row)) + ".";
    }

    /** The work row under the old pivots. It means something only if all the rows that it needs have passed. */
    private double[] atItsCheck(int row) {
        double[][] x = new double[earlier.size][earlier.size];
        for (SmallMatrix.Entry entry : checked.factors().matrix.entries()) {
            x[entry.row()][SmallFactors.indexOf(earlier.columnOrder, entry.column())] = entry.value();
        }
        for (int i = 0; i <= row; i++) {
            for (int j : earlier.dependencies(i)) {
                for (int k = j + 1; k < earlier.size; k++) {
                    x[i][k] -= x[i][j] * (x[j][k] / x[j][j]);
                }
            }
        }
        return x[row];
    }

    private static double largestAfter(double[] x, int row) {
        return Arrays.stream(x).skip(row + 1L).map(Math::abs).max().orElse(0);
    }
}
