package org.circuitlu.web.engine.intake;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixMarket;

/**
 * What a Matrix Market file of a circuit says in its comments: its notes, and then {@code row 1: v(in)} and so on. As a
 * stream, it takes the cautions and the names back from a file while a reader passes over them.
 */
public final class MatrixComments extends InputStream {
    /** A longer comment is none of ours. */
    private static final int LONGEST = 1 << 16;

    private static final int MOST_CAUTIONS = 4;

    private final InputStream in;
    private final int maxRows;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final List<String> cautions = new ArrayList<>();
    private final List<String> labels = new ArrayList<>();
    private boolean inComments = true;

    MatrixComments(InputStream in, int maxRows) {
        this.in = in;
        this.maxRows = maxRows;
    }

    public static void write(MatrixContent content, List<String> notes, OutputStream out) throws IOException {
        List<String> comments = new ArrayList<>(notes);
        for (int row = 0; row < content.rowLabels().size(); row++) {
            comments.add(prefix(row) + content.rowLabels().get(row));
        }
        MatrixMarket.write(content.matrix(), out, comments.toArray(String[]::new));
    }

    /** What was read from this stream, with its cautions and the names of its rows. */
    MatrixFile addTo(MatrixFile file) {
        List<String> notes =
                new ArrayList<>(file.format().startsWith("Sparse 1") ? Cautions.ofDump(file.matrix()) : cautions);
        notes.addAll(file.notes());
        List<String> names = labels.size() == file.matrix().rows() ? labels : file.rowLabels();
        return new MatrixFile(file.matrix(), file.rightHandSides(), file.format(), notes, names, file.readings());
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = in.read(bytes, offset, length);
        for (int k = offset; inComments && k < offset + count; k++) {
            if (bytes[k] == '\n') {
                take(line.toString(StandardCharsets.UTF_8));
                line.reset();
            } else {
                inComments = line.size() == 0 ? bytes[k] == '%' : line.size() < LONGEST;
                line.write(bytes[k]);
            }
        }
        return count;
    }

    private static String prefix(int row) {
        return "row " + (row + 1) + ": ";
    }

    private void take(String comment) {
        String text = comment.isEmpty() ? "" : comment.substring(1).strip();
        if (Cautions.isCaution(text) && cautions.size() < MOST_CAUTIONS) {
            cautions.add(text);
        } else if (text.startsWith(prefix(labels.size())) && labels.size() < maxRows) {
            labels.add(text.substring(prefix(labels.size()).length()));
        }
    }
}
