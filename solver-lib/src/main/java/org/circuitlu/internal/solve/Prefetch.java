package org.circuitlu.internal.solve;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Factors;

/**
 * Reads one number from each cache line that a window of operations will need. The processor sees no pattern in short
 * rows, in rows taken backward or in regrouped ones, and waits for memory at each; this fetches them several times as
 * fast. An operand names a granule of the values, or else of the indices, in its lowest bit.
 */
final class Prefetch {
    /** Smaller factors stay in the caches between solves. */
    private static final int CACHED_DOUBLES = 600_000;

    /** A granule is four cache lines: 2⁵ doubles or 2⁶ indices. */
    private static final int VALUE_SHIFT = 5;

    private static final int INDEX_SHIFT = 6;

    /** Ranges read side by side. Each is fetched ahead on its own, so a few together double the rate. */
    private static final int STREAMS = 4;

    /** Any thread writes it, and none reads it. */
    @SuppressWarnings("UnusedVariable")
    private static long lastRead;

    private final Factors f;
    private final boolean[] noted;
    private int[] granules = new int[64];
    private int count;

    Prefetch(Factors factors) {
        f = factors;
        int most = Math.max(f.values().length >> VALUE_SHIFT, f.indices().length >> INDEX_SHIFT);
        noted = new boolean[f.values().length > CACHED_DOUBLES ? 2 * most + 2 : 0];
    }

    /** Runs a group of fetches, and returns where it ends. */
    static int run(Factors f, int[] code, int at) {
        double[] v = f.values();
        int[] c = f.indices();
        int q = at;
        long sum = 0;
        for (int granule = code[q]; granule >= 0; granule = code[++q]) {
            if ((granule & 1) == 0) {
                int p = granule >> 1 << VALUE_SHIFT;
                sum |= Double.doubleToRawLongBits(v[p])
                        | Double.doubleToRawLongBits(v[p + 8])
                        | Double.doubleToRawLongBits(v[p + 16])
                        | Double.doubleToRawLongBits(v[p + 24]);
            } else {
                int p = granule >> 1 << INDEX_SHIFT;
                sum |= c[p] | c[p + 16] | c[p + 32] | c[p + 48];
            }
        }
        // The compiler would drop reads that nothing depends on.
        lastRead = sum;
        return q;
    }

    void noteValues(int address, int scalars) {
        if (noted.length > 0 && scalars > 0) {
            note(f.width * address, f.width * scalars, f.values().length, VALUE_SHIFT, 0);
        }
    }

    void noteIndices(int address, int indices) {
        if (noted.length > 0 && indices > 0) {
            note(address, indices, f.indices().length, INDEX_SHIFT, 1);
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

    private void note(int from, int length, int arrayLength, int shift, int array) {
        int last = Math.min(from + length - 1 >> shift, (arrayLength >> shift) - 1);
        for (int granule = 2 * (from >> shift) + array; granule <= 2 * last + array; granule += 2) {
            if (!noted[granule]) {
                noted[granule] = true;
                granules = count < granules.length ? granules : Arrays.copyOf(granules, 2 * count);
                granules[count++] = granule;
            }
        }
    }
}
