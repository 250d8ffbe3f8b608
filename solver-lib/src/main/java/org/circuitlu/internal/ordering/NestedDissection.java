package org.circuitlu.internal.ordering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Incomplete nested dissection, as in the paper: separators split the graph until the parts are small, then constrained
 * minimum degree orders the whole, so that each part is ordered knowing its boundary.
 *
 * <p>The parts of one depth form a wave of jobs. Each writes only its own vertices and draws its random numbers from
 * its own seed, so the threads do not change the result.
 */
final class NestedDissection {
    /** Minimum degree orders parts of this size as well as dissection does. */
    static final int LEAF_SIZE = 200;

    /** A large graph is split into about this many parts: deeper separators cost time and hold few of the flops. */
    private static final int MOST_PARTS = 400;

    /** A classroom graph is still cut about twice, down to parts of four. */
    private static final int FEWEST_PARTS = 5;

    private static final int SMALLEST_LEAF = 4;

    /** Lopsided cuts could go on for long, each at the price of the whole part. */
    private static final int DEEPEST = 24;

    private final Graph graph;
    private final int leafSize;
    private final Runnable checkpoint;
    /** Zero inside the leaves, and the higher the later a separator is eliminated. */
    private final int[] group;

    private List<Part> wave;
    private int depth;

    private final AtomicLong nanos = new AtomicLong();

    /** A connected subgraph, the job that splits it, and what that leaves for the next wave. Larger parts sort first. */
    private final class Part implements Runnable, Comparable<Part> {
        final Graph graph;
        final int[] vertices;
        final List<Part> children = new ArrayList<>();

        Part(Graph graph, int[] vertices) {
            this.graph = graph;
            this.vertices = vertices;
        }

        @Override
        public void run() {
            long began = System.nanoTime();
            split(this, DEEPEST + 1 - depth);
            nanos.addAndGet(System.nanoTime() - began);
        }

        @Override
        public int compareTo(Part other) {
            return Integer.compare(other.vertices.length, vertices.length);
        }
    }

    NestedDissection(Graph graph, Runnable checkpoint) {
        this.graph = graph;
        this.checkpoint = checkpoint;
        int n = graph.size();
        leafSize = leafSize(n);
        group = new int[n];
        Part whole = new Part(graph, Permutations.identity(n));
        addComponents(whole, new byte[n]);
        wave = List.of(whole);
    }

    /** Returns the size of the largest part that is not cut, in a graph of n vertices. */
    static int leafSize(int n) {
        return Math.max(n / MOST_PARTS, Math.max(SMALLEST_LEAF, Math.min(LEAF_SIZE, n / FEWEST_PARTS)));
    }

    /** Returns the jobs of the next depth, largest first; none when all is done. The last wave must have been run. */
    List<Runnable> nextWave() {
        List<Part> parts = new ArrayList<>();
        if (depth < DEEPEST) {
            for (Part part : wave) {
                parts.addAll(part.children);
            }
        }
        Collections.sort(parts);
        wave = parts;
        depth++;
        return new ArrayList<>(parts);
    }

    /** Returns the time that the jobs took, summed over threads. */
    long nanos() {
        return nanos.get();
    }

    /** Returns the order, once every wave has run. */
    int[] order() {
        return MinimumDegree.of(graph, Score.MEAN_DEFICIENCY, group, DEEPEST + 1, checkpoint)
                .order();
    }

    private void split(Part part, int separatorGroup) {
        Separator separator = Bisection.of(part.graph, part.vertices[0], checkpoint);
        if (separator.splits()) {
            for (int v = 0; v < part.vertices.length; v++) {
                if (separator.side[v] == Separator.BETWEEN) {
                    group[part.vertices[v]] = separatorGroup;
                }
            }
            addComponents(part, separator.side);
        }
    }

    /** Adds the components outside the separator that are larger than a leaf, each numbered breadth first. */
    private void addComponents(Part part, byte[] side) {
        int n = part.graph.size();
        int[] start = part.graph.start();
        int[] adjacent = part.graph.adjacent();
        int[] renamed = new int[n]; // one-based within the component
        int[] queue = new int[n];
        int[] subStart = new int[n + 1];
        int[] subAdjacent = new int[part.graph.arcs()];
        for (int root = 0; root < n; root++) {
            if (renamed[root] != 0 || side[root] == Separator.BETWEEN) {
                continue;
            }
            queue[0] = root;
            renamed[root] = 1;
            int size = 1;
            int arcs = 0;
            for (int next = 0; next < size; next++) {
                for (int p = start[queue[next]], stop = start[queue[next] + 1]; p < stop; p++) {
                    int u = adjacent[p];
                    if (side[u] != Separator.BETWEEN) {
                        if (renamed[u] == 0) {
                            queue[size++] = u;
                            renamed[u] = size;
                        }
                        subAdjacent[arcs++] = renamed[u] - 1;
                    }
                }
                subStart[next + 1] = arcs;
            }
            if (size > leafSize) {
                Graph component = new Graph(size, Arrays.copyOf(subStart, size + 1), Arrays.copyOf(subAdjacent, arcs));
                int[] vertices = Permutations.gather(part.vertices, Arrays.copyOf(queue, size));
                part.children.add(new Part(component, vertices));
            }
        }
    }
}
