package org.circuitlu.circuit;

import java.io.IOException;
import org.circuitlu.circuit.parse.Refusal;

/** A netlist that cannot be simulated. The message gives the file, the line, the cause and what to do. */
public final class NetlistException extends IOException {
    private static final long serialVersionUID = 1L;

    private final String file;
    private final int line;
    private final boolean tooLarge;

    NetlistException(Refusal refusal) {
        super(refusal.file() + (refusal.line() > 0 ? ", line " + refusal.line() : "") + ": " + refusal.getMessage());
        file = refusal.file();
        line = refusal.line();
        tooLarge = refusal.isTooLarge();
    }

    /** The file at fault: the netlist, or one that it includes. */
    public String file() {
        return file;
    }

    /** The line on which the card at fault starts, from 1; 0 if the fault is in no one line. */
    public int line() {
        return line;
    }

    /** Whether the netlist is over a limit. */
    public boolean isTooLarge() {
        return tooLarge;
    }
}
