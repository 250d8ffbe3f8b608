package org.circuitlu.io;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file that cannot be read because of what is in it. The message gives the place, the cause and what to do. */
public final class MatrixFormatException extends IOException {
    private static final long serialVersionUID = 1;

    /** Why the file was refused. */
    public enum Kind {
        /** It is in no known format. */
        UNRECOGNIZED,
        /** The format is known, but this kind of content is not read. */
        UNSUPPORTED,
        /** It is damaged, contradicts itself, or can be read in two ways. */
        MALFORMED,
        /** It is past a limit, or would not fit the heap. */
        TOO_LARGE
    }

    private final Kind kind;
    private final String file;
    private final long line;
    private final String problem;
    private final String advice;

    /** Null in an exception that was serialized before this field existed. */
    private final FileReading @Nullable [] readings;

    /** A refusal at a one-based line, or at line 0 when no one line is at fault. Both texts are whole sentences. */
    public MatrixFormatException(Kind kind, long line, String problem, String advice) {
        this(kind, "", line, problem, advice, List.of());
    }

    private MatrixFormatException(
            Kind kind, String file, long line, String problem, String advice, List<FileReading> readings) {
        super(place(file, line) + problem + " " + advice);
        this.kind = kind;
        this.file = file;
        this.line = line;
        this.problem = problem;
        this.advice = advice;
        this.readings = readings.toArray(new FileReading[0]);
    }

    static MatrixFormatException malformed(long line, String problem, String advice) {
        return new MatrixFormatException(Kind.MALFORMED, line, problem, advice);
    }

    /** The same refusal, with the readings that would lift it. */
    MatrixFormatException offering(List<FileReading> choices) {
        return new MatrixFormatException(kind, file, line, problem, advice, choices);
    }

    /** The same refusal with the name of the file, or of the archive around the named file, in its message. */
    public MatrixFormatException inFile(String name) {
        String path = file.isEmpty() ? name : name + ", " + file;
        MatrixFormatException named = new MatrixFormatException(kind, path, line, problem, advice, readings());
        named.initCause(getCause());
        named.setStackTrace(getStackTrace());
        return named;
    }

    /** Why the file was refused. */
    public Kind kind() {
        return kind;
    }

    /** The one-based line at fault, or 0. */
    public long line() {
        return line;
    }

    /** What is wrong. */
    public String problem() {
        return problem;
    }

    /** What to do about it. */
    public String advice() {
        return advice;
    }

    /** The readings among which the caller can choose; empty unless the file was refused for want of that choice. */
    public List<FileReading> readings() {
        return readings == null ? List.of() : List.of(readings);
    }

    private static String place(String file, long line) {
        if (line == 0) {
            return file.isEmpty() ? "" : file + ": ";
        }
        return (file.isEmpty() ? "Line " : file + ", line ") + line + ": ";
    }
}
