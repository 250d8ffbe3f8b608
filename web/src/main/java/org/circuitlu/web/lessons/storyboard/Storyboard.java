package org.circuitlu.web.lessons.storyboard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.circuitlu.web.lessons.storyboard.Recording.Cell;
import org.circuitlu.web.lessons.storyboard.Recording.Edge;
import org.circuitlu.web.lessons.storyboard.Recording.Graph;
import org.circuitlu.web.lessons.storyboard.Recording.Grid;
import org.circuitlu.web.lessons.storyboard.Recording.Lanes;
import org.circuitlu.web.lessons.storyboard.Recording.Listing;
import org.circuitlu.web.lessons.storyboard.Recording.Pictures;
import org.circuitlu.web.lessons.storyboard.Recording.Place;
import org.circuitlu.web.lessons.storyboard.Recording.Question;
import org.circuitlu.web.lessons.storyboard.Recording.Region;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.Recording.Step;
import org.circuitlu.web.lessons.storyboard.Recording.Timed;
import org.circuitlu.web.lessons.storyboard.Recording.Unknown;

/**
 * Collects a recording. A lesson arranges the pictures and then calls {@link #say}, which makes a step of them. All
 * stays as it is for the next step, except the marks, the active region and the solution.
 */
public final class Storyboard {
    private final List<Step> steps = new ArrayList<>();
    private final List<Grid> grids = new ArrayList<>();
    private final List<Graph> graphs = new ArrayList<>();
    private final List<Lanes> lanes = new ArrayList<>();
    private final List<Listing> listings = new ArrayList<>();
    private final List<Place> marks = new ArrayList<>();

    private List<RowState> states = new ArrayList<>();
    private List<Unknown> solution = List.of();
    private Map<String, String> instead = Map.of();
    private int[] rowOrder = {};
    private int[] columnOrder = {};
    private int region = -1;
    private long time;
    private int overview;

    /** Starts on a matrix of this size, in the order in which it was typed. */
    public void begin(int size) {
        states = new ArrayList<>(Collections.nCopies(size, RowState.PENDING));
        order(IntStream.range(0, size).toArray(), IntStream.range(0, size).toArray());
    }

    public void order(int[] rows, int[] columns) {
        rowOrder = rows.clone();
        columnOrder = columns.clone();
    }

    /** Exchanges two columns so that this one stands at the position, and returns the one that stood there. */
    public int pivot(int position, int column) {
        int replaced = columnOrder[position];
        columnOrder[SmallFactors.indexOf(columnOrder, column)] = replaced;
        columnOrder[position] = column;
        return replaced;
    }

    public void grid(String title, List<Cell> cells) {
        grids.add(new Grid(title, new ArrayList<>(), new ArrayList<>()));
        cells.forEach(this::add);
    }

    /** Shows the matrix alone; its fill can be added cell by cell. */
    public void gridWithoutFill(String title, List<Cell> cells) {
        grid(title, cells.stream().filter(cell -> !cell.fill()).toList());
    }

    public void graph(String title, int[] levels, int firstPipelineLevel, List<Edge> edges) {
        graphs.add(new Graph(title, levels, firstPipelineLevel, new ArrayList<>()));
        edges.forEach(this::add);
    }

    public void graph(String title, int[] levels, List<Edge> edges) {
        graph(title, levels, -1, edges);
    }

    public void lanes(Lanes shown, long until) {
        lanes.add(shown);
        time = until;
    }

    public void listing(Listing listing) {
        listings.add(listing);
    }

    public void add(Cell cell) {
        grids.get(grids.size() - 1).cells().add(new Timed<>(steps.size(), cell));
    }

    public void add(Region added) {
        grids.get(grids.size() - 1).regions().add(new Timed<>(steps.size(), added));
    }

    public void add(Edge edge) {
        graphs.get(graphs.size() - 1).edges().add(new Timed<>(steps.size(), edge));
    }

    public void time(long until) {
        time = until;
    }

    public void set(RowState state, int... rows) {
        Arrays.stream(rows).forEach(row -> states.set(row, state));
    }

    public void setAll(RowState state) {
        Collections.fill(states, state);
    }

    public void mark(int row, int column) {
        marks.add(new Place(row, column));
    }

    public void mark(Cell cell) {
        mark(cell.row(), cell.column());
    }

    public void activate(int regionIndex) {
        region = regionIndex;
    }

    public void solution(List<Unknown> unknowns) {
        solution = unknowns;
    }

    /** From here on the pictures are for these settings, not for the student's. */
    public void instead(Map<String, String> settings) {
        instead = settings;
    }

    /** Leaves the student's matrix for an example, which is shown finished. */
    public void visit(String example, String title, SmallFactors lu, RowSchedule schedule) {
        instead(Map.of("example", example));
        begin(lu.size);
        order(lu.rowOrder, lu.columnOrder);
        setAll(RowState.DONE);
        grid(title, lu.cells());
        graph("EGraph", lu.egraph.levelOfRow(), lu.egraphEdges(Edge.Kind.PLAIN));
        lanes(schedule.lanes(schedule.time()), schedule.time());
    }

    public void say(String text, int... lines) {
        steps.add(new Step(
                text,
                new Pictures(grids.size() - 1, graphs.size() - 1, lanes.size() - 1, listings.size() - 1),
                lines,
                time,
                rowOrder.clone(),
                columnOrder.clone(),
                List.copyOf(states),
                List.copyOf(marks),
                region,
                solution,
                instead));
        marks.clear();
        region = -1;
        solution = List.of();
    }

    /** Says the step that the editor shows. */
    public void sumUp(String text, int... lines) {
        overview = steps.size();
        say(text, lines);
    }

    /** Ends with a question on the pictures as they are now. */
    public Recording askHere(Question question, SmallFactors factors) {
        say(question.text());
        return recording(question, factors);
    }

    /** Ends with a question on the pictures of the step that summed up. */
    public Recording ask(Question question, SmallFactors factors) {
        Step shown = steps.get(overview);
        steps.add(new Step(
                question.text(),
                shown.pictures(),
                new int[0],
                shown.time(),
                shown.rowOrder(),
                shown.columnOrder(),
                shown.rows(),
                List.copyOf(marks),
                -1,
                List.of(),
                shown.instead()));
        return recording(question, factors);
    }

    private Recording recording(Question question, SmallFactors factors) {
        List<Place> fill = factors.cells().stream()
                .filter(Cell::fill)
                .map(cell -> new Place(cell.row(), cell.column()))
                .toList();
        return new Recording(steps, grids, graphs, lanes, listings, overview, fill, question);
    }
}
