package org.circuitlu.web.matrices;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.circuitlu.SparseLu;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.intake.MatrixContent;
import org.circuitlu.web.matrices.MatrixFacts.Lines;
import org.circuitlu.web.matrices.MatrixFacts.Symmetry;
import org.circuitlu.web.matrices.MatrixFacts.Values;

/** Works out the facts of a canonical matrix. */
final class MatrixSurvey {
    /** The usual rule of minimum degree: a row is dense past this many times the root of its length. */
    private static final double DENSE_FACTOR = 10;

    private MatrixSurvey() {}

    static MatrixFacts of(MatrixContent content) {
        SparseMatrix a = content.matrix();
        return new MatrixFacts(
                a.rows(),
                a.columns(),
                a.entries(),
                a.isComplex(),
                !a.hasValues(),
                content.rightHandSides().count(),
                !content.rowLabels().isEmpty(),
                SparseLu.structuralRank(a),
                zeroDiagonals(a),
                lines(a, a::row, a.rows(), a.columns()),
                lines(a, a::column, a.columns(), a.rows()),
                a.rows() == a.columns() ? symmetry(a) : null,
                a.hasValues() ? values(a) : null);
    }

    private static int zeroDiagonals(SparseMatrix a) {
        int zeros = Math.min(a.rows(), a.columns());
        for (int entry = 0; entry < a.entries(); entry++) {
            if (a.row(entry) == a.column(entry) && (!a.hasValues() || a.magnitude(entry) != 0)) {
                zeros--;
            }
        }
        return zeros;
    }

    private static Lines lines(SparseMatrix a, IntUnaryOperator lineOf, int count, int positionsInLine) {
        int[] length = new int[count];
        for (int entry = 0; entry < a.entries(); entry++) {
            length[lineOf.applyAsInt(entry)]++;
        }
        double denseLimit = DENSE_FACTOR * Math.sqrt(positionsInLine);
        int[] histogram = new int[Integer.SIZE + 1];
        int dense = 0;
        int longestIndex = 0;
        for (int line = 0; line < count; line++) {
            histogram[lengthClass(length[line])]++;
            dense += length[line] > denseLimit ? 1 : 0;
            longestIndex = length[line] > length[longestIndex] ? line : longestIndex;
        }
        int longest = count == 0 ? 0 : length[longestIndex];
        return new Lines(histogram[0], dense, longest, longestIndex, first(histogram, lengthClass(longest) + 1));
    }

    /** 0 for an empty line, else one more than the exponent of the least power of two that the length fits in. */
    private static int lengthClass(int length) {
        return length == 0 ? 0 : 1 + Integer.SIZE - Integer.numberOfLeadingZeros(length - 1);
    }

    private static Symmetry symmetry(SparseMatrix a) {
        // Entries come by rising row, so each row is searched for mirror images from left to right, once.
        int[] next = a.rowStart();
        int offDiagonal = 0;
        int mirrored = 0;
        int equal = 0;
        for (int entry = 0; entry < a.entries(); entry++) {
            int i = a.row(entry);
            int j = a.column(entry);
            if (i == j) {
                continue;
            }
            offDiagonal++;
            while (isInRow(a, next[j], j) && a.column(next[j]) < i) {
                next[j]++;
            }
            int mirror = next[j];
            if (isInRow(a, mirror, j) && a.column(mirror) == i) {
                mirrored++;
                equal += a.hasValues() && sameValue(a, entry, mirror) ? 1 : 0;
            }
        }
        return new Symmetry(share(mirrored, offDiagonal), a.hasValues() ? share(equal, offDiagonal) : null);
    }

    private static boolean isInRow(SparseMatrix a, int entry, int row) {
        return entry < a.entries() && a.row(entry) == row;
    }

    private static boolean sameValue(SparseMatrix a, int entry, int other) {
        return a.value(entry) == a.value(other) && a.imaginary(entry) == a.imaginary(other);
    }

    private static double share(int part, int whole) {
        return whole == 0 ? 1 : (double) part / whole;
    }

    private static Values values(SparseMatrix a) {
        int zeros = 0;
        double smallest = Double.MAX_VALUE;
        double largest = 0;
        for (int entry = 0; entry < a.entries(); entry++) {
            double size = finiteMagnitude(a, entry);
            zeros += size == 0 ? 1 : 0;
            smallest = size == 0 ? smallest : Math.min(smallest, size);
            largest = Math.max(largest, size);
        }
        if (largest == 0) {
            return new Values(zeros, 0, 0, 0, List.of());
        }
        int firstDecade = decade(smallest);
        int[] histogram = new int[decade(largest) - firstDecade + 1];
        for (int entry = 0; entry < a.entries(); entry++) {
            double size = finiteMagnitude(a, entry);
            if (size != 0) {
                histogram[decade(size) - firstDecade]++;
            }
        }
        return new Values(zeros, smallest, largest, firstDecade, first(histogram, histogram.length));
    }

    /** A diverged Newton iteration can hold infinities and NaN; they count as the largest double. */
    private static double finiteMagnitude(SparseMatrix a, int entry) {
        double size = a.magnitude(entry);
        return Double.isFinite(size) ? size : Double.MAX_VALUE;
    }

    private static int decade(double size) {
        return (int) Math.floor(Math.log10(size));
    }

    private static List<Integer> first(int[] numbers, int count) {
        return Arrays.stream(numbers, 0, count).boxed().toList();
    }
}
