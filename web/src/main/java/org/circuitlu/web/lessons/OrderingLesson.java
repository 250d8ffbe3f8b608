package org.circuitlu.web.lessons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.circuitlu.Ordering;
import org.circuitlu.web.lessons.storyboard.Control;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.Recording;
import org.circuitlu.web.lessons.storyboard.Recording.Cell;
import org.circuitlu.web.lessons.storyboard.Recording.Edge;
import org.circuitlu.web.lessons.storyboard.Recording.Listing;
import org.circuitlu.web.lessons.storyboard.Recording.Question;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.RowSchedule;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.lessons.storyboard.SmallMatrix;
import org.circuitlu.web.lessons.storyboard.Storyboard;

/** Lesson 2: the solver's matching and orderings on the student's matrix, then where dissection wins and loses. */
final class OrderingLesson {
    static final Control THREADS = Control.THREADS.startingAt(4);

    private static final Listing CODE = new Listing("Pre-processing", """
            match: large entries to the diagonal
            eliminating a node joins its neighbours
            minimum degree:
              take a node with few neighbours
            nested dissection:
              find a small set that splits the graph
              number it last; repeat in each part
            keep the order with the least fill
            """);

    private final Storyboard board = new Storyboard();
    private final SmallMatrix matrix;
    private final int threads;

    /** The pairs of nodes that the graph on show joins already. */
    private final Set<Set<Integer>> joined = new HashSet<>();

    OrderingLesson(SmallMatrix matrix, Map<String, Double> settings) {
        this.matrix = matrix;
        threads = THREADS.readWhole(settings);
    }

    /** One matrix in three orders, with the lanes of all three on one axis. */
    private record Contest(SmallFactors typed, SmallFactors degree, SmallFactors dissection, long axisEnd) {}

    Recording record() {
        board.listing(CODE);
        Contest own = contest(matrix);
        match(own);
        show("A in the typed order", own.typed, own);
        board.say(
                "Each row is a node of the graph, and each entry off the diagonal an edge. Eliminating a node joins"
                        + " the neighbours that it still has, and each new edge is fill. First, the order as typed.",
                2);
        eliminate(own.typed, 2);
        board.say("In the typed order, " + cost(own.typed), 2);

        show("A in minimum degree order", own.degree, own);
        board.say(
                "Moving rows and columns together only renumbers the graph. Minimum degree takes the nodes with few"
                        + " neighbours first, since they have little to join. Well-connected nodes wait until most of"
                        + " their neighbours are gone.",
                3,
                4);
        eliminate(own.degree, 4);
        board.say("With minimum degree, " + cost(own.degree), 4);
        dissect("A", own);

        SmallFactors best = List.of(own.degree, own.dissection, own.typed).stream()
                .reduce((a, b) -> b.entries < a.entries ? b : a)
                .orElseThrow();
        show("A and its fill in the best order", best, own);
        fillAll(best);
        board.sumUp(
                "Fill: " + own.typed.fillCount() + " as typed, " + own.degree.fillCount() + " with minimum degree, "
                        + own.dissection.fillCount() + " with dissection. No method wins on every circuit, so the"
                        + " solver runs several and keeps the best.",
                8);
        visitMesh();
        visitChain();
        return board.ask(question(best), best);
    }

    private Contest contest(SmallMatrix of) {
        SmallFactors typed = inOrder(of, IntStream.range(0, of.size()).toArray());
        SmallFactors degree = SmallFactors.analyzed(of, SmallFactors.REORDERING.withOrdering(Ordering.AMD));
        SmallFactors dissection = SmallFactors.analyzed(of, SmallFactors.REORDERING.withOrdering(Ordering.DISSECTION));
        long axisEnd = Math.max(
                schedule(typed).time(),
                Math.max(schedule(degree).time(), schedule(dissection).time()));
        return new Contest(typed, degree, dissection, axisEnd);
    }

    private static SmallFactors inOrder(SmallMatrix of, int[] columns) {
        return SmallFactors.analyzed(of, SmallFactors.REORDERING.withPermutation(columns));
    }

    private RowSchedule schedule(SmallFactors lu) {
        return RowSchedule.play(lu.egraphTasks, lu.rowOrder, threads, SmallFactors.REORDERING.alpha(), 0);
    }

    private void match(Contest contest) {
        SmallFactors lu = contest.typed;
        show("A", lu, contest);
        board.begin(lu.size);
        lu.rows().forEach(column -> board.mark(lu.matchedRows[column], column));
        board.say(
                "Two things are settled before any arithmetic. The first is where the pivots are. The matching picks"
                        + " one entry in each row and each column, so that their product is as large as it can be.",
                1);
        int[] moved = lu.rows().filter(k -> lu.matchedRows[k] != k).toArray();
        board.order(lu.matchedRows, lu.rows().toArray());
        lu.rows().forEach(column -> board.mark(lu.matchedRows[column], column));
        board.say(
                (moved.length == 0
                                ? "Here the picked entries are on the diagonal already, so no row moves."
                                : Phrases.capital(Phrases.rows(moved))
                                        + " move, and the picked entries form the diagonal.")
                        + " Large pivots make it unlikely that columns must be exchanged later. The second thing to"
                        + " settle is the order of the rows.",
                1);
    }

    /** Shows the matrix in an order, before any fill. */
    private void show(String title, SmallFactors lu, Contest contest) {
        board.begin(lu.size);
        board.order(lu.rowOrder, lu.columnOrder);
        board.gridWithoutFill(title, lu.cells());
        board.graph("The graph of the matrix", new int[0], List.of());
        board.lanes(schedule(lu).lanes(contest.axisEnd), 0);
        joined.clear();
        lu.rows()
                .forEach(i -> lu.rows()
                        .filter(j -> i != j && lu.has(i, j) && !lu.isFill(i, j))
                        .forEach(j -> join(lu, i, j, Edge.Kind.PLAIN)));
    }

    private void join(SmallFactors lu, int i, int j, Edge.Kind kind) {
        if (i != j && joined.add(Set.of(i, j))) {
            board.add(new Edge(lu.rowOrder[i], lu.rowOrder[j], kind));
        }
    }

    /** One step for each node that makes fill; those that make none go by together. */
    private void eliminate(SmallFactors lu, int line) {
        List<Integer> harmless = new ArrayList<>();
        for (int k = 0; k < lu.size; k++) {
            int pivot = k;
            boolean fills = lu.rows().anyMatch(i -> lu.rows().anyMatch(j -> fillsAt(lu, pivot, i, j)));
            if (!fills) {
                harmless.add(lu.rowOrder[k]);
                continue;
            }
            passOver(harmless, line);
            List<Cell> fill = addFill(lu, k);
            fill.forEach(board::mark);
            int[] neighbours = IntStream.range(k + 1, lu.size)
                    .filter(j -> lu.has(pivot, j) || lu.has(j, pivot))
                    .map(j -> lu.rowOrder[j])
                    .toArray();
            board.set(RowState.ACTIVE, lu.rowOrder[k]);
            board.say(
                    "Node " + (lu.rowOrder[k] + 1) + " is eliminated. It was a link between "
                            + Phrases.named("node", neighbours) + ", which must now be joined directly: "
                            + Phrases.fill(fill.size()) + ".",
                    line);
            board.set(RowState.DONE, lu.rowOrder[k]);
        }
        passOver(harmless, line);
        board.time(schedule(lu).time());
    }

    private void passOver(List<Integer> harmless, int line) {
        int[] nodes = harmless.stream().mapToInt(Integer::intValue).toArray();
        if (nodes.length > 0) {
            board.set(RowState.ACTIVE, nodes);
            board.say(
                    Phrases.capital(Phrases.named("node", nodes)) + Phrases.agree(nodes, " is", " are")
                            + " eliminated without new fill. When "
                            + Phrases.agree(nodes, "its turn comes, it", "their turn comes, each")
                            + " links nothing, or only nodes that are joined already.",
                    line);
            board.set(RowState.DONE, nodes);
            harmless.clear();
        }
    }

    private static boolean fillsAt(SmallFactors lu, int pivot, int row, int column) {
        return lu.isFill(row, column) && lu.firstUpdate(row, column) == pivot;
    }

    private List<Cell> addFill(SmallFactors lu, int pivot) {
        List<Cell> fill = new ArrayList<>();
        lu.rows()
                .forEach(i -> lu.rows().filter(j -> fillsAt(lu, pivot, i, j)).forEach(j -> {
                    fill.add(lu.cell(i, j));
                    join(lu, i, j, Edge.Kind.FILL);
                }));
        fill.forEach(board::add);
        return fill;
    }

    private void fillAll(SmallFactors lu) {
        lu.rows().forEach(k -> addFill(lu, k));
        board.time(schedule(lu).time());
    }

    private void dissect(String name, Contest contest) {
        SmallFactors lu = contest.dissection;
        show(name + " in dissection order", lu, contest);
        int[] first = separatorsAt(lu, 0);
        if (first.length == 0) {
            board.say(
                    "Nested dissection looks for a few nodes that split the graph. It finds no useful split in this"
                            + " one, and leaves all of it to minimum degree.",
                    5,
                    6);
        } else {
            board.set(RowState.SEPARATOR, first);
            board.say(
                    "Nested dissection looks for a few nodes that split the graph, here " + Phrases.named("node", first)
                            + ", and numbers this separator last. No edge joins the parts, so no fill ever will.",
                    5,
                    6);
        }
        int[] inner = lu.rows()
                .flatMap(depth -> Arrays.stream(separatorsAt(lu, depth + 1)))
                .toArray();
        if (inner.length > 0) {
            board.set(RowState.SEPARATOR, inner);
            board.say(
                    "The parts are split in the same way, by " + Phrases.named("node", inner)
                            + ". What is too small to split is ordered by minimum degree.",
                    7);
        }
        fillAll(lu);
        board.say(
                "With dissection, " + cost(lu)
                        + (first.length == 0
                                ? ""
                                : " Its parts do not depend on each other, so threads can share them."),
                7);
    }

    private static int[] separatorsAt(SmallFactors lu, int depth) {
        int[] all = lu.separators;
        return IntStream.range(0, all.length / 4)
                .filter(k -> all[4 * k + 3] == depth)
                .flatMap(k -> Arrays.stream(lu.rowOrder, all[4 * k + 1], all[4 * k + 2]))
                .toArray();
    }

    private void visitMesh() {
        Examples.Example example = Examples.find("crossed-mesh");
        Contest mesh = contest(example.matrix());
        board.instead(Map.of("example", example.title()));
        show("A mesh in minimum degree order", mesh.degree, mesh);
        board.say(
                "Minimum degree sees only one node ahead, which is little help where all nodes are alike. Here is such a"
                        + " mesh, in which each node touches all that surround it.",
                3,
                4);
        fillAll(mesh.degree);
        board.say("With minimum degree, " + cost(mesh.degree), 3, 4);
        dissect("The mesh", mesh);
        board.say(
                "On this mesh " + verdict(mesh) + " A separator keeps fill inside the parts, whatever happens there.",
                8);
    }

    private void visitChain() {
        Examples.Example example = Examples.find("chain");
        Contest chain = contest(example.matrix());
        board.instead(Map.of("example", example.title()));
        show("A chain in dissection order", chain.dissection, chain);
        fillAll(chain.dissection);
        board.set(RowState.SEPARATOR, separatorsAt(chain.dissection, 0));
        board.say(
                "On a chain " + verdict(chain) + " A chain can be eaten from its ends, and a cut through it only gives"
                        + " nodes a second neighbour to join. That is why the solver holds a contest.",
                8);
    }

    private static String verdict(Contest contest) {
        long dissection = contest.dissection.fillCount();
        long degree = contest.degree.fillCount();
        return "dissection " + (dissection < degree ? "wins" : dissection > degree ? "loses" : "draws") + ", with "
                + Phrases.fill(dissection) + " against minimum degree's " + degree + ".";
    }

    private String cost(SmallFactors lu) {
        return "the factors get " + Phrases.fill(lu.fillCount()) + " and take "
                + Phrases.count(lu.flops, "flop") + ", or " + schedule(lu).time() + " simulated cycles on "
                + Phrases.count(threads, "thread") + ".";
    }

    private Question question(SmallFactors best) {
        int[] backwards =
                best.rows().map(k -> best.columnOrder[best.size - 1 - k]).toArray();
        SmallFactors reversed = inOrder(matrix, backwards);
        return Question.choose(
                "Predict: the best order for your matrix, shown here, gives " + Phrases.fill(best.fillCount())
                        + ". What does the same order give when it is run backwards?",
                List.of("Less fill", "The same", "More fill"),
                1 + Long.signum(reversed.fillCount() - best.fillCount()),
                "Backwards, the solver counts " + Phrases.fill(reversed.fillCount()) + ", against " + best.fillCount()
                        + ". A node that goes early still has its neighbours, and joins them all.");
    }
}
