package org.circuitlu.internal.factor;

import org.circuitlu.internal.kernel.Arithmetic;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.team.FinishFlags;

/** One thread's scratch space for re-factorization. */
final class Workspace {
    final Factors factors;
    final Arithmetic arithmetic;

    /** The dense row of the row loop; zero between rows. */
    final double[] x;

    /** Whether other threads are at work, so that rows must be waited for. */
    boolean shared;

    private final FinishFlags flags;
    private final int thread;
    private int[] slots = new int[0];
    private double[] panel = new double[0];

    Workspace(Workshop shop, int thread) {
        this.thread = thread;
        factors = shop.matrix().factors;
        arithmetic = shop.matrix().arithmetic;
        flags = shop.flags();
        x = new double[factors.width * factors.n];
    }

    /** Makes room for panels of this many doubles. */
    void reservePanel(int size) {
        if (size > panel.length) {
            panel = new double[size];
            slots = new int[factors.n];
        }
    }

    double[] panel() {
        return panel;
    }

    /** For each column of the present panel, where its lanes start in {@link #panel()}. */
    int[] slots() {
        return slots;
    }

    /** Waits until {@code source} may be used by {@code row}. Returns false if the run is interrupted first. */
    boolean await(int source, int row) {
        return !shared || flags.await(source, thread, row);
    }

    long memoryBytes() {
        return 8L * (x.length + panel.length) + 4L * slots.length;
    }
}
