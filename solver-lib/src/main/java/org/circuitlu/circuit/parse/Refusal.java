package org.circuitlu.circuit.parse;

import java.util.List;

/** Why a netlist cannot be simulated, and where. The exported API turns it into its own checked exception. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String file;
    private final int line;
    private final boolean tooLarge;
    private final Refusal[] obstacles;
    private final boolean leavesMatrix;

    Refusal(String file, int line, String problem, boolean tooLarge) {
        // It is no fault of the program, and a netlist can cause one at every element.
        super(problem, null, false, false);
        this.file = file;
        this.line = line;
        this.tooLarge = tooLarge;
        obstacles = new Refusal[] {this};
        leavesMatrix = false;
    }

    /** Several as one, which points to the first. */
    Refusal(List<Refusal> all, boolean leavesMatrix) {
        super(all.get(0).getMessage());
        file = all.get(0).file;
        line = all.get(0).line;
        tooLarge = false;
        obstacles = all.toArray(Refusal[]::new);
        this.leavesMatrix = leavesMatrix;
    }

    /** Each reason by itself. */
    public List<Refusal> obstacles() {
        return List.of(obstacles);
    }

    /** Whether stand-ins get past every obstacle. */
    public boolean leavesMatrix() {
        return leavesMatrix;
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
