package org.circuitlu.circuit;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.circuitlu.circuit.parse.Refusal;

/**
 * A netlist that cannot be simulated. The message has a line for each obstacle, with the file, the line, the cause and
 * what to do. The accessors are about the first.
 */
public final class NetlistException extends IOException {
    private static final long serialVersionUID = 1L;

    private final String file;
    private final int line;
    private final boolean tooLarge;
    private final boolean hasMatrix;
    private final NetlistException[] obstacles;

    NetlistException(Refusal refusal) {
        super(refusal.obstacles().stream()
                .map(one -> one.file() + (one.line() > 0 ? ", line " + one.line() : "") + ": " + one.getMessage())
                .collect(Collectors.joining("\n")));
        file = refusal.file();
        line = refusal.line();
        tooLarge = refusal.isTooLarge();
        hasMatrix = refusal.leavesMatrix();
        obstacles = refusal.obstacles().size() == 1
                ? new NetlistException[] {this}
                : refusal.obstacles().stream().map(NetlistException::new).toArray(NetlistException[]::new);
    }

    /** Each obstacle by itself, in the order of their lines. */
    public List<NetlistException> obstacles() {
        return List.of(obstacles);
    }

    /** Whether {@link Netlist#readWithStandIns} gets past all obstacles, so that there is a matrix. */
    public boolean hasMatrix() {
        return hasMatrix;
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
