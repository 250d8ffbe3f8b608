package org.circuitlu.web.engine.intake;

import java.io.IOException;
import java.util.List;
import org.apache.commons.compress.MemoryLimitException;
import org.circuitlu.io.MatrixFormatException;
import org.circuitlu.io.MatrixFormatException.Kind;

/** Tells a damaged file from a failing machine, which libraries report alike. */
final class Faults {
    private static final int SHOWN_LENGTH = 120;

    private Faults() {}

    /** Marks a failure of the disk or the caller's stream, so that no decoder above it is blamed. */
    static IOException ofMachine(IOException e) {
        return e instanceof MachineFault || e instanceof MatrixFormatException ? e : new MachineFault(e);
    }

    /** What to throw when a decoder of this format has failed. */
    static IOException ofDecoder(String format, Throwable e) {
        for (Throwable cause = e; cause != null; cause = cause.getCause()) {
            if (cause instanceof MachineFault || cause instanceof MatrixFormatException) {
                return (IOException) cause;
            }
            if (cause instanceof MemoryLimitException) {
                return tooLarge(
                        "The " + format + " data needs too much memory to unpack.",
                        "Compress it again with one of the usual levels.");
            }
        }
        MatrixFormatException refusal = damaged("The " + format + " data is damaged or cut short.");
        refusal.initCause(e);
        return refusal;
    }

    static MatrixFormatException damaged(String problem) {
        return new MatrixFormatException(Kind.MALFORMED, 0, problem, "Download or save the file again.");
    }

    static MatrixFormatException unsupported(String problem, String advice) {
        return new MatrixFormatException(Kind.UNSUPPORTED, 0, problem, advice);
    }

    static MatrixFormatException tooLarge(String problem, String advice) {
        return new MatrixFormatException(Kind.TOO_LARGE, 0, problem, advice);
    }

    /** Advises twice the bytes that are known to be too few. */
    static MatrixFormatException outOfHeap(long tooFew) {
        return tooLarge(
                "Reading it needs more than is free of the Java heap of "
                        + (Runtime.getRuntime().maxMemory() >> 20) + " MB.",
                "Start Java with -Xmx" + ((2 * tooFew >> 30) + 1) + "g or more.");
    }

    /** A name from a file, made short and printable for a message. */
    static String shown(String name) {
        String printable = name.replaceAll("\\p{C}", "?");
        int excess = printable.length() - SHOWN_LENGTH;
        return excess > 0 ? "..." + printable.substring(excess) : printable;
    }

    /** The first few of some names. */
    static String shown(List<String> names) {
        int listed = Math.min(names.size(), 5);
        return String.join(
                        ", ",
                        names.subList(0, listed).stream().map(Faults::shown).toList())
                + (names.size() > listed ? " and " + (names.size() - listed) + " more" : "");
    }

    private static final class MachineFault extends IOException {
        private static final long serialVersionUID = 1;

        MachineFault(IOException cause) {
            super(cause.getMessage(), cause);
        }
    }
}
