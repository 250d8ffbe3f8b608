package org.circuitlu.internal.ordering;

import java.util.Arrays;

/**
 * Vertices by score, the lowest first and the newest among equals, in constant time. Buckets are spaced like floats
 * with seven bits of fraction: whole scores below 256 are told apart, larger ones within one percent.
 */
final class ScoreQueue {
    private static final int DROPPED_BITS = 16;
    private static final int NONE = -1;

    private final int size;
    /** Doubly linked lists over the vertices, followed by one head node for each bucket. */
    private final int[] next;

    private final int[] previous;
    /** A set bit for every bucket that may hold a vertex; none lies before word {@link #firstWord}. */
    private final long[] occupied;

    private final int lastBucket;
    private int firstWord;

    ScoreQueue(int size, float largestScore) {
        this.size = size;
        lastBucket = bucketOf(largestScore);
        next = new int[size + lastBucket + 1];
        previous = new int[size];
        occupied = new long[lastBucket / Long.SIZE + 1];
        Arrays.fill(next, size, next.length, NONE);
        Arrays.fill(previous, NONE);
    }

    private static int bucketOf(float score) {
        return (Float.floatToRawIntBits(score + 1) - Float.floatToRawIntBits(1)) >> DROPPED_BITS;
    }

    /** Adds a vertex that is not in the queue. */
    void add(int vertex, float score) {
        int bucket = Math.max(0, Math.min(lastBucket, bucketOf(score)));
        int head = size + bucket;
        int first = next[head];
        next[vertex] = first;
        previous[vertex] = head;
        next[head] = vertex;
        if (first == NONE) {
            occupied[bucket >> 6] |= 1L << bucket;
            firstWord = Math.min(firstWord, bucket >> 6);
        } else {
            previous[first] = vertex;
        }
    }

    /** Removes a vertex if it is in the queue. */
    void remove(int vertex) {
        int before = previous[vertex];
        if (before != NONE) {
            int after = next[vertex];
            next[before] = after;
            if (after != NONE) {
                previous[after] = before;
            }
            previous[vertex] = NONE;
        }
    }

    /** Removes and returns the best vertex, or returns -1 if there is none. */
    int poll() {
        for (; firstWord < occupied.length; firstWord++) {
            for (; occupied[firstWord] != 0; occupied[firstWord] &= occupied[firstWord] - 1) {
                int vertex = next[size + firstWord * Long.SIZE + Long.numberOfTrailingZeros(occupied[firstWord])];
                if (vertex != NONE) {
                    remove(vertex);
                    return vertex;
                }
            }
        }
        return NONE;
    }
}
