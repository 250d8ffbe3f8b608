package org.circuitlu.internal.factor;

import org.circuitlu.internal.kernel.Factors;

/** Consecutive rows that one kernel computes with the pivots that they already have. */
abstract sealed class Step permits RowLoop, FlatList, Panel {
    final int from;
    final int to;

    /** By the {@link CostModel}. */
    final long cost;

    Step(int from, int to, long cost) {
        this.from = from;
        this.to = to;
        this.cost = cost;
    }

    /**
     * Computes the rows. Returns false if the run was interrupted, or if a pivot is unusable or leaves an entry of U
     * above {@code limit}; the rows then hold nothing of use.
     */
    abstract boolean run(Workspace workspace, double limit);

    /** Makes room for {@link #run}, so that it allocates nothing on whichever thread comes to it. */
    abstract void reserve(Workspace workspace, boolean aligned);

    /** Passes the earlier rows that {@link #run} waits for, in its order, each with the share of work done by then. */
    abstract void forEachSource(Factors f, SourceVisitor visitor);

    abstract long memoryBytes();

    interface SourceVisitor {
        void visit(int source, double shareDone);
    }
}
