package org.circuitlu.io;

import java.util.List;

/** What a file of vectors held. Immutable. */
public final class VectorFile {
    private final Vectors vectors;
    private final String format;
    private final List<String> notes;

    /** For readers of other formats. */
    public VectorFile(Vectors vectors, String format, List<String> notes) {
        this.vectors = vectors;
        this.format = format;
        this.notes = List.copyOf(notes);
    }

    /** At least one vector. */
    public Vectors vectors() {
        return vectors;
    }

    /** The name of the format, for people to read. */
    public String format() {
        return format;
    }

    /** One sentence for each repair or guess. */
    public List<String> notes() {
        return notes;
    }
}
