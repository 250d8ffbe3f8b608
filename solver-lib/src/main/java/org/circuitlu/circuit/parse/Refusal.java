package org.circuitlu.circuit.parse;

/** Why a netlist cannot be simulated, and where. The exported API turns it into its own checked exception. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String file;
    private final int line;
    private final boolean tooLarge;

    Refusal(String file, int line, String problem, boolean tooLarge) {
        super(problem);
        this.file = file;
        this.line = line;
        this.tooLarge = tooLarge;
    }

    /** The file at fault. */
    public String file() {
        return file;
    }

    /** The line at fault, from 1; 0 if it is the file as a whole. */
    public int line() {
        return line;
    }

    /** Whether the cause is a limit. */
    public boolean isTooLarge() {
        return tooLarge;
    }
}
