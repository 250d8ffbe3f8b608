package org.circuitlu.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;
import org.circuitlu.inspect.Trace.Factor;
import org.circuitlu.inspect.Trace.Mode;
import org.circuitlu.inspect.Trace.Part;
import org.circuitlu.inspect.Trace.Task;
import org.circuitlu.internal.kernel.Factors;
import org.jspecify.annotations.Nullable;

/**
 * A solve in the making: stages that each have a program for every thread, or one for thread 0 alone.
 * What is added to {@link #builder} outside {@link #parallel} is sequential.
 */
final class Stages {
    final Factors factors;
    final int threads;
    final boolean transposed;
    final ProgramBuilder builder;
    private final List<Stage> stages = new ArrayList<>();

    // For the trace: what is being added, and the range of the rows in the program so far.
    private Part part = Part.ROWS;
    private @Nullable Triangle factor;
    private int slice = -1;
    private int level = -1;
    private int firstRow = Integer.MAX_VALUE;
    private int endRow;

    /** The {@link SolveProgram}s of each thread that takes part, and its task in a trace, unless it is empty. */
    record Stage(int[][][] programs, @Nullable Task[] tasks) {}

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

    /** Says what is added from now on. A sequential stage ends here, but no barrier comes between two of those. */
    void label(Part nextPart, @Nullable Triangle nextFactor, int nextSlice, int nextLevel) {
        if (nextPart != part || nextFactor != factor || nextSlice != slice || nextLevel != level) {
            endSequential();
            part = nextPart;
            factor = nextFactor;
            slice = nextSlice;
            level = nextLevel;
        }
    }

    /** Gives the builder, for operations on this row. */
    ProgramBuilder on(int row) {
        return on(row, row + 1);
    }

    /** The same for the rows {@code from .. to - 1}. */
    ProgramBuilder on(int from, int to) {
        firstRow = Math.min(firstRow, from);
        endRow = Math.max(endRow, to);
        return builder;
    }

    /** Adds a stage in which each thread does the operations that {@code share} adds for it. */
    void parallel(IntConsumer share) {
        if (threads == 1) {
            share.accept(0);
            return;
        }
        endSequential();
        int[][][] stage = new int[threads][][];
        Task[] tasks = new Task[threads];
        boolean any = false;
        for (int thread = 0; thread < threads; thread++) {
            share.accept(thread);
            stage[thread] = builder.build();
            tasks[thread] = takeTask(Mode.CLUSTER);
            any |= stage[thread].length > 0;
        }
        if (any) {
            stages.add(new Stage(stage, tasks));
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

    Stage[] finish() {
        endSequential();
        return stages.toArray(new Stage[0]);
    }

    private void endSequential() {
        int[][] programs = builder.build();
        Task task = takeTask(Mode.SEQUENTIAL);
        if (programs.length > 0) {
            stages.add(new Stage(new int[][][] {programs}, new Task[] {task}));
        }
    }

    private @Nullable Task takeTask(Mode mode) {
        Factor read = factor == null ? null : factor == Triangle.LOWER ? Factor.LOWER : Factor.UPPER;
        Task task = firstRow < endRow ? new Task(firstRow, endRow, mode, level, part, read, slice) : null;
        firstRow = Integer.MAX_VALUE;
        endRow = 0;
        return task;
    }
}
