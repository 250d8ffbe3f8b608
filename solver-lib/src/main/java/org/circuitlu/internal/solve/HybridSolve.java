package org.circuitlu.internal.solve;

import java.util.Arrays;
import org.circuitlu.inspect.Trace.Part;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.schedule.DualModeSchedule;

/**
 * The paper's Algorithm 6, laid out as stages. In L, the sparse block's wide levels run in parallel and its other rows
 * in sequence; then each slice's rectangle runs in parallel and its triangle in sequence. U is the same backwards.
 *
 * <p>The paper has no transposed solve. Ours uses the same slices, and does the sparse block in sequence, as the rows
 * of a level would write to the same elements.
 */
final class HybridSolve {
    private final Stages stages;
    private final Factors f;
    private final double alpha;
    private final int[] firstCuts;
    private final int[] secondCuts;

    HybridSolve(Stages stages, SolveSettings settings) {
        this.stages = stages;
        f = stages.factors;
        alpha = settings.alpha();
        firstCuts = settings.rules().apply(f, stages.first()).cuts();
        secondCuts = settings.rules().apply(f, stages.second()).cuts();
    }

    /** Adds both solves of one diagonal block, with the part of each partition that falls in it. */
    void addBlock(int from, int to) {
        int[] forward = clip(firstCuts, from, to);
        sparseBlock(stages.first(), from, forward[0]);
        for (int k = 1; k < forward.length; k++) {
            slice(stages.first(), firstCuts, forward[k - 1], forward[k]);
        }
        stages.builder.beginSecondFactor();
        int[] backward = clip(secondCuts, from, to);
        for (int k = backward.length - 1; k > 0; k--) {
            slice(stages.second(), secondCuts, backward[k - 1], backward[k]);
        }
        sparseBlock(stages.second(), from, backward[0]);
    }

    private int[] clip(int[] cuts, int from, int to) {
        return cuts.length == 0
                ? new int[] {to}
                : Arrays.stream(cuts)
                        .map(cut -> Math.max(from, Math.min(to, cut)))
                        .distinct()
                        .toArray();
    }

    private void sparseBlock(Triangle triangle, int from, int to) {
        int[] rows = inOrder(triangle, from, to);
        stages.label(Part.SPARSE_BLOCK, triangle, -1, -1);
        if (stages.transposed) {
            Arrays.stream(rows).forEach(row -> stages.on(row).addRow(triangle, row));
            return;
        }
        int[] level = levels(triangle, rows, to);
        DualModeSchedule schedule = new DualModeSchedule(level, new long[0], stages.threads, alpha, false, true);
        for (int l = 0; l < schedule.clusterLevels(); l++) {
            // One thread has no reason to stop between levels.
            stages.label(Part.SPARSE_BLOCK, triangle, -1, stages.threads > 1 ? l : -1);
            stages.share(
                    schedule.levelStart(l),
                    schedule.levelStart(l + 1),
                    place -> triangle.count(f, rows[schedule.task(place)]) + 1,
                    place -> stages.on(rows[schedule.task(place)]).addRow(triangle, rows[schedule.task(place)]));
        }
        stages.label(Part.SPARSE_BLOCK, triangle, -1, -1);
        for (int place = schedule.pipelineStart(); place < schedule.size(); place++) {
            stages.on(rows[schedule.task(place)]).addRow(triangle, rows[schedule.task(place)]);
        }
    }

    /** The level of each row of the sparse block, which ends before row {@code to}. */
    private int[] levels(Triangle triangle, int[] rows, int to) {
        int[] level = new int[rows.length];
        for (int k = 0; k < level.length; k++) {
            int row = rows[k];
            for (int p = triangle.index(f, row), end = p + triangle.count(f, row); p < end; p++) {
                int column = f.indices()[p];
                if (column < to) {
                    level[k] = Math.max(level[k], level[k - Math.abs(row - column)] + 1);
                }
            }
        }
        return level;
    }

    private void slice(Triangle triangle, int[] cuts, int from, int to) {
        int found = Arrays.binarySearch(cuts, from);
        new Slice(stages, triangle, inOrder(triangle, from, to), from, to).addShared(found >= 0 ? found : -found - 2);
    }

    private int[] inOrder(Triangle triangle, int from, int to) {
        int[] rows = new int[to - from];
        Arrays.setAll(rows, k -> stages.inOrder(triangle, from, to, k));
        return rows;
    }
}
