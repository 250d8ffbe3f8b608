package org.circuitlu.io;

import java.util.List;

/** What a file of vectors held. Immutable. */
public final class VectorFile {
    private final Vectors vectors;
    private final String format;
    private final List<String> notes;
    private final List<String> rowLabels;
    private final List<FileReading> readings;

    /** For readers of other formats. */
    public VectorFile(Vectors vectors, String format, List<String> notes) {
        this(vectors, format, notes, List.of(), List.of());
    }

    /** For readers of other formats that name their rows, or can be read in several ways. */
    public VectorFile(
            Vectors vectors, String format, List<String> notes, List<String> rowLabels, List<FileReading> readings) {
        this.vectors = vectors;
        this.format = format;
        this.notes = List.copyOf(notes);
        this.rowLabels = List.copyOf(rowLabels);
        this.readings = List.copyOf(readings);
    }

    /** At least one vector. */
    public Vectors vectors() {
        return vectors;
    }

    /** The name of the format, for people to read. */
    public String format() {
        return format;
    }

    /** One sentence for each repair or guess. One that names another reading starts with {@link FileReading#WARNING}. */
    public List<String> notes() {
        return notes;
    }

    /** A name for each row, or none at all. */
    public List<String> rowLabels() {
        return rowLabels;
    }

    /** The reading that was taken, then those that were not ruled out. Empty where the format leaves no choice. */
    public List<FileReading> readings() {
        return readings;
    }
}
