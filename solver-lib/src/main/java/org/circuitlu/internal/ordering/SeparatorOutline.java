package org.circuitlu.internal.ordering;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Reads the separators off a postordered elimination tree, so that a drawing shows the order as it finally is. A
 * separator is the chain from the root of a subtree down to where the subtree falls apart.
 */
final class SeparatorOutline {
    /** A chain goes on past side branches as long as its next node holds this share of what is below. */
    private static final double TRUNK_SHARE = 0.9;

    private SeparatorOutline() {}

    private record Subtree(int root, int depth) {}

    /**
     * Returns quadruples (partStart, separatorStart, end, depth) of matrix positions, outermost first.
     *
     * @param subtreeSize the size of the subtree at each place of the final order
     * @param dissected whether each block was ordered by dissection
     */
    static int[] of(DiagonalBlocks blocks, int[] subtreeSize, boolean[] dissected) {
        int leafSize = NestedDissection.leafSize(blocks.size());
        Deque<Subtree> pending = new ArrayDeque<>();
        for (int root = subtreeSize.length - 1; root >= 0; root -= subtreeSize[root]) {
            if (dissected[blocks.blockOf[root]] && subtreeSize[root] > leafSize) {
                pending.add(new Subtree(root, 0));
            }
        }
        int[] outline = new int[0];
        int end = 0;
        while (!pending.isEmpty()) {
            Subtree part = pending.remove();
            int first = part.root - subtreeSize[part.root] + 1;
            int bottom = part.root;
            while (subtreeSize[bottom] > 1 && subtreeSize[bottom - 1] >= TRUNK_SHARE * (subtreeSize[bottom] - 1)) {
                bottom--;
            }
            if (subtreeSize[bottom] == 1) {
                continue; // a chain to the end separates nothing
            }
            if (end == outline.length) {
                outline = Arrays.copyOf(outline, 2 * end + 4);
            }
            outline[end++] = blocks.matrixPosition(first);
            outline[end++] = blocks.matrixPosition(bottom);
            outline[end++] = blocks.matrixPosition(part.root) + 1;
            outline[end++] = part.depth;
            for (int child = bottom - 1; child >= first; child -= subtreeSize[child]) {
                if (subtreeSize[child] > leafSize) {
                    pending.add(new Subtree(child, part.depth + 1));
                }
            }
        }
        return Arrays.copyOf(outline, end);
    }
}
