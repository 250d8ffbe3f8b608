package org.circuitlu.internal.team;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.circuitlu.inspect.Trace.Activity;

/**
 * The paper's {@code finish} array. Only the thread that computed a row sets its flag, with a release store, so a
 * thread that sees the flag with an acquire load sees the row as well.
 */
public final class FinishFlags {
    private final ThreadTeam team;

    /** A row is finished while its stamp equals {@link #epoch}, which makes clearing them all free. */
    private final int[] stamps;

    private int epoch = 1;

    /** Creates flags for n rows, none finished. */
    public FinishFlags(int n, ThreadTeam team) {
        this.team = team;
        stamps = new int[n];
    }

    /** Makes every row unfinished; between runs only. */
    public void clearAll() {
        if (++epoch == Integer.MAX_VALUE) {
            Arrays.fill(stamps, 0);
            epoch = 1;
        }
    }

    /** Makes one row unfinished; between runs only. */
    public void clear(int row) {
        stamps[row] = 0;
    }

    /** Publishes a row. */
    public void finish(int row) {
        Shared.STAMP.setRelease(stamps, row, epoch);
    }

    /** Finishes rows {@code from .. to - 1}; {@code shared} says whether other threads may be looking. */
    public void finish(int from, int to, boolean shared) {
        if (shared) {
            for (int row = from; row < to; row++) {
                finish(row);
            }
        } else {
            Arrays.fill(stamps, from, to, epoch);
        }
    }

    /** Whether a row is finished, and so may be read. */
    public boolean isFinished(int row) {
        return (int) Shared.STAMP.getAcquire(stamps, row) == epoch;
    }

    /** {@link #finish(int)} while no other thread is at work. */
    public void finishAlone(int row) {
        stamps[row] = epoch;
    }

    /** {@link #isFinished} while no other thread is at work. */
    public boolean isFinishedAlone(int row) {
        return stamps[row] == epoch;
    }

    /** Waits for a row on behalf of {@code waitingRow}. Returns false if the run is interrupted first. */
    public boolean await(int row, int thread, int waitingRow) {
        return isFinished(row) || awaitEither(row, row, thread, waitingRow);
    }

    /** Waits until one of two rows is finished. Returns false if the run is interrupted first. */
    public boolean awaitEither(int row, int otherRow, int thread, int waitingRow) {
        Tracer tracer = team.tracer();
        if (tracer != null) {
            tracer.await(thread, Activity.DEPENDENCY_WAIT, row);
        }
        for (int round = 0; !isFinished(row) && !isFinished(otherRow); round = team.pause(thread, round)) {
            if (team.isInterrupted()) {
                return false;
            }
        }
        if (tracer != null) {
            tracer.resume(thread, isFinished(otherRow) ? otherRow : row, waitingRow);
        }
        return true;
    }

    /** Apart, so that a program on one thread does not pay for linking it. */
    private static final class Shared {
        static final VarHandle STAMP = MethodHandles.arrayElementVarHandle(int[].class);
    }
}
