package org.circuitlu.web.lessons.storyboard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.circuitlu.LuOptions;
import org.circuitlu.Ordering;
import org.circuitlu.SparseLu;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.inspect.Levels;
import org.circuitlu.inspect.TaskGraph;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.web.lessons.storyboard.Recording.Cell;
import org.circuitlu.web.lessons.storyboard.Recording.Edge;

/**
 * A copy of what the real solver holds for a small matrix. Indices are positions in the permuted matrix; cells and
 * edges carry the student's own row and column numbers.
 */
public final class SmallFactors {
    /** The paper's method, with its freedom to match and order. Scaling would change the values on show. */
    public static final LuOptions REORDERING =
            LuOptions.paper().withScaling(false).withExactThreads(1);

    /** No classroom matrix has the 300,000 entries that the paper asks of a dense block, so that rule is off. */
    public static final LuOptions AS_TYPED =
            REORDERING.withOrdering(Ordering.NATURAL).withDenseEntries(0);

    public final SmallMatrix matrix;
    public final int size;
    public final int[] rowOrder;
    public final int[] columnOrder;
    public final int[] matchedRows;
    public final int[] separators;
    public final int[] etreeParents;
    public final Levels egraph;
    public final Levels etree;
    public final TaskGraph egraphTasks;
    public final TaskGraph etreeTasks;
    public final long entries;
    public final long flops;

    private final boolean[][] present;
    private final boolean[][] fill;
    private final double[][] values;

    public SmallFactors(SmallMatrix matrix, SparseLu lu) {
        Inspection inspection = lu.inspect();
        this.matrix = matrix;
        size = matrix.size();
        rowOrder = inspection.rowOrder();
        columnOrder = inspection.columnOrder();
        matchedRows = inspection.matchedRows();
        separators = inspection.separators();
        etreeParents = inspection.etreeParents();
        egraph = inspection.egraph();
        etree = inspection.etree();
        // In the paper's method a task is a row, whatever the number of threads.
        egraphTasks = inspection.egraphTasks(2);
        etreeTasks = inspection.etreeTasks(2);
        entries = lu.statistics().factorEntries();
        flops = lu.statistics().flops();
        present = new boolean[size][size];
        fill = new boolean[size][size];
        values = new double[size][size];
        inspection.forEachFactorRow((row, count, columns, rowValues, rowFill) -> {
            for (int k = 0; k < count; k++) {
                present[row][columns[k]] = true;
                fill[row][columns[k]] = rowFill[k];
                values[row][columns[k]] = rowValues[k];
            }
        });
    }

    /** The pattern under diagonal pivots, with no values. */
    public static SmallFactors analyzed(SmallMatrix matrix, LuOptions options) {
        try (SparseLu lu = SparseLu.analyze(matrix.sparse(), options)) {
            return new SmallFactors(matrix, lu);
        }
    }

    public static SmallFactors asTyped(SmallMatrix matrix) {
        try (SparseLu lu = factorAsTyped(matrix)) {
            return new SmallFactors(matrix, lu);
        }
    }

    /** For a matrix that a lesson has changed by itself, and can do without. */
    public static Optional<SmallFactors> unlessSingular(SmallMatrix matrix) {
        try {
            return Optional.of(asTyped(matrix));
        } catch (SingularMatrixException singular) {
            return Optional.empty();
        }
    }

    /** The matrix with one value changed so that this row's pivot fails; empty where the solver cannot do that. */
    public static Optional<SmallMatrix> weakened(SmallMatrix matrix, int row) {
        try (SparseLu lu = factorAsTyped(matrix)) {
            return Optional.of(matrix.withValues(lu.inspect().weakenPivot(matrix.values(), row)));
        } catch (IllegalArgumentException noOtherPivot) {
            return Optional.empty();
        }
    }

    /** The caller closes the solver. On one thread it owns no other, so a failure here leaks nothing. */
    public static SparseLu factorAsTyped(SmallMatrix matrix) {
        SparseLu lu = SparseLu.analyze(matrix.sparse(), AS_TYPED);
        lu.factorWithPivoting(matrix.values());
        return lu;
    }

    public static int indexOf(int[] order, int element) {
        return IntStream.range(0, order.length)
                .filter(k -> order[k] == element)
                .findFirst()
                .orElse(-1);
    }

    public IntStream rows() {
        return IntStream.range(0, size);
    }

    public boolean has(int row, int column) {
        return present[row][column];
    }

    public boolean isFill(int row, int column) {
        return fill[row][column];
    }

    public double value(int row, int column) {
        return values[row][column];
    }

    /** What the work row holds at a position after the updates up to a source, from the solver's own L and U. */
    public double workValue(int row, int position, int lastSource) {
        double value = fill[row][position] ? 0 : matrix.at(rowOrder[row], columnOrder[position]);
        for (int k = 0; k <= lastSource; k++) {
            value -= values[row][k] * values[k][position];
        }
        return value;
    }

    public long fillCount() {
        return rows().mapToLong(i -> rows().filter(j -> fill[i][j]).count()).sum();
    }

    /** The earlier rows that a row is updated by: its entries in L. */
    public int[] dependencies(int row) {
        return IntStream.range(0, row).filter(j -> present[row][j]).toArray();
    }

    /** The first row whose update reaches a position; -1 if none does. */
    public int firstUpdate(int row, int column) {
        return IntStream.range(0, Math.min(row, column))
                .filter(k -> present[row][k] && present[k][column])
                .findFirst()
                .orElse(-1);
    }

    /** The position of a row's largest entry in U; that of the pivot if it has none. */
    public int largestInUpper(int row) {
        return IntStream.range(row + 1, size)
                .filter(j -> present[row][j])
                .boxed()
                .max(Comparator.comparingDouble(j -> Math.abs(values[row][j])))
                .orElse(row);
    }

    /** A row's level in the EGraph. */
    public int level(int row) {
        return egraph.levelOfRow()[row];
    }

    public int[] rowsInLevel(int level) {
        return rows().filter(row -> level(row) == level).toArray();
    }

    /** Whether the ETree's path from a row to its root passes another, or starts at it. */
    public boolean climbsTo(int row, int ancestor) {
        int node = row;
        while (node >= 0 && node != ancestor) {
            node = etreeParents[node];
        }
        return node == ancestor;
    }

    /** The last entry of a row's subtree in whose column the row's parent has one too; empty for a root. */
    public Optional<SmallMatrix.Entry> sharedWithParent(int row) {
        return matrix.entries().stream()
                .filter(entry ->
                        climbsTo(entry.row(), row) && !Double.isNaN(matrix.at(etreeParents[row], entry.column())))
                .reduce((earlier, later) -> later);
    }

    public Cell cell(int row, int column) {
        double value = values[row][column];
        return new Cell(
                rowOrder[row],
                columnOrder[column],
                fill[row][column],
                fill[row][column] ? null : Phrases.brief(matrix.at(rowOrder[row], columnOrder[column])),
                Double.isNaN(value) ? null : Phrases.brief(value));
    }

    public List<Cell> cells() {
        List<Cell> cells = new ArrayList<>();
        rows().forEach(i -> rows().filter(j -> present[i][j]).forEach(j -> cells.add(cell(i, j))));
        return cells;
    }

    /** The matrix and the places of its fill, without the factors' values. */
    public List<Cell> pattern() {
        return cells().stream()
                .map(cell -> new Cell(cell.row(), cell.column(), cell.fill(), cell.value(), null))
                .toList();
    }

    public List<Edge> egraphEdges(Edge.Kind kind) {
        return rows().boxed()
                .flatMap(i -> Arrays.stream(dependencies(i)).mapToObj(j -> new Edge(rowOrder[j], rowOrder[i], kind)))
                .toList();
    }

    public List<Edge> etreeEdges() {
        return rows().filter(row -> etreeParents[row] >= 0)
                .mapToObj(row -> new Edge(rowOrder[row], rowOrder[etreeParents[row]], Edge.Kind.PLAIN))
                .toList();
    }
}
