package org.circuitlu.internal.ordering;

/**
 * Vertices by score, the lowest first and the newest among equals, in constant time. Buckets are spaced like floats
 * with seven bits of fraction: whole scores below 256 are told apart, larger ones within one percent.
 */
final class ScoreQueue {
    private static final int DROPPED_BITS = 16;
    private static final int BITS_OF_ONE = 0x3f800000;

    /**
     * Doubly linked lists. Node v + 1 is vertex v, and a head for each bucket follows. Node 0 ends every list and is
     * both neighbours of a vertex outside the queue; what is stored there is never read, which saves all branches.
     */
    private final int[] next;

    private final int[] previous;
    /** A set bit for every bucket that may hold a vertex; none lies before word {@link #firstWord}. */
    private final long[] occupied;

    private final int firstHead;
    private final int lastBucket;
    private int firstWord;

    ScoreQueue(int size, float largestScore) {
        firstHead = size + 1;
        lastBucket = bucketOf(largestScore);
        next = new int[firstHead + lastBucket + 1];
        previous = new int[firstHead];
        occupied = new long[lastBucket / Long.SIZE + 1];
    }

    private static int bucketOf(float score) {
        return (Float.floatToRawIntBits(score + 1) - BITS_OF_ONE) >> DROPPED_BITS;
    }

    /** Adds a vertex that is not in the queue. */
    void add(int vertex, float score) {
        int bucket = Math.max(0, Math.min(lastBucket, bucketOf(score)));
        int head = firstHead + bucket;
        int node = vertex + 1;
        int first = next[head];
        next[node] = first;
        previous[node] = head;
        next[head] = node;
        previous[first] = node;
        occupied[bucket >> 6] |= 1L << bucket;
        firstWord = Math.min(firstWord, bucket >> 6);
    }

    /** Removes a vertex if it is in the queue. */
    void remove(int vertex) {
        int node = vertex + 1;
        int before = previous[node];
        int after = next[node];
        next[before] = after;
        previous[after] = before;
        next[node] = 0;
        previous[node] = 0;
    }

    /** Removes and returns the best vertex, or returns -1 if there is none. */
    int poll() {
        for (; firstWord < occupied.length; firstWord++) {
            for (; occupied[firstWord] != 0; occupied[firstWord] &= occupied[firstWord] - 1) {
                int node = next[firstHead + firstWord * Long.SIZE + Long.numberOfTrailingZeros(occupied[firstWord])];
                if (node != 0) {
                    remove(node - 1);
                    return node - 1;
                }
            }
        }
        return -1;
    }
}
