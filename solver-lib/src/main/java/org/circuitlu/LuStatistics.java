package org.circuitlu;

import java.util.List;
import org.circuitlu.inspect.OrderingCandidate;

/** A snapshot of what the solver chose and did. Only the library implements it, and may add methods. */
public interface LuStatistics {
    /** nnz(L + U − I), off-diagonal blocks in and padding out. Predicted until the first factorization. */
    long factorEntries();

    /** The work of a factorization: 2 a multiply-add, 1 a division. Predicted until the first factorization. */
    long flops();

    /** The name of the ordering in use. */
    String ordering();

    /** A sentence on why those orderings were tried, and no others. */
    String orderingReason();

    /** Every ordering that was tried. */
    List<OrderingCandidate> orderingCandidates();

    /** The number of diagonal blocks; 1 without block triangular form. */
    int blocks();

    /** The rows that were too dense to order, and were put last. */
    int denseRows();

    /** The time that the matching took. */
    long matchingNanos();

    /** The time that blocks and orderings took. */
    long orderingNanos();

    /** {@link Kernel#VECTOR} or {@link Kernel#SCALAR}. */
    Kernel kernel();

    /** A sentence on why that kernel is in use. */
    String kernelReason();

    /** The threads that the last factorization ran on. */
    int threadsUsed();

    /** A sentence on why the last factorization used that many threads. */
    String threadsReason();

    /** The threads that the last solve ran on. */
    int solveThreadsUsed();

    /** The factorizations of any kind that succeeded. */
    long factorizations();

    /** The calls of {@code factor} that pivoted again: after a failed check, or to undo a costly exchange. */
    long repivots();

    /** Whether the last factorization was one of the {@link #repivots}. */
    boolean repivoted();

    /** The factorizations that needed a {@link Recovery}; {@link SparseLu#lastRecovery()} describes one. */
    long recoveries();

    /** The rows that the last factorization computed again, with pivoting, if it {@link #repivoted}. */
    int rowsRecomputed();

    /** The rows that the last factorization computed with the pivots that it already had. */
    int rowsKept();

    /** The rows whose pivot is not the one that the analysis put on the diagonal. */
    int offDiagonalPivots();

    /** How often the pattern of the factors was set or changed; schedules are rebuilt only after that. */
    long structureChanges();

    /** The bytes held in factors, plans and workspaces, to within small arrays. */
    long memoryBytes();

    /** Reasons to distrust the present factors, such as growth or a pivot lost in rounding; usually empty. */
    List<String> warnings();
}
