package org.circuitlu.web.engine.intake;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.circuitlu.io.MatrixFormatException;

/**
 * Lists the numeric arrays of a MAT file, those inside structs too, without loading any. Every size that a tag
 * claims is held against the bytes that are really there.
 */
final class MatIndex {
    private static final int HEADER = 128;
    private static final int TAG = 8;
    private static final int LOGICAL = 0x200;
    private static final int COMPLEX = 0x800;

    /** For each type of element, NumPy's letter for its numbers and their size in bytes; 0 where it has none. */
    private static final String KINDS = " iuiuiuf f  iu";

    private static final String SIZES = "01122444080088";
    private static final int TYPE_BYTE = 2;
    private static final int TYPE_DOUBLE = 9;
    private static final int TYPE_MATRIX = 14;
    private static final int TYPE_COMPRESSED = 15;
    private static final int CLASS_CELL = 1;
    private static final int CLASS_STRUCT = 2;
    private static final int CLASS_SPARSE = 5;
    private static final int CLASS_LAST_NUMERIC = 15;
    private static final int MAX_DEPTH = 4;
    private static final int MAX_NAME = 256;

    /** A few cells are enough to show that a cell array holds more than one matrix. */
    private static final int MAX_CELLS = 16;

    /** A workspace with more arrays than this has no one matrix to find. */
    private static final int MAX_ELEMENTS = 100_000;

    /**
     * A two-dimensional numeric array.
     *
     * @param path such as Problem.A
     * @param stored the most entries that its bytes can hold
     * @param parts its tagged row indices and column pointers, if it is sparse, and then its real and imaginary parts
     */
    record Variable(String path, int flags, int rows, int columns, long stored, Scratch.Region parts) {
        boolean sparse() {
            return (flags & 0xff) == CLASS_SPARSE;
        }

        boolean complex() {
            return (flags & COMPLEX) != 0;
        }
    }

    /** A tagged piece: where its data is, and where the next piece starts. */
    private record Element(int type, Scratch.Region data, long next) {}

    private final List<Variable> variables = new ArrayList<>();
    private final ByteOrder order;
    private int elements;

    MatIndex(Scratch.Region file, Unpacker unpacker) throws IOException {
        byte[] header = file.head(HEADER);
        if (Content.of(header) != Content.MAT || header[HEADER - 4] + header[HEADER - 3] != 1) {
            throw Faults.unsupported(
                    "This is a MAT file of version " + (Content.of(header) == Content.MAT ? "7.3 (HDF5)" : "4")
                            + ", which is not read.",
                    "Save it again with save('matrix.mat', 'A', '-v7').");
        }
        order = header[HEADER - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        for (long at = HEADER; at < file.length(); ) {
            Element element = element(file, at);
            if (element.type() == TYPE_COMPRESSED) {
                try (InflaterInputStream inflater =
                        new InflaterInputStream(element.data().open())) {
                    visit(unpacker.scratch.append(unpacker.budget.inflated(inflater, "MAT")), 0, "", 0);
                }
                // Compressed elements alone are not padded.
                at += TAG + element.data().length();
            } else {
                at = visit(file, at, "", 0);
            }
        }
    }

    List<Variable> variables() {
        return variables;
    }

    /** The numbers of each of a variable's parts. MATLAB stores them in the smallest type that holds them. */
    List<BinaryNumbers> open(Variable array) throws IOException {
        List<BinaryNumbers> parts = new ArrayList<>();
        int first = array.sparse() ? 2 : 0;
        for (long at = 0; parts.size() < first + (array.complex() ? 2 : 1); ) {
            Element part = element(array.parts(), at);
            // The values of a logical sparse matrix are bytes, but tagged as doubles.
            boolean mislabelled = (array.flags() & LOGICAL) != 0
                    && part.type() == TYPE_DOUBLE
                    && part.data().length() < array.stored() * Double.BYTES;
            int type = mislabelled ? TYPE_BYTE : part.type();
            if (type >= SIZES.length() || SIZES.charAt(type) == '0') {
                throw damaged();
            }
            parts.add(new BinaryNumbers(part.data(), KINDS.charAt(type), SIZES.charAt(type) - '0', order));
            at = part.next();
        }
        return parts;
    }

    /** Lists the array at this offset under a path, or under its own name, and returns where the next starts. */
    private long visit(Scratch.Region parent, long offset, String given, int depth) throws IOException {
        Element array = element(parent, offset);
        if (array.type() != TYPE_MATRIX) {
            throw damaged();
        }
        Scratch.Region body = array.data();
        if (body.length() == 0) {
            return array.next();
        }
        Element flags = element(body, 0);
        int arrayClass = integer(flags, 0) & 0xff;
        boolean numeric = arrayClass >= CLASS_SPARSE && arrayClass <= CLASS_LAST_NUMERIC;
        if (!numeric && arrayClass != CLASS_STRUCT && arrayClass != CLASS_CELL) {
            return array.next();
        }
        Element dimensions = element(body, flags.next());
        Element name = element(body, dimensions.next());
        String path = given.isEmpty() ? text(name.data()) : given;
        int rows = integer(dimensions, 0);
        int columns = integer(dimensions, 1);
        // The array with no name holds MATLAB's own records of objects.
        if (path.isEmpty() || dimensions.data().length() != 2 * Integer.BYTES) {
            return array.next();
        }
        if (numeric) {
            boolean sparse = arrayClass == CLASS_SPARSE;
            long stored = checkParts(body, name.next(), sparse, rows, columns);
            Scratch.Region parts = body.slice(name.next(), body.length() - name.next());
            variables.add(new Variable(path, integer(flags, 0), rows, columns, stored, parts));
        } else if (depth < MAX_DEPTH && arrayClass == CLASS_CELL) {
            int cell = 1;
            for (long at = name.next(); at < body.length() && cell <= MAX_CELLS; cell++) {
                at = visit(body, at, path + "{" + cell + "}", depth + 1);
            }
        } else if (depth < MAX_DEPTH && rows == 1 && columns == 1) {
            visitFields(body, name.next(), path, depth);
        }
        return array.next();
    }

    private void visitFields(Scratch.Region body, long offset, String path, int depth) throws IOException {
        Element nameLength = element(body, offset);
        Element names = element(body, nameLength.next());
        int width = integer(nameLength, 0);
        long at = names.next();
        for (long from = 0; width > 0 && from + width <= names.data().length(); from += width) {
            at = visit(body, at, path + "." + text(names.data().slice(from, width)), depth + 1);
        }
    }

    /** Walks the row indices, column pointers and values, and returns how many entries there is room for. */
    private long checkParts(Scratch.Region body, long offset, boolean sparse, int rows, int columns)
            throws IOException {
        if (rows < 0 || columns < 0) {
            throw damaged();
        }
        Element first = element(body, offset);
        for (long at = first.next(); at < body.length(); ) {
            at = element(body, at).next();
        }
        if (!sparse) {
            if ((long) rows * columns > first.data().length()) {
                throw damaged();
            }
            return (long) rows * columns;
        }
        long stored = integer(element(body, first.next()), columns);
        if (stored < 0 || stored > first.data().length() / Integer.BYTES) {
            throw damaged();
        }
        return stored;
    }

    private Element element(Scratch.Region parent, long offset) throws IOException {
        if (++elements > MAX_ELEMENTS) {
            throw Faults.tooLarge(
                    "The MAT file holds too many arrays.", "Save only the matrix and its right-hand side.");
        }
        if (offset + TAG > parent.length()) {
            throw damaged();
        }
        ByteBuffer tag = ByteBuffer.wrap(parent.slice(offset, TAG).head(TAG)).order(order);
        int type = tag.getInt();
        int packedSize = type >>> Short.SIZE;
        if (packedSize > Integer.BYTES) {
            throw damaged();
        }
        if (packedSize > 0) {
            // Up to four bytes share the tag.
            return new Element(type & 0xffff, parent.slice(offset + Integer.BYTES, packedSize), offset + TAG);
        }
        long size = Integer.toUnsignedLong(tag.getInt());
        if (offset + TAG + size > parent.length()) {
            throw damaged();
        }
        return new Element(type, parent.slice(offset + TAG, size), offset + TAG + (size + TAG - 1) / TAG * TAG);
    }

    private int integer(Element element, int index) throws IOException {
        long at = (long) index * Integer.BYTES;
        if (at + Integer.BYTES > element.data().length()) {
            throw damaged();
        }
        return ByteBuffer.wrap(element.data().slice(at, Integer.BYTES).head(Integer.BYTES))
                .order(order)
                .getInt();
    }

    private static String text(Scratch.Region name) throws IOException {
        String padded = new String(name.head(MAX_NAME), StandardCharsets.ISO_8859_1);
        int end = padded.indexOf(0);
        return end < 0 ? padded : padded.substring(0, end);
    }

    private static MatrixFormatException damaged() {
        return Faults.damaged("The MAT file is damaged or cut short.");
    }
}
