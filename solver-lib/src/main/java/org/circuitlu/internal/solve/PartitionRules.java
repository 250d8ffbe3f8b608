package org.circuitlu.internal.solve;

import java.util.Arrays;
import java.util.Locale;
import org.circuitlu.inspect.Partition;
import org.circuitlu.internal.kernel.Factors;

/**
 * The paper's structure-adaptive partition: P0 starts the smallest trailing block that meets both rules, and P1..Pm
 * cut the rows from P0 on into slices of equal numbers of entries.
 *
 * @param slices the paper's m
 * @param denseShare the share of the factor's entries that the trailing block must hold
 * @param denseEntries the number of entries that it must hold
 */
public record PartitionRules(int slices, double denseShare, long denseEntries) {
    /** Partitions one factor. */
    public Partition apply(Factors f, Triangle triangle) {
        // An entry joins the trailing block when that grows to the lesser of its row and column.
        long[] joining = new long[f.n];
        long total = 0;
        for (int row = 0; row < f.n; row++) {
            int count = triangle.count(f, row);
            total += count + 1;
            joining[row] += triangle == Triangle.LOWER ? 1 : count + 1;
            for (int k = 0; triangle == Triangle.LOWER && k < count; k++) {
                joining[f.indices()[f.lowerIndex(row) + k]]++;
            }
        }
        if (total < Math.max(1, denseEntries)) {
            String reason = format(
                    "No partition: the factor has %,d entries in all, and the size rule asks for a dense block of %,d.",
                    total, denseEntries);
            return new Partition(new int[0], total, total, new long[0], new long[0], reason);
        }
        long byShare = (long) Math.ceil(denseShare * total);
        int first = f.n;
        long held = 0;
        while (held < Math.max(1, Math.max(byShare, denseEntries))) {
            held += joining[--first];
        }
        String rules = denseEntries == 0
                ? format("%.0f %% of them. With no least size, the share rule set P0", 100 * denseShare)
                : format(
                        "both %.0f %% of them and at least %,d. The %s rule set P0",
                        100 * denseShare, denseEntries, byShare >= denseEntries ? "share" : "size");
        String reason = format(
                "The last %,d rows and columns hold %,d of the %,d entries: the smallest trailing block that has %s.",
                f.n - first, held, total, rules);
        return describe(f, triangle, cut(f, triangle, first), total, reason);
    }

    /** Fewer than m slices result only where fewer than m rows are left. */
    private int[] cut(Factors f, Triangle triangle, int first) {
        int m = Math.min(slices, f.n - first);
        long entries = 0;
        for (int row = first; row < f.n; row++) {
            entries += triangle.count(f, row) + 1;
        }
        int[] cuts = new int[m + 1];
        cuts[0] = first;
        long sum = 0;
        for (int k = 1, row = first; k <= m; k++) {
            do {
                sum += triangle.count(f, row++) + 1;
            } while (row < f.n - (m - k) && sum * m < entries * k);
            cuts[k] = row;
        }
        return cuts;
    }

    private static Partition describe(Factors f, Triangle triangle, int[] cuts, long total, String reason) {
        long[] rectangles = new long[cuts.length - 1];
        long[] triangles = new long[cuts.length - 1];
        for (int k = 0; k < rectangles.length; k++) {
            for (int row = cuts[k]; row < cuts[k + 1]; row++) {
                int inRectangle = triangle.rectangleEntries(f, row, cuts[k], cuts[k + 1]);
                rectangles[k] += inRectangle;
                triangles[k] += triangle.count(f, row) + 1 - inRectangle;
            }
        }
        long sparse = total
                - Arrays.stream(rectangles).sum()
                - Arrays.stream(triangles).sum();
        return new Partition(cuts, total, sparse, rectangles, triangles, reason);
    }

    private static String format(String text, Object... arguments) {
        return String.format(Locale.ROOT, text, arguments);
    }
}
