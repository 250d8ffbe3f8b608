package org.circuitlu.internal.solve;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.schedule.DualModeSchedule;

/**
 * The paper's Algorithm 6, laid out as stages. In L, the sparse block's wide levels run in parallel and its other rows
 * in sequence; then each slice's rectangle runs in parallel and its triangle in sequence. U is the same backwards.
 */
final class HybridSolve {
    private final Stages stages;
    private final Factors f;
    private final double alpha;
    private final int[] lowerCuts;
    private final int[] upperCuts;

    HybridSolve(Stages stages, SolveSettings settings) {
        this.stages = stages;
        f = stages.factors;
        alpha = settings.alpha();
        lowerCuts = settings.rules().apply(f, Triangle.LOWER).cuts();
        upperCuts = settings.rules().apply(f, Triangle.UPPER).cuts();
    }

    /** Adds both solves of one diagonal block, with the part of each partition that falls in it. */
    void addBlock(int from, int to) {
        int[] lower = clip(lowerCuts, from, to);
        sparseBlock(Triangle.LOWER, from, lower[0]);
        for (int k = 1; k < lower.length; k++) {
            slice(Triangle.LOWER, lower[k - 1], lower[k]);
        }
        int[] upper = clip(upperCuts, from, to);
        for (int k = upper.length - 1; k > 0; k--) {
            slice(Triangle.UPPER, upper[k - 1], upper[k]);
        }
        sparseBlock(Triangle.UPPER, from, upper[0]);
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
        int[] level = levels(triangle, from, to);
        DualModeSchedule schedule = new DualModeSchedule(level, new long[0], stages.threads, alpha, false, true);
        for (int l = 0; l < schedule.clusterLevels(); l++) {
            stages.share(
                    schedule.levelStart(l),
                    schedule.levelStart(l + 1),
                    place -> triangle.count(f, triangle.inOrder(from, to, schedule.task(place))) + 1,
                    place -> addRow(triangle, triangle.inOrder(from, to, schedule.task(place))));
        }
        for (int place = schedule.pipelineStart(); place < schedule.size(); place++) {
            addRow(triangle, triangle.inOrder(from, to, schedule.task(place)));
        }
    }

    private void addRow(Triangle triangle, int row) {
        stages.builder.rows(triangle, row, row + 1);
    }

    /** The level of each row of the sparse block, in the order of solving. */
    private int[] levels(Triangle triangle, int from, int to) {
        int[] level = new int[to - from];
        for (int k = 0; k < level.length; k++) {
            int row = triangle.inOrder(from, to, k);
            for (int p = triangle.index(f, row), end = p + triangle.count(f, row); p < end; p++) {
                int column = f.indices()[p];
                if (column < to) {
                    level[k] = Math.max(level[k], level[k - Math.abs(row - column)] + 1);
                }
            }
        }
        return level;
    }

    private void slice(Triangle triangle, int from, int to) {
        int[] inRectangle = new int[to - from];
        Arrays.setAll(inRectangle, k -> triangle.rectangleEntries(f, from + k, from, to));
        ProgramBuilder builder = stages.builder;
        stages.share(from, to, row -> inRectangle[row - from], row -> {
            if (triangle == Triangle.LOWER) {
                builder.lower(row, 0, inRectangle[row - from], false);
            } else {
                builder.upper(row, f.upperCount(row) - inRectangle[row - from], f.upperCount(row));
            }
        });
        for (int k = 0; k < to - from; k++) {
            int row = triangle.inOrder(from, to, k);
            if (triangle == Triangle.LOWER) {
                builder.lower(row, inRectangle[row - from], f.lowerCount(row), true);
            } else {
                builder.upper(row, 0, f.upperCount(row) - inRectangle[row - from]);
            }
        }
    }
}
