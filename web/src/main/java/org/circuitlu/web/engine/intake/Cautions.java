package org.circuitlu.web.engine.intake;

import java.util.BitSet;
import java.util.List;
import org.circuitlu.matrix.SparseMatrix;

/**
 * Notes that say that values are not the circuit's. They go wherever the values go, into pages, reports and files, and
 * are known among other notes by their first words.
 */
public final class Cautions {
    public static final String STAND_INS = "Stand-in values:";
    private static final String ZEROS = "Rows of zeros:";

    private Cautions() {}

    /** For a matrix; empty if there are no stand-ins. */
    public static List<String> ofMatrix(List<String> standIns) {
        return sentence(
                "the pattern is the circuit's own, without any inner nodes of the lacking models, and the values are"
                        + " only plausible.",
                standIns);
    }

    /** For voltages and currents; empty if there are no stand-ins. */
    public static List<String> ofResults(List<String> standIns) {
        return sentence("these are not the circuit's results.", standIns);
    }

    public static List<String> among(List<String> notes) {
        return notes.stream().filter(Cautions::isCaution).toList();
    }

    public static boolean isCaution(String note) {
        return note.startsWith(STAND_INS) || note.startsWith(ZEROS);
    }

    /** For a simulator's dump; empty unless it has rows in which every value is 0. */
    static List<String> ofDump(SparseMatrix matrix) {
        BitSet filled = new BitSet();
        for (int entry = 0; entry < matrix.entries(); entry++) {
            if (!matrix.hasValues() || matrix.magnitude(entry) != 0) {
                filled.set(matrix.row(entry));
            }
        }
        int zeros = matrix.rows() - filled.cardinality();
        return zeros == 0
                ? List.of()
                : List.of(ZEROS + " this dump is singular, since row " + (filled.nextClearBit(0) + 1)
                        + (zeros == 1 ? " holds" : " and " + (zeros - 1) + " more hold")
                        + " only zeros. ngspice's mdump"
                        + " after op writes zeros for the entries of a BJT, which is probably what happened. Give"
                        + " CircuitLU the netlist instead: the matrix command and the matrices page make its matrix.");
    }

    private static List<String> sentence(String claim, List<String> standIns) {
        return standIns.isEmpty() ? List.of() : List.of(STAND_INS + " " + claim + " " + String.join(" ", standIns));
    }
}
