package org.circuitlu.internal.solve;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Factors;

/**
 * Reads one number from each cache line that a window of operations will need. The processor sees no pattern in short
 * rows, in rows taken backward or in regrouped ones, and waits for memory at each; this fetches them several times as
 * fast. An operand is the number of a granule, and in its lowest two bits the array.
 */
final class Prefetch {
    /** Smaller factors stay in the caches between solves. */
    private static final int CACHED_DOUBLES = 600_000;

    /** A granule is 2⁵ doubles or 2⁶ indices, which are four cache lines, or 2⁵ rows of a block's work vector. */
    private static final int SHIFT = 5;

    private static final int VALUES = 0;
    private static final int INDICES = 1;
    private static final int ROWS = 2;

    /** Ranges read side by side. Each is fetched ahead on its own, so a few together double the rate. */
    private static final int STREAMS = 4;

    /** Any thread writes it, and none reads it. */
    @SuppressWarnings("UnusedVariable")
    private static long lastRead;

    private final Factors f;
    private final boolean cached;
    private final boolean[] noted;
    private int[] granules = new int[64];
    private int count;

    Prefetch(Factors factors) {
        f = factors;
        cached = f.values().length <= CACHED_DOUBLES;
        int most = cached ? 0 : Math.max(f.values().length, f.indices().length / 2);
        noted = new boolean[4 * (most >> SHIFT) + 4];
    }

    /** Runs a group of fetches, and returns where it ends. */
    static int run(SolveKernel kernel, WorkVector y, int[] code, int at) {
        double[] v = kernel.f.values();
        int[] c = kernel.f.indices();
        int q = at;
        long sum = 0;
        for (int granule = code[q]; granule >= 0; granule = code[++q]) {
            int p = granule >> 2 << SHIFT;
            if ((granule & 3) == VALUES) {
                sum |= bits(v[p]) | bits(v[p + 8]) | bits(v[p + 16]) | bits(v[p + 24]);
            } else if ((granule & 3) == INDICES) {
                sum |= c[2 * p] | c[2 * p + 16] | c[2 * p + 32] | c[2 * p + 48];
            } else if (kernel.lanes > 1) {
                for (int k = p * kernel.lanes, end = k + (kernel.lanes << SHIFT); k < end; k += 8) {
                    sum |= bits(y.re[k]) | (y.im.length > 0 ? bits(y.im[k]) : 0);
                }
            }
        }
        // The compiler would drop reads that nothing depends on.
        lastRead = sum;
        return q;
    }

    void noteValues(int address, int scalars) {
        if (!cached) {
            note(f.width * address, f.width * scalars, f.values().length, VALUES);
        }
    }

    void noteIndices(int address, int indices) {
        if (!cached) {
            note(address / 2, indices / 2 + 1, f.indices().length / 2, INDICES);
        }
    }

    void noteRow(int row) {
        if (!cached) {
            note(row, 1, f.n, ROWS);
        }
    }

    /** The most integers that {@link #write} will write. */
    int length() {
        return count + 1;
    }

    /** Writes the group that fetches what has been noted since the last, if anything, and returns where it ends. */
    int write(int[] code, int at) {
        if (count == 0) {
            return at;
        }
        int q = at;
        code[q++] = ~SolveProgram.shape(SolveProgram.FETCH, SolveProgram.KEEP);
        Arrays.sort(granules, 0, count);
        int share = (count + STREAMS - 1) / STREAMS;
        for (int first = 0; first < share; first++) {
            for (int k = first; k < count; k += share) {
                code[q++] = granules[k];
                noted[granules[k]] = false;
            }
        }
        count = 0;
        return q;
    }

    private static long bits(double number) {
        return Double.doubleToRawLongBits(number);
    }

    /** An array's last granule is left out if it is not whole. */
    private void note(int from, int length, int arrayLength, int array) {
        int last = Math.min((from + length - 1) >> SHIFT, (arrayLength >> SHIFT) - 1);
        for (int granule = 4 * (from >> SHIFT) + array; granule <= 4 * last + array; granule += 4) {
            if (!noted[granule]) {
                noted[granule] = true;
                granules = count < granules.length ? granules : Arrays.copyOf(granules, 2 * count);
                granules[count++] = granule;
            }
        }
    }
}
