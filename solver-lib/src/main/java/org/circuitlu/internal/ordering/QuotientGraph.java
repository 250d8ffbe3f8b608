package org.circuitlu.internal.ordering;

import java.util.Arrays;

/**
 * A graph under elimination, in no more room than it began with. A vertex starts as a <em>variable</em>. Once
 * eliminated it is an <em>element</em>, which stands for the clique of its neighbours, until a later element covers it.
 * Variables with the same neighbours merge into one of greater weight.
 *
 * <p>A supply rail is a neighbour of many pivots, and reading its long list for each would take quadratic time. So such
 * a variable <em>rests</em>: it joins the new element, but its list and degree stay as they were. When its list may have
 * become short, or it is the pivot, it wakes and follows each entry to the element that now stands for it.
 */
final class QuotientGraph {
    /** A vertex's numbers lie together in {@link #node}, so that a large graph costs one cache miss a visit. */
    static final int FIELDS = 8;

    /** The rows that a variable stands for: negated while it is in the newest element, zero once it is gone. */
    static final int WEIGHT = 0;
    /** For a variable, a bound on the weight of its neighbours. For an element, its weight, or zero once covered. */
    static final int DEGREE = 1;
    /** Where a variable's list starts. For an element, the position at which it was covered, or ROOT. */
    static final int START = 2;
    /** Where the variables start and end: a variable's in {@link #lists}, an element's in {@link #members}. */
    private static final int VARIABLES = 3;

    private static final int END = 4;
    /** For an element, {@link #epoch} plus its weight outside the newest element; stale if below the epoch. */
    private static final int OUTSIDE = 5;
    /** The elements that a resting variable has missed. For a covered element, the complement of one that covers it. */
    private static final int LINK = 6;

    private static final int MARK = 7;

    /** No list up to this length rests. */
    private static final int LONG_LIST = 24;

    /** Nor does one that could soon be the pivot: up to so many times as long as the new element, or so much longer. */
    private static final int TIMES_THE_ELEMENT = 6;

    private static final int BEYOND_THE_ELEMENT = 96;

    /** A list is taken to shrink twice as fast as in its last rest, within these numbers of entries for a miss. */
    private static final float FASTEST_LOSS = 2;

    private static final float SLOWEST_LOSS = 0.125f;

    final int[] node;

    /** The variables of each element, oldest element first. */
    final int[] members;

    /** The newest element's members: those that rest from {@code newest}, the others from {@code awake}. */
    int newest;

    int awake;
    int membersEnd;

    /** The sum of the list that was last updated. */
    int listSum;

    /** The entries read since the caller last cleared this. */
    int steps;

    private final int n;

    /** Each variable's elements, then its variables. A list never outgrows its first room. */
    private final int[] lists;

    /** By how much less than {@link #FASTEST_LOSS} each list is taken to shrink. */
    private final float[] slowness;

    private int epoch = 1;
    private int heaviest;
    private int marks;
    private int pivot;
    private int position;

    QuotientGraph(Graph graph) {
        n = graph.size();
        lists = Arrays.copyOf(graph.adjacent(), graph.arcs());
        // Live elements never hold more than the arcs that they replaced; the rest is room for the newest.
        members = new int[Math.addExact(graph.arcs(), 2 * n)];
        node = new int[Math.multiplyExact(FIELDS, n)];
        slowness = new float[n];
        int[] start = graph.start();
        for (int v = 0; v < n; v++) {
            begin(FIELDS * v, start[v], start[v + 1]);
        }
    }

    private void begin(int at, int from, int to) {
        node[at + WEIGHT] = 1;
        node[at + DEGREE] = to - from;
        node[at + START] = from;
        node[at + VARIABLES] = from;
        node[at + END] = to;
    }

    /** Returns the weight of a variable's neighbours in its latest element. */
    int latestClique(int v) {
        int at = FIELDS * v;
        return node[at + VARIABLES] > node[at + START]
                ? Math.max(0, node[FIELDS * lists[node[at + START]] + DEGREE] - node[at + WEIGHT])
                : 0;
    }

    /** Forms the new element from the pivot's variables and the members of its elements, which it covers. */
    void openElement(int variable, int[] order, int ordered) {
        if (members.length - membersEnd < n) {
            compact(order, ordered);
        }
        pivot = variable;
        position = ordered;
        int at = FIELDS * pivot;
        if (node[at + LINK] > 0) {
            wake(pivot);
        }
        remove(pivot);
        newest = membersEnd;
        awake = newest;
        for (int p = node[at + START], end = node[at + VARIABLES]; p < end; p++) {
            int element = FIELDS * lists[p];
            cover(element);
            gather(members, node[element + VARIABLES], node[element + END]);
        }
        gather(lists, node[at + VARIABLES], node[at + END]);
        if (!measureByMembers(LONG_LIST)) {
            nextEpoch();
            restLongLists();
            if (awake == newest) {
                measureByMembers(Integer.MAX_VALUE);
            } else {
                measureByElements();
            }
        }
    }

    /** Ends the new element, whose members are those before {@link #membersEnd}. */
    void closeElement(int elementWeight) {
        int at = FIELDS * pivot;
        node[at + DEGREE] = elementWeight;
        node[at + START] = Elimination.ROOT;
        node[at + VARIABLES] = newest;
        node[at + END] = membersEnd;
        heaviest = Math.max(heaviest, elementWeight);
        nextEpoch();
    }

    void remove(int variable) {
        node[FIELDS * variable + WEIGHT] = 0;
        node[FIELDS * variable + DEGREE] = 0;
    }

    /**
     * Drops from a member's list all that the new element covers, puts that element first, and bounds the member's
     * degree outside it. Tells whether the member has any neighbour there.
     */
    boolean updateList(int v) {
        int at = FIELDS * v;
        int first = node[at + START];
        int end = first;
        int p = first;
        long beyond = 0;
        int sum = 0;
        for (int stop = node[at + VARIABLES]; p < stop; p++) {
            int element = lists[p];
            int extra = node[FIELDS * element + OUTSIDE] - epoch;
            if (extra > 0) {
                beyond += extra;
                sum += element;
                lists[end++] = element;
            } else {
                cover(FIELDS * element);
            }
        }
        int firstVariable = end;
        for (int stop = node[at + END]; p < stop; p++) {
            int u = lists[p];
            int rows = node[FIELDS * u + WEIGHT];
            if (rows > 0) {
                beyond += rows;
                sum += u;
                lists[end++] = u;
            }
        }
        steps += p - first;
        // The pivot, or an element that it covers, has left the list, so there is room for one more.
        lists[end] = lists[firstVariable];
        lists[firstVariable] = lists[first];
        lists[first] = pivot;
        node[at + VARIABLES] = firstVariable + 1;
        node[at + END] = end + 1;
        node[at + DEGREE] = (int) Math.min(node[at + DEGREE], beyond);
        listSum = sum;
        return end > first;
    }

    /** Tells whether two members that are up to date have the same list. */
    boolean areTwins(int u, int v) {
        if (length(u) != length(v)) {
            return false;
        }
        int mark = nextMark();
        for (int p = node[FIELDS * u + START] + 1, end = node[FIELDS * u + END]; p < end; p++) {
            node[FIELDS * lists[p] + MARK] = mark;
        }
        for (int p = node[FIELDS * v + START] + 1, end = node[FIELDS * v + END]; p < end; p++) {
            if (node[FIELDS * lists[p] + MARK] != mark) {
                return false;
            }
        }
        return true;
    }

    private int length(int v) {
        return node[FIELDS * v + END] - node[FIELDS * v + START];
    }

    private void cover(int at) {
        node[at + DEGREE] = 0;
        node[at + START] = position;
        node[at + LINK] = ~pivot;
    }

    private void gather(int[] source, int from, int to) {
        int end = membersEnd;
        for (int p = from; p < to; p++) {
            int v = source[p];
            int rows = node[FIELDS * v + WEIGHT];
            if (rows > 0) {
                node[FIELDS * v + WEIGHT] = -rows;
                members[end++] = v;
            }
        }
        membersEnd = end;
    }

    /** Finds how much of each neighbouring element lies outside the new one. Gives up at a list that is too long. */
    private boolean measureByMembers(int longest) {
        int now = epoch;
        for (int q = newest; q < membersEnd; q++) {
            int at = FIELDS * members[q];
            if (node[at + END] - node[at + START] > longest) {
                return false;
            }
            int negatedWeight = node[at + WEIGHT];
            for (int p = node[at + START], end = node[at + VARIABLES]; p < end; p++) {
                int element = FIELDS * lists[p];
                int known = node[element + OUTSIDE];
                node[element + OUTSIDE] = (known >= now ? known : now + node[element + DEGREE]) + negatedWeight;
            }
        }
        return true;
    }

    /** Finds the same where some members rest, by adding up what is left of each element. */
    private void measureByElements() {
        for (int q = awake; q < membersEnd; q++) {
            int at = FIELDS * members[q];
            for (int p = node[at + START], end = node[at + VARIABLES]; p < end; p++) {
                int element = FIELDS * lists[p];
                if (node[element + OUTSIDE] < epoch && node[element + DEGREE] > 0) {
                    node[element + OUTSIDE] = epoch + weightLeft(node[element + VARIABLES], node[element + END]);
                }
            }
        }
    }

    private int weightLeft(int from, int to) {
        int left = 0;
        for (int q = from; q < to; q++) {
            left += Math.max(0, node[FIELDS * members[q] + WEIGHT]);
        }
        steps += to - from;
        return left;
    }

    private void restLongLists() {
        long size = membersEnd - newest;
        float shortList = Math.max(LONG_LIST, Math.min(TIMES_THE_ELEMENT * size, size + BEYOND_THE_ELEMENT));
        for (int q = newest; q < membersEnd; q++) {
            int v = members[q];
            int missed = node[FIELDS * v + LINK];
            boolean rests = length(v) - (missed == 0 ? 0 : missed * (FASTEST_LOSS - slowness[v])) > shortList;
            if (missed > 0 && !rests) {
                wake(v);
                rests = length(v) > shortList;
                if (rests) {
                    lists[node[FIELDS * v + END]++] = pivot; // to find this element when it next wakes
                }
            }
            if (rests) {
                node[FIELDS * v + LINK]++;
                members[q] = members[awake];
                members[awake++] = v;
            }
        }
    }

    /** Brings a list up to date, but for the element that is open. Rows that went without an element are dropped. */
    private void wake(int v) {
        int at = FIELDS * v;
        int mark = nextMark();
        int firstVariable = node[at + START];
        int end = firstVariable;
        for (int p = end, stop = node[at + END]; p < stop; p++) {
            int u = uncovered(lists[p]);
            if (node[FIELDS * u + WEIGHT] != 0) {
                lists[end++] = u;
            } else if (node[FIELDS * u + DEGREE] > 0 && node[FIELDS * u + MARK] != mark) {
                node[FIELDS * u + MARK] = mark;
                lists[end++] = lists[firstVariable];
                lists[firstVariable++] = u;
            }
        }
        steps += length(v);
        float loss = 2f * (node[at + END] - end) / node[at + LINK];
        slowness[v] = FASTEST_LOSS - Math.max(SLOWEST_LOSS, Math.min(FASTEST_LOSS, loss));
        node[at + VARIABLES] = firstVariable;
        node[at + END] = end;
        node[at + DEGREE] = n;
        node[at + LINK] = 0;
    }

    /** Follows the links of covered elements to their end, and then points each of them there. */
    private int uncovered(int from) {
        int top = from;
        while (node[FIELDS * top + LINK] < 0) {
            top = ~node[FIELDS * top + LINK];
        }
        for (int u = from; u != top; ) {
            int next = ~node[FIELDS * u + LINK];
            node[FIELDS * u + LINK] = ~top;
            u = next;
        }
        return top;
    }

    /** Slides the live elements to the front. Of the rows in the order, only they have a degree. */
    private void compact(int[] order, int ordered) {
        int end = 0;
        for (int k = 0; k < ordered; k++) {
            int at = FIELDS * order[k];
            if (node[at + DEGREE] > 0) {
                int length = node[at + END] - node[at + VARIABLES];
                System.arraycopy(members, node[at + VARIABLES], members, end, length);
                node[at + VARIABLES] = end;
                end += length;
                node[at + END] = end;
            }
        }
        membersEnd = end;
    }

    private void nextEpoch() {
        epoch = epoch > Integer.MAX_VALUE - 2L * (n + 1) ? restart(OUTSIDE) : epoch + heaviest + 1;
    }

    private int nextMark() {
        marks = marks == Integer.MAX_VALUE ? restart(MARK) : marks + 1;
        return marks;
    }

    /** Clears a field whose counter has run out, and returns the counter's first value. */
    private int restart(int field) {
        for (int at = field; at < node.length; at += FIELDS) {
            node[at] = 0;
        }
        return 1;
    }
}
