package org.circuitlu;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Random;
import org.circuitlu.matrix.SparseMatrix;

/** Counts the bytes that the caller and the workers allocate in a round of calls; the program of AllocationTest. */
final class AllocationProbe {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int CALLS_PER_ROUND = 10;
    private static final int BLOCK = 9;
    private static final int MAX_ROUNDS = 500;

    /** A run of clean rounds, so that an allocation on every fortieth call does not slip through. */
    private static final int CLEAN_ROUNDS = 5;

    private AllocationProbe() {}

    public static void main(String[] arguments) {
        Random random = new Random(1);
        SparseMatrix mesh = TestMatrices.mesh(30, random);
        SparseMatrix circuit = TestMatrices.circuit(300, random);
        LuOptions fast = LuOptions.fast().withOrdering(Ordering.AMD);
        LuOptions paper = LuOptions.paper().withOrdering(Ordering.AMD).withDenseEntries(0);
        report("automatic kernel", mesh, fast.withExactThreads(1));
        report("two threads", mesh, fast.withExactThreads(2));
        report("scalar kernel", mesh, fast.withKernel(Kernel.SCALAR).withExactThreads(1));
        report("automatic threads", TestMatrices.mesh(50, random), fast.withMaxThreads(2));
        report(
                "blocks and callbacks",
                circuit,
                fast.withProgress((phase, done) -> {}).withCancellation(() -> false));
        report("paper", circuit, paper.withExactThreads(2));
        report(
                "complex panels",
                TestMatrices.complex(mesh, random),
                fast.withKernel(Kernel.VECTOR).withExactThreads(1));
        report("vector kernel", mesh, fast.withKernel(Kernel.VECTOR).withExactThreads(1));
        report("complex", TestMatrices.complex(circuit, random), fast);
    }

    private static void report(String name, SparseMatrix a, LuOptions options) {
        try (SparseLu lu = SparseLu.analyze(a, options)) {
            lu.factor(a.values());
            // The steady state must also come back after a re-pivot.
            double[] values = lu.inspect().weakenPivot(a.values(), rowWithUpperEntries(lu));
            double[] b = TestMatrices.vector(a, new Random(1));
            double[] x = new double[b.length];
            double[] blockB = new Random(1).doubles((long) BLOCK * b.length).toArray();
            double[] blockX = new double[blockB.length];
            long bytes = 0;
            for (int round = 0, clean = 0; clean < CLEAN_ROUNDS; round++) {
                if (round >= MAX_ROUNDS && clean == 0) {
                    System.out.println(name + " allocates " + bytes + " bytes a round");
                    return;
                }
                long[] threads = callerAndWorkers();
                long before = allocated(threads);
                for (int call = 0; call < CALLS_PER_ROUND; call++) {
                    lu.factor(values);
                    lu.refactor(values);
                    lu.solve(b, x);
                    lu.solveTransposed(b, x);
                    lu.solveRefined(b, x);
                    lu.solve(blockB, blockX, BLOCK);
                    lu.solveConjugateTransposed(blockB, blockX, BLOCK);
                }
                bytes = allocated(threads) - before;
                clean = bytes == 0 ? clean + 1 : 0;
            }
            System.out.println(name + " is clean");
        }
    }

    private static int rowWithUpperEntries(SparseLu lu) {
        SparseMatrix upper = lu.inspect().upper();
        int entry = 0;
        while (upper.row(entry) == upper.column(entry)) {
            entry++;
        }
        return upper.row(entry);
    }

    private static long[] callerAndWorkers() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread ->
                        thread == Thread.currentThread() || thread.getName().startsWith("circuitlu"))
                .mapToLong(Thread::getId)
                .toArray();
    }

    private static long allocated(long[] threads) {
        long sum = 0;
        for (long thread : threads) {
            sum += THREADS.getThreadAllocatedBytes(thread);
        }
        return sum;
    }
}
