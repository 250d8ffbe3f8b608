package org.circuitlu.web.lessons;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.circuitlu.inspect.Levels;
import org.circuitlu.inspect.TaskGraph;
import org.circuitlu.web.lessons.storyboard.Control;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.Recording;
import org.circuitlu.web.lessons.storyboard.Recording.Edge;
import org.circuitlu.web.lessons.storyboard.Recording.Listing;
import org.circuitlu.web.lessons.storyboard.Recording.Question;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.RowSchedule;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.lessons.storyboard.SmallMatrix;
import org.circuitlu.web.lessons.storyboard.Storyboard;
import org.circuitlu.web.schedules.ScheduleQuery;

/** Lesson 3: the EGraph and the ETree edge by edge, and a real re-pivot that stays within the ETree's bound. */
final class GraphsLesson {
    static final Control THREADS = Control.THREADS.startingAt(3);

    private static final Listing CODE = new Listing("Two dependency graphs", """
            EGraph, from the pattern of L:
              edge j → i for each entry L(i, j)
              level(i) = 1 + highest level it needs
            ETree, from the pattern of A alone:
              parent(j) = first later row to share a
                column with j or with its subtree
            whatever the pivots, a row needs only
              rows of its subtree in the ETree
            """);

    private final Storyboard board = new Storyboard();
    private final SmallFactors lu;
    private final int threads;
    private final RowSchedule onEgraph;
    private final RowSchedule onEtree;

    GraphsLesson(SmallMatrix matrix, Map<String, Double> settings) {
        lu = SmallFactors.asTyped(matrix);
        threads = THREADS.readWhole(settings);
        onEgraph = levelByLevel(lu.egraphTasks);
        onEtree = levelByLevel(lu.etreeTasks);
    }

    /** Both graphs are given the same costs, so that their shapes alone make the difference. */
    private RowSchedule levelByLevel(TaskGraph shape) {
        TaskGraph tasks = new TaskGraph(
                shape.firstRow(),
                lu.egraphTasks.cost(),
                shape.dependencyStart(),
                shape.dependencies(),
                shape.costBefore(),
                false,
                false);
        return RowSchedule.play(tasks, lu.rowOrder, threads, ScheduleQuery.CLUSTER_ONLY, 0);
    }

    Recording record() {
        long axisEnd = Math.max(onEgraph.time(), onEtree.time());
        board.begin(lu.size);
        board.listing(CODE);
        board.order(lu.rowOrder, lu.columnOrder);
        board.grid("A and its fill", lu.pattern());
        board.graph("EGraph", lu.egraph.levelOfRow(), List.of());
        board.lanes(onEgraph.lanes(axisEnd), 0);
        board.say(
                "Two rows can be computed at the same time if neither needs the other. The pattern of L says exactly"
                        + " who needs whom: row i needs row j where L(i, j) is an entry, left of the diagonal. That graph is"
                        + " the EGraph.",
                1);
        lu.rows().forEach(this::addToEgraph);
        board.setAll(RowState.PENDING);
        board.time(onEgraph.time());
        board.say(
                "The EGraph has " + shape(lu.egraph) + ". The rows of a level are independent, so they can be shared:"
                        + " level by level, " + onEgraph.outcome().work() + " cycles of work take " + onEgraph.time()
                        + " on " + Phrases.count(threads, "thread") + ".",
                3);

        board.begin(lu.size);
        board.gridWithoutFill("A", lu.pattern());
        board.graph("ETree", lu.etree.levelOfRow(), List.of());
        board.lanes(onEtree.lanes(axisEnd), 0);
        board.say(
                "But L is known only afterwards: a row may take any of its entries as its pivot, and every later row"
                        + " with an entry in that column then needs it. The ETree allows for all such choices at once.",
                4);
        lu.rows().filter(row -> lu.etreeParents[row] >= 0).forEach(this::addToEtree);
        board.setAll(RowState.PENDING);
        board.time(onEtree.time());
        board.say(
                "The ETree has " + shape(lu.etree) + ". Level by level, the same rows at the same cost now take "
                        + onEtree.time() + " cycles; on the EGraph they took " + onEgraph.time() + ".",
                4);

        board.order(lu.rowOrder, lu.columnOrder);
        board.grid("A and its fill", lu.pattern());
        board.graph("ETree, with the EGraph dashed", lu.etree.levelOfRow(), lu.etreeEdges());
        lu.egraphEdges(Edge.Kind.OVERLAY).forEach(board::add);
        board.sumUp(
                "The EGraph has " + Phrases.count(lu.egraph.sizes().length, "level") + " and the ETree "
                        + lu.etree.sizes().length + ". Each dashed edge is a real dependency, and runs along a path of"
                        + " the tree. The EGraph is exact for these pivots; the ETree is safe for any.",
                7,
                8);
        mostUpsettingRepivot().ifPresent(this::showRepivot);
        visitChain();
        return board.ask(question(), lu);
    }

    private void visitChain() {
        Examples.Example example = Examples.find("chain");
        SmallFactors chain = SmallFactors.asTyped(example.matrix());
        RowSchedule played =
                RowSchedule.play(chain.egraphTasks, chain.rowOrder, threads, ScheduleQuery.CLUSTER_ONLY, 0);
        board.visit(example.title(), "L and U of a chain", chain, played);
        board.say(
                "Knowing the pivots gains nothing where the rows really do need each other. This chain's EGraph has "
                        + Phrases.count(chain.egraph.sizes().length, "level") + " and its ETree "
                        + chain.etree.sizes().length + ". Level by level, "
                        + played.outcome().work() + " cycles of work take " + played.time() + " on "
                        + Phrases.count(threads, "thread") + ".",
                3);
    }

    private static String shape(Levels levels) {
        return Phrases.count(levels.sizes().length, "level") + ", the widest with "
                + Phrases.count(Arrays.stream(levels.sizes()).max().orElse(0), "row");
    }

    private void addToEgraph(int row) {
        int[] needed = lu.dependencies(row);
        if (needed.length == 0) {
            return;
        }
        board.setAll(RowState.PENDING);
        board.set(RowState.ACTIVE, row);
        for (int j : needed) {
            board.mark(lu.cell(row, j));
            board.add(new Edge(j, row, lu.isFill(row, j) ? Edge.Kind.FILL : Edge.Kind.PLAIN));
        }
        int level = lu.level(row);
        board.say(
                "Row " + (row + 1) + " needs " + Phrases.rows(needed)
                        + Phrases.agree(needed, ", in", ", the highest of them in") + " level " + level
                        + ". So it belongs to level " + (level + 1) + ".",
                2,
                3);
    }

    private void addToEtree(int row) {
        int parent = lu.etreeParents[row];
        board.setAll(RowState.PENDING);
        board.set(RowState.SOURCE, row);
        board.set(RowState.ACTIVE, parent);
        board.add(new Edge(row, parent, Edge.Kind.PLAIN));
        String reason = lu.sharedWithParent(row)
                .map(shared -> markSharedColumn(row, shared))
                .orElse("");
        board.say(reason + "So the parent of row " + (row + 1) + " is row " + (parent + 1) + ".", 5, 6);
    }

    private String markSharedColumn(int row, SmallMatrix.Entry shared) {
        int parent = lu.etreeParents[row];
        board.mark(shared.row(), shared.column());
        board.mark(parent, shared.column());
        String column = Phrases.columns(shared.column());
        return (shared.row() == row
                        ? "Row " + (row + 1) + " has an entry in " + column
                        : "Row " + (row + 1) + " may inherit " + column + " as fill from " + Phrases.rows(shared.row())
                                + ", which leads to it in the tree")
                + ". If it pivots there, " + Phrases.rows(parent) + " needs it, and no earlier row ever can. ";
    }

    /** The factors after a pivot failed in this row, and the dependencies that they have gained. */
    private record Upset(int row, SmallFactors after, List<Edge> gained) {}

    private Optional<Upset> mostUpsettingRepivot() {
        List<Edge> known = lu.egraphEdges(Edge.Kind.REPIVOT);
        return lu.rows()
                .mapToObj(row -> SmallFactors.weakened(lu.matrix, row)
                        .flatMap(SmallFactors::unlessSingular)
                        .map(after -> new Upset(
                                row,
                                after,
                                after.egraphEdges(Edge.Kind.REPIVOT).stream()
                                        .filter(edge -> !known.contains(edge))
                                        .toList())))
                .flatMap(Optional::stream)
                .filter(upset -> !upset.gained.isEmpty())
                .max(Comparator.comparingInt(upset -> upset.gained.size()));
    }

    private void showRepivot(Upset upset) {
        board.order(upset.after.rowOrder, upset.after.columnOrder);
        board.grid("A and its fill, with other pivots", upset.after.pattern());
        board.graph("ETree, with the new dependencies", lu.etree.levelOfRow(), lu.etreeEdges());
        board.set(RowState.FAILED, upset.row);
        for (Edge edge : upset.gained) {
            board.add(edge);
            board.mark(upset.after.cell(edge.to(), edge.from()));
        }
        long within = upset.gained.stream()
                .filter(edge -> lu.climbsTo(edge.from(), edge.to()))
                .count();
        board.say(
                "A test: one value is changed, so that the solver takes another pivot in row " + (upset.row + 1)
                        + ". L now has " + Phrases.count(upset.gained.size(), "dependency")
                        + " that the EGraph did not know, drawn in red. The ETree foresaw " + within + " of "
                        + upset.gained.size() + ".",
                7,
                8);
    }

    /** Asks about the row for which the two graphs differ most, short of the root, which every row leads to. */
    private Question question() {
        int row = lu.rows()
                .boxed()
                .max(Comparator.comparing((Integer i) -> lu.etreeParents[i] >= 0)
                        .thenComparingInt(i -> subtree(i).length - lu.dependencies(i).length)
                        .thenComparingInt(i -> i))
                .orElseThrow();
        return Question.pick(
                "Predict: with these pivots, row " + (row + 1) + " reads " + Phrases.rows(lu.dependencies(row))
                        + ". Which rows must be finished before it if the pivots are not known in advance?",
                lu.size,
                subtree(row),
                "Its subtree, all that lead to it in the ETree: " + Phrases.rows(subtree(row))
                        + ". Any other row can be computed at the same time, or has to wait for this one.");
    }

    private int[] subtree(int row) {
        return lu.rows().filter(j -> j != row && lu.climbsTo(j, row)).toArray();
    }
}
