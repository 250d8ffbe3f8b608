package org.circuitlu.internal.factor;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.circuitlu.internal.kernel.Factors;

/**
 * Gives rows of the factors their room while threads pivot. A row that is computed again stays where it is if it fits,
 * so plans that hold its addresses stay good. The arrays cannot grow under running threads: when one is full the run is
 * interrupted, {@link #grow} lengthens it, and the run resumes.
 */
final class RowAllocator {
    private static final int MAX_CHUNK = 8192;

    /** Rows that follow each other in a chunk are stored by one copy, and streamed by a solve. */
    private static final int LONGEST_IN_CHUNK = 256;

    private final Factors factors;
    private final long predictedEntries;
    private final int chunk;
    private final Arena values = new Arena();
    private final Arena indices = new Arena();

    // By row, and written only by the thread that computes it. A room of -1 has never been given.
    private final int[] lowerRoom;
    private final int[] upperRoom;
    private final int[] listHome;
    private final int[] listRoom;

    /** Whether any address changed. Threads only ever set it, and it is read after they have ended. */
    private boolean moved;

    RowAllocator(Factors factors, int firstValue, long predictedEntries) {
        this.factors = factors;
        this.predictedEntries = predictedEntries;
        chunk = (int) Math.max(8, Math.min(MAX_CHUNK, predictedEntries / 32));
        lowerRoom = new int[factors.n];
        upperRoom = new int[factors.n];
        listHome = new int[factors.n];
        listRoom = new int[factors.n];
        Arrays.fill(lowerRoom, -1);
        Arrays.fill(upperRoom, -1);
        Arrays.fill(listRoom, -1);
        values.top.set(firstValue);
        indices.top.set(factors.matrixEntries());
    }

    /** Allocates for the predicted fill, unless that has been done. */
    void reservePredicted() {
        if (values.capacity == 0) {
            long spare = 2L * chunk + 16;
            // The entries outside the blocks are among those predicted, and have their room already.
            long entries = predictedEntries - factors.offBlockStart[factors.n];
            resize(values.top.get() + spare + entries + entries / 32, indices.top.get() + spare + indexCount(entries));
        }
    }

    /** Lengthens whichever array was full, and returns false if neither was. */
    boolean grow() {
        boolean full = values.full || indices.full;
        if (full) {
            resize(values.nextCapacity(), indices.nextCapacity());
        }
        return full;
    }

    /** Whether any row moved since the last call. */
    boolean takeMoved() {
        boolean any = moved;
        moved = false;
        return any;
    }

    long memoryBytes() {
        return 16L * factors.n;
    }

    /** L needs an index an entry, but the supernodes of U share theirs, and long rows are mostly in supernodes. */
    private long indexCount(long entries) {
        long offDiagonal = entries - factors.n;
        return Math.min(offDiagonal + offDiagonal / 32, offDiagonal * 9 / 16 + 4L * factors.n);
    }

    private void resize(long valueCount, long indexCount) {
        long limit = MemoryBudget.maxScalars(factors.width);
        if (values.capacity == limit && values.full || indices.capacity == limit && indices.full) {
            MemoryBudget.require(factors.n, factors.width, factors.matrixEntries(), limit);
        }
        try {
            factors.reserve((int) Math.min(limit, valueCount), (int) Math.min(limit, indexCount));
        } catch (OutOfMemoryError tooLarge) {
            long entries = values.capacity == 0 ? predictedEntries : valueCount - factors.matrixEntries();
            throw MemoryBudget.heapTooSmall(factors.n, factors.width, factors.matrixEntries(), entries);
        }
        values.resize((int) Math.min(limit, valueCount));
        indices.resize((int) Math.min(limit, indexCount));
    }

    /** A row that outgrew its room gets spare room, which bounds what all its moves can leave behind. */
    private static int roomFor(int count, int oldRoom) {
        return oldRoom < 0 ? count : count + count / 4 + 1;
    }

    /** One thread's view. L and U come from separate chunks, so that a solve streams through only one of them. */
    final class Cursor {
        private final Stream lowerValues = new Stream(values);
        private final Stream lowerIndices = new Stream(indices);
        private final Stream upperValues = new Stream(values);
        private final Stream upperIndices = new Stream(indices);

        /** Places a row; a {@code joined} one shares the U indices of the row before. False if an array is full. */
        boolean place(int row, int lowerCount, int upperCount, boolean joined) {
            int list = joined ? factors.upperIndex(row - 1) + 1 : listHome[row];
            boolean asBefore = lowerCount == factors.lowerCount(row)
                    && upperCount == factors.upperCount(row)
                    && list == factors.upperIndex(row)
                    && (joined || upperCount <= listRoom[row]);
            return asBefore && lowerRoom[row] >= 0 || move(row, lowerCount, upperCount, joined);
        }

        private boolean move(int row, int lowerCount, int upperCount, boolean joined) {
            int lowerIndex = factors.lowerIndex(row);
            int lowerValue = factors.lowerValue(row);
            int upperValue = factors.upperValue(row);
            int home = listHome[row];
            int newLowerRoom = lowerRoom[row];
            int newUpperRoom = upperRoom[row];
            int newListRoom = listRoom[row];
            boolean fits = lowerCount <= newLowerRoom && upperCount <= newUpperRoom;
            if (lowerCount > newLowerRoom) {
                newLowerRoom = roomFor(lowerCount, newLowerRoom);
                lowerIndex = lowerIndices.take(newLowerRoom);
                lowerValue = lowerValues.take(newLowerRoom + 1);
            }
            if (upperCount > newUpperRoom) {
                newUpperRoom = roomFor(upperCount, newUpperRoom);
                upperValue = upperValues.take(newUpperRoom);
            }
            if (!joined && upperCount > newListRoom) {
                newListRoom = roomFor(upperCount, newListRoom);
                home = upperIndices.take(newListRoom);
            }
            if ((lowerIndex | lowerValue | upperValue | home) < 0) {
                return false;
            }
            int upperIndex = joined ? factors.upperIndex(row - 1) + 1 : home;
            if (!moved && (!fits || upperIndex != factors.upperIndex(row))) {
                moved = true;
            }
            lowerRoom[row] = newLowerRoom;
            upperRoom[row] = newUpperRoom;
            listRoom[row] = newListRoom;
            listHome[row] = home;
            factors.placeLower(row, lowerIndex, lowerValue, lowerCount);
            factors.placeUpper(row, upperIndex, upperValue, upperCount);
            return true;
        }
    }

    /** The unused end of one array. */
    private static final class Arena {
        final AtomicInteger top = new AtomicInteger();

        /** Changed between runs only. */
        int capacity;

        /** Threads only ever set it, and it is read after they have ended. */
        boolean full;

        int take(int count) {
            int start;
            do {
                start = top.get();
                if (count > capacity - start) {
                    full = true;
                    return -1;
                }
            } while (!top.compareAndSet(start, start + count));
            return start;
        }

        long nextCapacity() {
            return full ? capacity + capacity / 3L + 64 : capacity;
        }

        void resize(int newCapacity) {
            capacity = newCapacity;
            full = false;
        }
    }

    private final class Stream {
        private final Arena arena;
        private int next;
        private int end;

        Stream(Arena arena) {
            this.arena = arena;
        }

        int take(int count) {
            if (count > end - next) {
                // A long row gets room of its own, since it would waste much of a chunk.
                if (count > Math.min(chunk / 4, LONGEST_IN_CHUNK)) {
                    return arena.take(count);
                }
                int start = arena.take(chunk);
                if (start < 0) {
                    return -1;
                }
                next = start;
                end = start + chunk;
            }
            next += count;
            return next - count;
        }
    }
}
