package org.circuitlu.internal.matching;

/** A binary heap of the indices 0..n-1, the smallest key first, whose keys can be lowered. */
final class DistanceHeap {
    /** One-based, so that place 0 means absent. */
    private final int[] items;

    private final double[] keys;
    private final int[] place;
    private int size;

    DistanceHeap(int n) {
        items = new int[n + 1];
        keys = new double[n + 1];
        place = new int[n];
    }

    boolean isEmpty() {
        return size == 0;
    }

    double smallestKey() {
        return size == 0 ? Double.POSITIVE_INFINITY : keys[1];
    }

    /** Inserts the item, or lowers its key. */
    void offer(int item, double key) {
        int at = place[item] == 0 ? ++size : place[item];
        for (; at > 1 && keys[at / 2] > key; at /= 2) {
            put(at, items[at / 2], keys[at / 2]);
        }
        put(at, item, key);
    }

    int poll() {
        int smallest = items[1];
        int item = items[size];
        double key = keys[size--];
        int at = 1;
        for (int child = 2; child <= size; child = 2 * at) {
            if (child < size && keys[child + 1] < keys[child]) {
                child++;
            }
            if (keys[child] >= key) {
                break;
            }
            put(at, items[child], keys[child]);
            at = child;
        }
        put(at, item, key);
        place[smallest] = 0;
        return smallest;
    }

    void clear() {
        for (; size > 0; size--) {
            place[items[size]] = 0;
        }
    }

    private void put(int at, int item, double key) {
        items[at] = item;
        keys[at] = key;
        place[item] = at;
    }
}
