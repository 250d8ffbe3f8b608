package org.circuitlu.app.bench;

import java.util.SplittableRandom;
import org.circuitlu.SparseLu;
import org.jspecify.annotations.Nullable;

/** The paper's general case: some calls of {@code factor} meet a bad pivot at a random row. */
final class RepivotTrial {
    /** Rows in blocks of their own have no other pivot, and some matrices have few others. */
    private static final int ROWS_TRIED = 2000;

    private final SparseLu lu;
    private final Workload work;
    private final SplittableRandom random = new SplittableRandom(1);

    RepivotTrial(SparseLu lu, Workload work) {
        this.lu = lu;
        this.work = work;
    }

    /** The mean nanoseconds of a call, with the rebuilding of plans that falls on the call after a re-pivot. */
    double meanNanos(int percent, int calls) {
        lu.factorWithPivoting(work.values);
        lu.factor(work.values);
        long failures = 0;
        double[] last = work.values;
        long nanos = 0;
        for (int call = 0; call < calls; call++) {
            // A check that fails on the way back to good values counts too. Undoing an exchange is only a cost.
            boolean due = call * percent % 100 < percent && failures * 100 <= (long) call * percent;
            double[] weakened = due ? weaken(last) : null;
            last = weakened == null ? work.next() : weakened;
            long start = System.nanoTime();
            lu.factor(last);
            nanos += System.nanoTime() - start;
            failures += lu.inspect().lastRepivot().failedRows().length > 0 ? 1 : 0;
        }
        return percent > 0 && failures == 0 ? Double.NaN : (double) nanos / calls;
    }

    private double @Nullable [] weaken(double[] values) {
        for (int tries = 0; tries < ROWS_TRIED; tries++) {
            double[] weakened = tryRow(values, random.nextInt(work.matrix.rows()));
            if (weakened != null) {
                return weakened;
            }
        }
        return null;
    }

    private double @Nullable [] tryRow(double[] values, int row) {
        try {
            return lu.inspect().weakenPivot(values, row);
        } catch (IllegalArgumentException noOtherPivot) {
            return null;
        }
    }
}
