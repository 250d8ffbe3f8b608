package org.circuitlu.io;

import java.io.InputStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.circuitlu.matrix.SparseMatrix;

/** One file being read: its text, its limits, and the import notes so far. */
final class Source {
    private static final int QUOTED_LENGTH = 40;

    final Lines lines;
    final Fields fields;
    final ReadLimits limits;

    /** The name of the reading that the caller has chosen, or empty. */
    final String reading;

    private final Set<String> notes = new LinkedHashSet<>();

    Source(InputStream text, ReadLimits limits, String reading) {
        this.lines = new Lines(text);
        this.fields = new Fields(lines);
        this.limits = limits;
        this.reading = reading;
    }

    void note(String sentence) {
        notes.add(sentence);
    }

    /** The notes of a file that has been read to its end. */
    List<String> finish() throws MatrixFormatException {
        fields.numbers.finish().ifPresent(notes::add);
        return List.copyOf(notes);
    }

    MatrixFile result(SparseMatrix matrix, String format) throws MatrixFormatException {
        return new MatrixFile(matrix, Vectors.none(matrix.rows()), format, finish());
    }

    /** A refusal at the current line. */
    MatrixFormatException malformed(String problem, String advice) {
        return MatrixFormatException.malformed(lines.number(), problem, advice);
    }

    /** A piece of the file, made short and printable for a message. */
    static String quote(String text) {
        String shown = text.strip().replaceAll("\\s+", " ").replaceAll("\\p{C}", "?");
        return '"' + (shown.length() > QUOTED_LENGTH ? shown.substring(0, QUOTED_LENGTH) + "..." : shown) + '"';
    }

    static String count(long count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }
}
