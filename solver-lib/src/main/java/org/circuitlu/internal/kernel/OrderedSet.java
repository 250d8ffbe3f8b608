package org.circuitlu.internal.kernel;

/** A set of small integers that gives up its least member quickly: a bit a member, and a bit for each 64 of those. */
public final class OrderedSet {
    private final long[] words;
    private final long[] summary;

    /** No summary word before this one has a bit set. */
    private int lowest = Integer.MAX_VALUE;

    private int size;

    /** Creates an empty set for members below {@code bound}. */
    public OrderedSet(int bound) {
        words = new long[(bound >> 6) + 1];
        summary = new long[(bound >> 12) + 1];
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** Adds a number that is not a member. */
    public void add(int member) {
        words[member >> 6] |= 1L << member;
        summary[member >> 12] |= 1L << (member >> 6);
        lowest = Math.min(lowest, member >> 12);
        size++;
    }

    /** Removes and returns the least member. */
    public int poll() {
        int group = lowest;
        long groupBits = summary[group];
        while (groupBits == 0) {
            groupBits = summary[++group];
        }
        int word = (group << 6) + Long.numberOfTrailingZeros(groupBits);
        long bits = words[word];
        long rest = bits & (bits - 1);
        words[word] = rest;
        // Without a branch: whether a word runs empty is a coin toss in sparse rows.
        summary[group] = groupBits & (groupBits - 1 + ((rest | -rest) >>> 63));
        lowest = --size == 0 ? Integer.MAX_VALUE : group;
        return (word << 6) + Long.numberOfTrailingZeros(bits);
    }

    /** Removes whichever of {@code from .. to} are members. */
    public void removeRange(int from, int to) {
        for (int word = from >> 6; word <= to >> 6; word++) {
            long range = (word == from >> 6 ? -1L << from : -1L) & (word == to >> 6 ? -1L >>> ~to : -1L);
            size -= Long.bitCount(words[word] & range);
            words[word] &= ~range;
            if (words[word] == 0) {
                summary[word >> 6] &= ~(1L << word);
            }
        }
        if (size == 0) {
            lowest = Integer.MAX_VALUE;
        }
    }
}
