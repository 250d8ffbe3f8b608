package org.circuitlu.io;

import java.util.List;

/**
 * What a file of vectors held.
 *
 * @param vectors at least one
 * @param format the name of the format, for people to read
 * @param notes one sentence for each repair or guess
 */
public record VectorFile(Vectors vectors, String format, List<String> notes) {
    /** Copies the notes. */
    public VectorFile {
        notes = List.copyOf(notes);
    }
}
