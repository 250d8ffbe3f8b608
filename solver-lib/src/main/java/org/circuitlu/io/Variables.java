package org.circuitlu.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.circuitlu.io.MatrixFormatException.Kind;
import org.circuitlu.matrix.SparseMatrix;

/**
 * The named arrays of one file, and the rules that find the matrix and the right-hand side among them. It is for
 * readers of formats such as MATLAB's, so that all choose alike. Only the arrays that are chosen are loaded.
 */
public final class Variables {
    private static final String SIDE_NAMES = "b|(?i:rhs)";
    private static final int NAMES_SHOWN = 8;
    private static final int LONGEST_NAME = 120;

    /** Reads one array. */
    public interface Loader {
        /** The array as a matrix; a vector is a column. */
        MatrixFile load() throws IOException;
    }

    private record Variable(String path, boolean sparse, long rows, long columns, Loader asMatrix, Loader asWritten) {
        String name() {
            return path.substring(path.lastIndexOf('.') + 1);
        }

        String parent() {
            return path.substring(0, path.lastIndexOf('.') + 1);
        }

        FileReading reading() {
            return new FileReading(
                    path, "the variable " + path + ", " + (sparse ? "sparse " : "") + rows + " x " + columns);
        }
    }

    private final List<Variable> variables = new ArrayList<>();

    /** No variables yet. */
    public Variables() {}

    /**
     * Adds a two-dimensional array of numbers.
     *
     * @param path its name, after those of the structs around it, as in {@code Problem.A}
     */
    public void add(String path, boolean sparse, long rows, long columns, Loader loader) {
        variables.add(new Variable(printable(path), sparse, rows, columns, loader, loader));
    }

    /** Adds an array that, if it is alone in its file, may be a table of entries or [A b]. */
    void addTable(String path, String format, Source source, Table table) {
        Loader asWritten =
                () -> inFormat(format, DenseTable.asWritten(source, table).build());
        Loader asMatrix =
                () -> variables.size() == 1 ? inFormat(format, TableReader.readArray(source, table)) : asWritten.load();
        if (table.lines() > 0) {
            variables.add(new Variable(printable(path), false, table.lines(), table.width(), asMatrix, asWritten));
        }
    }

    private static MatrixFile inFormat(String format, MatrixFile file) {
        return new MatrixFile(
                file.matrix(), file.rightHandSides(), format, file.notes(), file.rowLabels(), file.readings());
    }

    /**
     * The matrix, with the variable {@code b} or {@code rhs} beside it as its right-hand side.
     *
     * @param reading the path of the variable to take, or empty to go by names and shapes
     */
    public MatrixFile matrix(String reading) throws IOException {
        Predicate<Variable> square = v -> v.rows() == v.columns() && v.rows() > 1;
        Predicate<Variable> wide = v -> v.rows() > 1 && v.columns() > 1;
        Predicate<Variable> calledA = v -> v.name().equals("A");
        Variable chosen = choose(
                "matrix",
                reading,
                List.of(
                        v -> v.path().equals("Problem.A"),
                        wide.and(calledA).and(Variable::sparse),
                        square.and(Variable::sparse),
                        wide.and(calledA),
                        wide.and(Variable::sparse),
                        square,
                        wide,
                        calledA,
                        v -> v.rows() > 0 && v.columns() > 0 && !v.name().matches(SIDE_NAMES),
                        v -> v.rows() > 0 && v.columns() > 0));
        boolean byName = chosen.path().equals(reading);
        MatrixFile file = (byName ? chosen.asWritten() : chosen.asMatrix()).load();
        if (variables.size() == 1 && !byName) {
            return file;
        }
        List<String> notes = new ArrayList<>(List.of("The matrix is the variable " + chosen.path() + "."));
        notes.addAll(file.notes());
        Vectors sides = file.rightHandSides();
        Optional<Variable> beside = variables.stream()
                .filter(v -> !v.equals(chosen)
                        && v.parent().equals(chosen.parent())
                        && v.name().matches(SIDE_NAMES))
                .findFirst();
        if (beside.isPresent()) {
            Variable side = beside.get();
            if (side.rows() == chosen.rows()
                    ? side.columns() > 0
                    : side.rows() == 1 && side.columns() == chosen.rows()) {
                sides = vectorsOf(side.asWritten().load(), file.matrix().rows()).vectors();
                notes.add("The right-hand side is the variable " + side.path() + ".");
            } else {
                notes.add("The variable " + side.path() + " is " + side.rows() + " x " + side.columns()
                        + ", which does not fit the matrix, so it is not the right-hand side.");
            }
        }
        return new MatrixFile(file.matrix(), sides, file.format(), notes, file.rowLabels(), List.of(chosen.reading()));
    }

    /**
     * The right-hand sides for a matrix with this many rows.
     *
     * @param reading the path of the variable to take, or empty to go by names and shapes
     */
    public VectorFile vectors(int length, String reading) throws IOException {
        Predicate<Variable> fits = v -> v.rows() == length || v.columns() == length;
        Variable chosen = choose(
                "right-hand side",
                reading,
                List.of(
                        v -> v.name().matches(SIDE_NAMES),
                        fits.and(v -> v.rows() == 1 || v.columns() == 1),
                        fits.and(v -> v.rows() != v.columns()),
                        v -> true));
        VectorFile file = vectorsOf(chosen.asWritten().load(), length);
        if (variables.size() == 1 && !chosen.path().equals(reading)) {
            return file;
        }
        List<String> notes = new ArrayList<>(List.of("The right-hand side is the variable " + chosen.path() + "."));
        notes.addAll(file.notes());
        return new VectorFile(file.vectors(), file.format(), notes, file.rowLabels(), List.of(chosen.reading()));
    }

    /** A file's own right-hand sides; or else its columns, or its rows where only those have the length. */
    static VectorFile vectorsOf(MatrixFile file, int length) throws MatrixFormatException {
        List<String> notes = new ArrayList<>(file.notes());
        notes.removeIf(note -> note.endsWith("its zeros were left out."));
        Vectors vectors = file.rightHandSides();
        SparseMatrix matrix = file.matrix();
        if (vectors.count() > 0) {
            notes.add("The file holds a matrix too; only its right-hand sides were read.");
        } else if (!matrix.hasValues()) {
            throw MatrixFormatException.malformed(
                    0, "The file holds a pattern with no values.", "Give a file with a value for each row.");
        } else if (matrix.rows() != length && matrix.columns() == length) {
            vectors = Vectors.columnsOf(matrix.transposed());
            notes.add("Each row of the file was read as one vector.");
        } else {
            vectors = Vectors.columnsOf(matrix);
        }
        if (vectors.length() != length || vectors.count() == 0) {
            throw VectorTableReader.wrongLength(vectors.length(), vectors.count(), length);
        }
        return new VectorFile(vectors, file.format(), notes);
    }

    /** The one variable that meets the first rule that any meets. */
    private Variable choose(String what, String reading, List<Predicate<Variable>> rules) throws MatrixFormatException {
        boolean byName = !reading.isEmpty() && variables.size() > 1;
        for (Predicate<Variable> rule :
                byName ? List.<Predicate<Variable>>of(v -> v.path().equals(reading)) : rules) {
            List<Variable> matches = variables.stream().filter(rule).toList();
            if (matches.size() == 1) {
                return matches.get(0);
            }
            if (matches.size() > 1) {
                throw offer(
                        "Several variables could be the " + what + ": ",
                        matches,
                        "Choose one as the reading, or name the matrix A and the right-hand side b.");
            }
        }
        if (byName) {
            throw offer("There is no variable " + Source.quote(reading) + ", only ", variables, "Choose one of those.");
        }
        throw new MatrixFormatException(
                Kind.UNSUPPORTED,
                0,
                "The file holds no two-dimensional array of numbers.",
                "Save the matrix as a variable A, or as Matrix Market.");
    }

    private static MatrixFormatException offer(String start, List<Variable> choices, String advice) {
        List<Variable> shown = choices.subList(0, Math.min(choices.size(), NAMES_SHOWN));
        String names = shown.stream().map(Variable::path).collect(Collectors.joining(", "))
                + (choices.size() > shown.size() ? " and " + (choices.size() - shown.size()) + " more." : ".");
        return new MatrixFormatException(Kind.UNSUPPORTED, 0, start + names, advice)
                .offering(shown.stream().map(Variable::reading).toList());
    }

    private static String printable(String path) {
        return path.substring(Math.max(0, path.length() - LONGEST_NAME)).replaceAll("\\p{C}", "?");
    }
}
