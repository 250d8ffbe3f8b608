package org.circuitlu.internal.factor;

import java.util.Arrays;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.kernel.OperationList;

/** Turns runs of rows into {@link FlatList}s, one after another. */
final class FlatListCompiler {
    private final Factors f;

    /** For each column of the row in hand, its address in the work array. */
    private final char[] address;

    /** For each row that the list in hand holds or uses, where its U starts in the work array; 0 for any other. */
    private final char[] home;

    /** The address of a zero in the factors' storage. */
    private final int zero;

    /** Whether any column weighs more than another. */
    private final boolean weighted;

    // Grown as needed, and filled anew for each list.
    private int[] origins = new int[0];
    private int[] outside = new int[0];
    private int[] runs = new int[0];
    private int outsideCount;
    private int runCount;

    /** The scalars of the work array that have been given out. */
    private int size;

    FlatListCompiler(PermutedMatrix matrix) {
        f = matrix.factors;
        zero = matrix.layout.zero();
        weighted = matrix.weighted;
        address = new char[f.n];
        home = new char[f.n];
    }

    /** The rows, with all the entries of the rows that they use, must be at most {@link OperationList#MAX_SCALARS}. */
    FlatList compile(int from, int to, long cost) {
        int updates = 0;
        int divisions = 0;
        int lowerEntries = 0;
        for (int row = from; row < to; row++) {
            updates += (int) f.multiplyAdds[row];
            divisions += f.upperCount(row);
            lowerEntries += f.lowerCount(row);
        }
        begin(to - from, lowerEntries, 2 * (to - from) + lowerEntries + divisions + updates);
        char[] pivotPlaces = layOut(from, to);
        Arrays.fill(origins, 0, size, zero);
        int[] level = new int[to - from];
        int height = 0;
        for (int row = from; row < to; row++) {
            height = Math.max(height, levelize(row, from, level) + 1);
        }
        OperationList list = new OperationList(levelStarts(from, level, height), updates, divisions, weighted);
        for (int row = from, lower = to - from; row < to; lower += f.lowerCount(row++) + 1) {
            emitDivisions(list, row, from, 2 * level[row - from] + 1);
            locate(row, from, lower);
            emitUpdates(list, row, 2 * level[row - from], lower);
        }
        for (int k = 0; k < outsideCount; k++) {
            home[outside[k]] = 0;
        }
        Arrays.fill(home, from, to, (char) 0);
        return new FlatList(
                from,
                cost,
                list,
                Arrays.copyOf(origins, size),
                pivotPlaces,
                Arrays.copyOf(runs, runCount),
                Arrays.copyOf(outside, outsideCount));
    }

    private void begin(int rows, int lowerEntries, int scalars) {
        outside = outside.length < lowerEntries ? new int[2 * lowerEntries] : outside;
        origins = origins.length < scalars ? new int[2 * scalars] : origins;
        runs = runs.length < 4 * rows ? new int[4 * rows] : runs;
        outsideCount = 0;
        runCount = 0;
        size = rows;
    }

    /** Mirrors the factors' storage, a pivot's place after each row of L included, so that few copies store all. */
    private char[] layOut(int from, int to) {
        char[] pivotPlaces = new char[to - from];
        for (int row = from; row < to; row++) {
            mirror(f.lowerValue(row), f.lowerCount(row) + 1);
            pivotPlaces[row - from] = (char) (size - 1);
        }
        for (int row = from; row < to; row++) {
            home[row] = (char) size;
            mirror(f.upperValue(row), f.upperCount(row));
        }
        return pivotPlaces;
    }

    private void mirror(int start, int count) {
        if (runCount > 0 && runs[runCount - 2] + runs[runCount - 1] == start) {
            runs[runCount - 1] += count;
        } else if (count > 0) {
            runs[runCount++] = start;
            runs[runCount++] = count;
        }
        size += count;
    }

    /** Sets and returns the row's level among the list's rows, and makes room for the earlier rows that it uses. */
    private int levelize(int row, int from, int[] level) {
        int[] indices = f.indices();
        int highest = 0;
        for (int p = f.lowerIndex(row), end = p + f.lowerCount(row); p < end; p++) {
            int source = indices[p];
            if (source >= from) {
                highest = Math.max(highest, level[source - from] + 1);
            } else if (home[source] == 0) {
                home[source] = (char) size;
                outside[outsideCount++] = source;
                for (int k = 0, count = f.upperCount(source); k < count; k++) {
                    origins[size + k] = f.upperValue(source) + k;
                }
                size += f.upperCount(source);
            }
        }
        level[row - from] = highest;
        return highest;
    }

    /** Where each level's updates and divisions start; emitting them moves each start to its end. */
    private int[] levelStarts(int from, int[] level, int height) {
        int[] starts = new int[2 * height + 2];
        for (int k = 0; k < level.length; k++) {
            starts[2 * level[k] + 2] += (int) f.multiplyAdds[from + k];
            starts[2 * level[k] + 3] += f.upperCount(from + k);
        }
        for (int k = 2; k < starts.length; k++) {
            starts[k] += starts[k - 2];
        }
        return Arrays.copyOf(starts, 2 * height);
    }

    /** Sets the address of each of the row's other columns, and notes where its entries come from. */
    private void locate(int row, int from, int lower) {
        int[] indices = f.indices();
        for (int k = 0, index = f.lowerIndex(row), count = f.lowerCount(row); k < count; k++) {
            address[indices[index + k]] = (char) (lower + k);
        }
        address[row] = (char) (row - from);
        for (int e = f.entryStart[row]; e < f.entryStart[row + 1]; e++) {
            origins[address[indices[e]]] = f.entryValue[e];
        }
    }

    private void emitUpdates(OperationList list, int row, int level, int lower) {
        int update = list.levelEnds[level];
        for (int k = 0, index = f.lowerIndex(row), sources = f.lowerCount(row); k < sources; k++) {
            int source = f.indices()[index + k];
            int count = f.upperCount(source);
            emitSource(list, update, count, f.upperIndex(source), (char) (lower + k), home[source]);
            update += count;
        }
        list.levelEnds[level] = update;
    }

    private void emitSource(OperationList list, int update, int count, int index, char multiplier, int value) {
        int[] indices = f.indices();
        for (int q = 0; q < count; q++) {
            list.target[update + q] = address[indices[index + q]];
            list.left[update + q] = multiplier;
            list.right[update + q] = (char) (value + q);
        }
    }

    /** Also sets the address of each column of the row's U. */
    private void emitDivisions(OperationList list, int row, int from, int level) {
        int division = list.levelEnds[level];
        int count = f.upperCount(row);
        for (int k = 0, index = f.upperIndex(row), start = home[row]; k < count; k++) {
            address[f.indices()[index + k]] = (char) (start + k);
            list.dividend[division + k] = (char) (start + k);
            list.divisor[division + k] = (char) (row - from);
        }
        for (int k = 0; weighted && k < count; k++) {
            char ratio = OperationList.code(f.weight[f.indices()[f.upperIndex(row) + k]], f.weight[row]);
            list.weightRatio[division + k] = ratio;
            list.heaviest = (char) Math.max(list.heaviest, ratio);
        }
        list.levelEnds[level] = division + count;
    }
}
