package org.circuitlu.web.lessons;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.circuitlu.SparseLu;
import org.circuitlu.inspect.Repivot;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.lessons.storyboard.SmallMatrix;
import org.circuitlu.web.schedules.ScheduleQuery;
import org.jspecify.annotations.Nullable;

/**
 * What the real solver does when it keeps the pivots of an earlier Newton iteration for new values: first with no
 * check, then with it. The right-hand side is made so that x should be 0.1, 0.2 and so on.
 *
 * @param unchecked null if the solver refused a zero pivot
 */
record TwoIterations(SmallFactors earlier, @Nullable Result unchecked, Result checked, Repivot repivot) {
    record Result(SmallFactors factors, double[] x) {
        double error(int unknown) {
            return Math.abs(x[unknown] / exact(unknown) - 1);
        }

        int worst() {
            return IntStream.range(0, x.length)
                    .reduce((a, b) -> Double.compare(error(b), error(a)) > 0 ? b : a)
                    .orElseThrow();
        }
    }

    /** Tenths, because whole numbers can survive a tiny pivot by being exact in binary. */
    static double exact(int unknown) {
        return (unknown + 1) / 10.0;
    }

    static TwoIterations run(SmallMatrix earlier, SmallMatrix now) {
        // In cluster mode a failed level runs to its end, so any number of threads finishes the same rows.
        try (SparseLu lu =
                SparseLu.analyze(now.sparse(), SmallFactors.AS_TYPED.withAlpha(ScheduleQuery.CLUSTER_ONLY))) {
            lu.factorWithPivoting(earlier.values());
            SmallFactors before = new SmallFactors(earlier, lu);
            Result unchecked = unchecked(lu, now);
            lu.factorWithPivoting(earlier.values());
            lu.factor(now.values());
            return new TwoIterations(
                    before, unchecked, solve(lu, now), lu.inspect().lastRepivot());
        }
    }

    private static @Nullable Result unchecked(SparseLu lu, SmallMatrix now) {
        try {
            lu.refactor(now.values());
            return solve(lu, now);
        } catch (SingularMatrixException zeroPivot) {
            return null;
        }
    }

    private static Result solve(SparseLu lu, SmallMatrix matrix) {
        double[] exact = IntStream.range(0, matrix.size())
                .mapToDouble(TwoIterations::exact)
                .toArray();
        double[] x = new double[matrix.size()];
        lu.solve(matrix.sparse().multiply(exact), x);
        return new Result(new SmallFactors(matrix, lu), x);
    }

    boolean failed() {
        return repivot.failedRows().length > 0;
    }

    boolean hasFailed(int row) {
        return Arrays.binarySearch(repivot.failedRows(), row) >= 0;
    }

    /** The last level of the EGraph that the solver began. All failed rows lie in it. */
    int lastLevel() {
        return failed() ? earlier.level(repivot.failedRows()[0]) : earlier.egraph.sizes().length - 1;
    }

    int[] unfinishedRows() {
        return earlier.rows()
                .filter(row -> hasFailed(row) || earlier.level(row) > lastLevel())
                .toArray();
    }

    /** A row comes to its check with the same numbers as it has with no check. */
    String explainFailure(int row) {
        String opening = "Row " + (row + 1) + " fails: its pivot";
        if (unchecked == null) {
            return opening + " is zero, or too small for the entries to its right.";
        }
        SmallFactors lu = unchecked.factors;
        double pivot = lu.value(row, row);
        return opening + ", " + Phrases.number(pivot)
                + ", is less than ε times the size of the largest entry to its right, "
                + Phrases.number(pivot * lu.value(row, lu.largestInUpper(row))) + ".";
    }
}
