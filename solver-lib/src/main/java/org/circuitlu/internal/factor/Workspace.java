package org.circuitlu.internal.factor;

import org.circuitlu.internal.kernel.Arithmetic;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.kernel.KernelChoice;
import org.circuitlu.internal.team.FinishFlags;

/** One thread's scratch space for re-factorization. */
final class Workspace {
    /**
     * Vectors that straddle cache lines make panels about 15 % slower, and Java has no aligned arrays. But the default
     * collector puts an array of half a heap region or more at a region's start, and leaves it there; after its 16 bytes
     * of header, this element then starts a line. Under any other collector only the speed-up is lost.
     */
    static final int PANEL_START = 6;

    /** At least half a region, which is a 2048th of the heap rounded up to a power of two, from 1 to 32 MB. */
    static final int PINNED_DOUBLES = (int) Math.max(
            1 << 16, Math.min(1 << 21, Long.highestOneBit(Runtime.getRuntime().maxMemory() >> 14)));

    final Factors factors;
    final Arithmetic arithmetic;

    final GrowthWatch watch;
    final KernelChoice kernels;

    /** The largest term that this thread has met in the present factorization. */
    double largestTerm;

    /** Whether other threads are at work, so that rows must be waited for. */
    boolean shared;

    private final FinishFlags flags;
    private final int thread;
    private double[] row = new double[0];
    private double[] list = new double[0];
    private int[] slots = new int[0];
    private double[] panel = new double[0];

    Workspace(Workshop shop, int thread) {
        this.thread = thread;
        factors = shop.matrix().factors;
        arithmetic = shop.matrix().arithmetic;
        watch = shop.watch();
        kernels = shop.kernel();
        flags = shop.flags();
    }

    /** The dense row of the row loop; zero between rows. */
    double[] row() {
        if (row.length == 0) {
            row = new double[factors.width * factors.n];
        }
        return row;
    }

    /** Makes room for flat lists of this many doubles. */
    void reserveList(int size) {
        if (size > list.length) {
            list = new double[size];
        }
    }

    double[] list() {
        return list;
    }

    void noteTerm(double size) {
        if (size > largestTerm) {
            largestTerm = size;
        }
    }

    /** Makes room for panels of this many doubles; {@code aligned} spends some megabytes on their speed. */
    void reservePanel(int size, boolean aligned) {
        if (size > 0 && PANEL_START + size > panel.length) {
            panel = new double[Math.max(PANEL_START + size, aligned ? PINNED_DOUBLES : 0)];
            slots = slots.length == 0 ? new int[factors.n] : slots;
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
        return 8L * (row.length + list.length + panel.length) + 4L * slots.length;
    }
}
