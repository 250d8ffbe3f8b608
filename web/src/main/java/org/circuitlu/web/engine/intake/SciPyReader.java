package org.circuitlu.web.engine.intake;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixFormatException;

/** A sparse matrix as {@code scipy.sparse.save_npz} stores it: a zip of NumPy arrays in one of five layouts. */
final class SciPyReader {
    private static final Set<String> PARTS =
            Set.of("format", "shape", "data", "indices", "indptr", "row", "col", "coords", "offsets", "_is_array");

    private final UnpackedFiles files;
    private final String folder;
    private final IntakeLimits limits;
    private final NumPyArray data;
    private final Triplets triplets;
    final long rows;
    final long columns;

    /** Member names, with the parts of each sparse matrix replaced by the name of its archive; empty at the top. */
    static List<String> withArchivesAsOne(List<String> names) {
        Set<String> all = new HashSet<>(names);
        Set<String> merged = new LinkedHashSet<>();
        for (String name : names) {
            String folder = MemberNames.folder(name);
            boolean part = name.endsWith(".npy")
                    && PARTS.contains(MemberNames.stem(name))
                    && !all.contains(folder + "A.npy")
                    && (all.contains(folder + "shape.npy") || all.contains(folder + "indptr.npy"));
            merged.add(part ? folder.replaceFirst("/$", "") : name);
        }
        return List.copyOf(merged);
    }

    SciPyReader(UnpackedFiles files, String archive, IntakeLimits limits) throws IOException {
        this.files = files;
        this.folder = archive.isEmpty() ? "" : archive + "/";
        this.limits = limits;
        NumPyArray shape = array("shape");
        if (shape.size() < 1 || shape.size() > 2) {
            throw Faults.unsupported(
                    "The sparse array has " + shape.size() + " dimensions.", "Save a two-dimensional one.");
        }
        rows = shape.size() == 2 ? shape.nextInteger() : 1;
        columns = shape.nextInteger();
        require(rows >= 0 && columns >= 0, "shape");
        data = array("data");
        triplets = new Triplets(rows, columns, data.isComplex(), limits);
    }

    MatrixFile read() throws IOException {
        List<String> notes = new ArrayList<>();
        String layout = has("format") ? array("format").text() : has("indptr") ? "csr" : "coo";
        if (!has("format")) {
            notes.add("The file does not name its layout, so it was read as " + layout
                    + (layout.equals("csr") ? "; a matrix saved as csc would come out transposed." : "."));
        }
        switch (layout) {
            case "csr", "csc" -> readCompressed(layout.equals("csr"));
            case "coo" -> readCoordinates();
            case "bsr" -> readBlocks();
            case "dia" -> readDiagonals();
            default ->
                throw Faults.unsupported(
                        "The SciPy layout \"" + Faults.shown(layout) + "\" is not read.",
                        "Convert the matrix with tocsr().");
        }
        return triplets.toFile("SciPy sparse (" + layout + ")", notes);
    }

    private void readCompressed(boolean byRow) throws IOException {
        NumPyArray indices = array("indices");
        int[] major = expandPointers(byRow ? rows : columns, Math.min(indices.size(), data.size()));
        triplets.reserve(major.length);
        for (int outer : major) {
            long inner = indices.nextInteger();
            triplets.add(byRow ? outer : inner, byRow ? inner : outer, data.next(), data.imaginary());
        }
    }

    private void readCoordinates() throws IOException {
        triplets.reserve(data.size());
        int count = (int) data.size();
        if (has("coords")) {
            NumPyArray coordinates = array("coords");
            require(coordinates.dimensions() == 2 && coordinates.extent(1) == count, "coords");
            int axes = (int) coordinates.extent(0);
            require(coordinates.extent(0) == 2 || (coordinates.extent(0) == 1 && rows == 1), "coords");
            long[][] positions = new long[2][count];
            for (long k = 0; k < coordinates.size(); k++) {
                int axis = (int) coordinates.index(k, 0) + 2 - axes;
                positions[axis][(int) coordinates.index(k, 1)] = coordinates.nextInteger();
            }
            for (int k = 0; k < count; k++) {
                triplets.add(positions[0][k], positions[1][k], data.next(), data.imaginary());
            }
            return;
        }
        NumPyArray row = array("row");
        NumPyArray column = array("col");
        require(row.size() == count && column.size() == count, "row and col");
        for (int k = 0; k < count; k++) {
            triplets.add(row.nextInteger(), column.nextInteger(), data.next(), data.imaginary());
        }
    }

    private void readBlocks() throws IOException {
        require(data.dimensions() == 3 && data.extent(1) > 0 && data.extent(2) > 0, "data");
        triplets.reserve(data.size());
        long[] blockColumn = integers("indices", data.extent(0));
        int[] blockRow = expandPointers(rows / data.extent(1), blockColumn.length);
        for (long k = 0; k < data.size(); k++) {
            int block = (int) data.index(k, 0);
            double real = data.next();
            if (block < blockRow.length) {
                long row = blockRow[block] * data.extent(1) + data.index(k, 1);
                triplets.add(row, blockColumn[block] * data.extent(2) + data.index(k, 2), real, data.imaginary());
            }
        }
    }

    /** Element j of each stored diagonal lies in column j; what falls outside the matrix is padding. */
    private void readDiagonals() throws IOException {
        require(data.dimensions() == 2, "data");
        long[] offsets = integers("offsets", data.extent(0));
        for (long k = 0; k < data.size(); k++) {
            long column = data.index(k, 1);
            long row = column - offsets[(int) data.index(k, 0)];
            double real = data.next();
            if (row >= 0 && row < rows && column < columns) {
                triplets.addDense(row, column, real, data.imaginary());
            }
        }
    }

    /** The row (or column) of each entry. The arrays may have spare room past the last pointer. */
    private int[] expandPointers(long count, long room) throws IOException {
        long[] pointers = integers("indptr", count + 1);
        long used = pointers[(int) count];
        require(pointers[0] == 0 && used >= 0 && used <= room, "indptr");
        limits.checkEntries(used);
        int[] major = new int[(int) used];
        for (int k = 0; k < count; k++) {
            require(pointers[k] <= pointers[k + 1] && pointers[k + 1] <= used, "indptr");
            Arrays.fill(major, (int) pointers[k], (int) pointers[k + 1], k);
        }
        return major;
    }

    private long[] integers(String part, long expected) throws IOException {
        NumPyArray array = array(part);
        require(array.size() == expected, part);
        limits.checkEntries(expected - 1);
        long[] integers = new long[(int) expected];
        for (int k = 0; k < integers.length; k++) {
            integers[k] = array.nextInteger();
        }
        return integers;
    }

    private boolean has(String part) {
        return files.contains(folder + part + ".npy");
    }

    private NumPyArray array(String part) throws IOException {
        if (!has(part)) {
            throw Faults.unsupported(
                    "The sparse matrix lacks its array \"" + part + "\".", "Save it with scipy.sparse.save_npz.");
        }
        try {
            return new NumPyArray(files.region(folder + part + ".npy"));
        } catch (MatrixFormatException e) {
            throw e.inFile(part + ".npy");
        }
    }

    private static void require(boolean fits, String part) throws MatrixFormatException {
        if (!fits) {
            throw Faults.damaged("The array \"" + part + "\" does not fit the rest of the sparse matrix.");
        }
    }
}
