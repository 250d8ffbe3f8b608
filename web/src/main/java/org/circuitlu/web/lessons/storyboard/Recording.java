package org.circuitlu.web.lessons.storyboard;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.circuitlu.web.engine.EnumNames;
import org.jspecify.annotations.Nullable;

/**
 * A lesson on one matrix, ready for the player. Steps refer to the pictures by index. Rows and columns are the
 * student's own, from 0; each step says in which order they stand.
 *
 * @param overview the step that sums the lesson up; the editor shows it
 * @param fill where the factors of the student's matrix have fill
 * @param question asked by the last step
 */
public record Recording(
        List<Step> steps,
        List<Grid> grids,
        List<Graph> graphs,
        List<Lanes> lanes,
        List<Listing> listings,
        int overview,
        List<Place> fill,
        Question question) {

    /** An enum that is written in JSON as its CSS class. */
    interface Styled {
        @JsonValue
        default String style() {
            return EnumNames.of((Enum<?>) this);
        }
    }

    public enum RowState implements Styled {
        PENDING,
        ACTIVE,
        WAITING,
        DONE,
        /** Finished, and being read by the active row. */
        SOURCE,
        FAILED,
        /** To be computed again, with pivoting. */
        RESTART,
        /** Finished for the second time. */
        REDONE,
        SEPARATOR
    }

    /**
     * One moment of a lesson.
     *
     * @param lines the current lines of the listing, from 1
     * @param time how far the lanes have run
     * @param marks the cells that the sentence is about
     * @param region the index of the grid's region that is being worked on; -1 for none
     * @param solution x, to stand beside the matrix; usually empty
     * @param instead by the name of a setting, or by "example", what the step shows in place of the student's choice
     */
    public record Step(
            String text,
            Pictures pictures,
            int[] lines,
            long time,
            int[] rowOrder,
            int[] columnOrder,
            List<RowState> rows,
            List<Place> marks,
            int region,
            List<Unknown> solution,
            Map<String, String> instead) {}

    public record Pictures(int grid, int graph, int lanes, int listing) {}

    public record Place(int row, int column) {}

    public record Unknown(String value, boolean wrong) {}

    /** A part of a picture that shows from a step on. */
    public record Timed<T>(int since, T item) {}

    public record Grid(String title, List<Timed<Cell>> cells, List<Timed<Region>> regions) {}

    /**
     * An entry of the matrix or of its factors. It replaces an earlier cell of its grid at the same place.
     *
     * @param value what it holds until its row is finished; null for fill that is yet to be computed
     * @param factor its value in L or U, shown once its row is finished; null where the grid does not show factors
     */
    public record Cell(
            int row,
            int column,
            boolean fill,
            @Nullable String value,
            @Nullable String factor) {
        public Cell showing(double shown) {
            return new Cell(row, column, fill, Phrases.brief(shown), factor);
        }
    }

    /** Rows {@code top .. bottom - 1} of L: a rectangle left of column {@code top}, or the triangle right of it. */
    public record Region(Kind kind, int top, int bottom) {
        public enum Kind implements Styled {
            SPARSE_BLOCK,
            RECTANGLE,
            TRIANGLE
        }
    }

    /**
     * A graph with a node for each row.
     *
     * @param levels each row's level; empty for the undirected graph of the matrix
     * @param firstPipelineLevel -1 where the modes are not shown
     */
    public record Graph(String title, int[] levels, int firstPipelineLevel, List<Timed<Edge>> edges) {}

    public record Edge(int from, int to, Kind kind) {
        public enum Kind implements Styled {
            PLAIN,
            FILL,
            /** An edge of the EGraph, drawn over the ETree. */
            OVERLAY,
            /** A dependency that pivoting has brought. */
            REPIVOT
        }
    }

    /** Simulated threads, on a time axis from {@code start} to {@code end}. */
    public record Lanes(int threads, long start, long end, String unit, List<Span> spans) {}

    /** A stretch of a lane, and the rows that are worked on in it. */
    public record Span(int thread, Kind kind, long start, long end, String label, int[] rows) {
        public enum Kind implements Styled {
            WORK,
            /** Work on a row whose check fails. */
            FAILED,
            /** Work in the tail, where its two parts are not told apart. */
            REPIVOT,
            PRE_FACTORIZATION,
            POST_FACTORIZATION,
            SPARSE_BLOCK,
            RECTANGLE,
            TRIANGLE,
            /** Taking the next row from the pipeline's counter. */
            CLAIM,
            DEPENDENCY_WAIT,
            BARRIER_WAIT
        }
    }

    public record Listing(String title, List<String> lines) {
        public Listing(String title, String text) {
            this(title, text.lines().toList());
        }
    }

    /**
     * Something to predict.
     *
     * @param several whether any number of choices, or none, may be picked
     * @param correct the indices of the right choices
     * @param matrix with {@code settings}, the change that shows the answer; null if the matrix stays
     */
    public record Question(
            String text,
            List<String> choices,
            boolean several,
            int[] correct,
            String explanation,
            @Nullable SmallMatrix matrix,
            Map<String, Number> settings) {

        /** A question whose answer is a set of rows or columns. */
        public static Question pick(String text, int size, int[] correct, String explanation) {
            List<String> choices =
                    IntStream.rangeClosed(1, size).mapToObj(String::valueOf).toList();
            return new Question(text, choices, true, correct, explanation, null, Map.of());
        }

        public static Question choose(String text, List<String> choices, int correct, String explanation) {
            return new Question(text, choices, false, new int[] {correct}, explanation, null, Map.of());
        }

        public Question shownBy(SmallMatrix changed) {
            return new Question(text, choices, several, correct, explanation, changed, settings);
        }

        public Question shownBy(Control control, Number value) {
            return new Question(text, choices, several, correct, explanation, matrix, Map.of(control.name(), value));
        }
    }
}
