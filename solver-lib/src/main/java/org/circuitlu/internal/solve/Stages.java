package org.circuitlu.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;
import org.circuitlu.internal.kernel.Factors;

/**
 * A solve in the making: stages with a barrier after each. A stage has a program for every thread, or one for
 * thread 0 alone. What is added to {@link #builder} outside {@link #parallel} is sequential.
 */
final class Stages {
    final Factors factors;
    final int threads;
    final boolean transposed;
    final ProgramBuilder builder;
    private final List<int[][]> stages = new ArrayList<>();

    Stages(Factors factors, int threads, boolean transposed, SolveSettings settings) {
        this.factors = factors;
        this.threads = threads;
        this.transposed = transposed;
        builder = transposed ? new TransposedBuilder(factors, settings) : new PlainBuilder(factors, settings);
    }

    /** The factor that is solved forward. */
    Triangle first() {
        return transposed ? Triangle.UPPER : Triangle.LOWER;
    }

    /** The factor that is solved backward. */
    Triangle second() {
        return transposed ? Triangle.LOWER : Triangle.UPPER;
    }

    /** The k-th of the rows {@code from .. to - 1} in the order of solving. */
    int inOrder(Triangle triangle, int from, int to, int k) {
        return triangle == first() ? from + k : to - 1 - k;
    }

    /** Adds a stage in which each thread does the operations that {@code part} adds for it. */
    void parallel(IntConsumer part) {
        if (threads == 1) {
            part.accept(0);
            return;
        }
        endSequential();
        int[][] stage = new int[threads][];
        boolean any = false;
        for (int thread = 0; thread < threads; thread++) {
            part.accept(thread);
            stage[thread] = builder.build();
            any |= stage[thread].length > 1;
        }
        if (any) {
            stages.add(stage);
        }
    }

    /** Adds a stage of the independent items {@code from .. to - 1}, in consecutive shares of equal weight. */
    void share(int from, int to, IntToLongFunction weight, IntConsumer item) {
        long total = 0;
        for (int k = from; k < to; k++) {
            total += weight.applyAsLong(k);
        }
        if (total == 0) {
            return;
        }
        int[] end = new int[threads];
        long sum = 0;
        for (int thread = 0, k = from; thread < threads; thread++) {
            while (k < to && (sum * threads < total * (thread + 1) || thread == threads - 1)) {
                sum += weight.applyAsLong(k++);
            }
            end[thread] = k;
        }
        parallel(thread -> {
            for (int k = thread == 0 ? from : end[thread - 1]; k < end[thread]; k++) {
                item.accept(k);
            }
        });
    }

    int[][][] finish() {
        endSequential();
        return stages.toArray(new int[0][][]);
    }

    private void endSequential() {
        int[] program = builder.build();
        if (program.length > 1) {
            stages.add(new int[][] {program});
        }
    }
}
