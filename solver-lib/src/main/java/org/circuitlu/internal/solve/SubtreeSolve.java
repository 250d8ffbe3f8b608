package org.circuitlu.internal.solve;

import static org.circuitlu.internal.solve.SubtreeOwners.TOP;

import java.util.ArrayList;
import java.util.List;
import org.circuitlu.inspect.Trace.Part;
import org.circuitlu.internal.kernel.Factors;

/**
 * A threaded solve of a diagonal block: each thread solves its own subtrees of the first factor, all share the top of
 * both factors in {@link Slice}s, and each solves the same subtrees of the second, whose part of y is still in its cache.
 *
 * <p>In Uᵀ, subtrees write to the top, and must do so in the order of their rows. Those entries are left to the slices.
 */
final class SubtreeSolve {
    /** A slice has this many entries, some microseconds of work for two barriers; fewer in a small block. */
    private static final int SLICE_ENTRIES = 16_000;

    private static final int FEWEST_SLICES = 32;

    private final Stages stages;
    private final Factors f;
    private final int from;
    private final int[] owner;
    private final long sliceEntries;

    /** How many of each row's entries in Uᵀ its own thread uses. */
    private final int[] own;

    private int sharedSlices;

    private SubtreeSolve(Stages stages, int from, int to, long entries) {
        this.stages = stages;
        this.from = from;
        f = stages.factors;
        owner = SubtreeOwners.of(f, from, to, stages.threads);
        sliceEntries = Math.min(SLICE_ENTRIES, entries / FEWEST_SLICES + 1);
        own = new int[stages.transposed ? owner.length : 0];
        // Nothing writes to the top before the first thread's first rows, so they need not wait.
        int leading = 0;
        while (leading < own.length && owner[leading] == owner[0]) {
            leading++;
        }
        for (int k = own.length - 1, nextTop = to; k >= 0; k--) {
            nextTop = owner[k] == TOP ? from + k : nextTop;
            own[k] = Triangle.UPPER.entriesBefore(f, from + k, k < leading && owner[k] != TOP ? to : nextTop);
        }
    }

    /** Adds both solves of one diagonal block, which holds this many entries. */
    static void addBlock(Stages stages, int from, int to, long entries) {
        SubtreeSolve solve = new SubtreeSolve(stages, from, to, entries);
        solve.addSubtrees(stages.first());
        solve.addTop(stages.first());
        stages.builder.beginSecondFactor();
        solve.addTop(stages.second());
        solve.addSubtrees(stages.second());
    }

    private void addSubtrees(Triangle triangle) {
        stages.label(Part.SUBTREES, triangle, -1, -1);
        stages.parallel(thread -> {
            for (int place = 0; place < owner.length; place++) {
                int k = stages.inOrder(triangle, 0, owner.length, place);
                if (owner[k] == thread) {
                    stages.on(from + k)
                            .add(triangle, from + k, 0, triangle.count(f, from + k) - left(triangle, k), true);
                }
            }
        });
    }

    /** The entries of a row that the slices use. */
    private int left(Triangle triangle, int k) {
        int count = triangle.count(f, from + k);
        return owner[k] == TOP ? count : stages.transposed && triangle == Triangle.UPPER ? count - own[k] : 0;
    }

    private void addTop(Triangle triangle) {
        List<Integer> slice = new ArrayList<>();
        long held = 0;
        long passed = 0;
        sharedSlices = 0;
        for (int place = 0; place < owner.length; place++) {
            int k = stages.inOrder(triangle, 0, owner.length, place);
            if (owner[k] != TOP && left(triangle, k) == 0) {
                passed++;
                continue;
            }
            // The columns of a large subtree belong in a rectangle.
            if (owner[k] == TOP && (held >= sliceEntries || passed > sliceEntries / FEWEST_SLICES)) {
                addSlice(triangle, slice);
                held = 0;
                passed = 0;
            }
            slice.add(from + k);
            held += left(triangle, k);
        }
        addSlice(triangle, slice);
    }

    private void addSlice(Triangle triangle, List<Integer> list) {
        if (list.isEmpty()) {
            return;
        }
        int[] rows = list.stream().mapToInt(Integer::intValue).toArray();
        list.clear();
        int first = Math.min(rows[0], rows[rows.length - 1]);
        int last = Math.max(rows[0], rows[rows.length - 1]);
        // A subtree's last rows may be in no slice, but its entries before the next row of the top are its own.
        while (owner[last - from] != TOP && last + 1 - from < owner.length && owner[last + 1 - from] != TOP) {
            last++;
        }
        Slice slice = new Slice(stages, triangle, rows, first, last + 1);
        for (int k = 0; k < rows.length; k++) {
            slice.skip(k, triangle.count(f, rows[k]) - left(triangle, rows[k] - from));
        }
        if (!stages.transposed) {
            slice.keepUnitsWhole();
        }
        if (slice.rectangleEntries() >= sliceEntries / 4) {
            slice.addShared(sharedSlices++);
        } else {
            slice.addAlone();
        }
    }
}
