package org.circuitlu.web.engine.simulate;

import java.util.List;

/** The sentence that goes wherever values from stand-ins go: into pages, reports and files. */
public final class StandIns {
    /** It starts the sentence, which is found by it among a stored matrix's notes and a file's comments. */
    public static final String MARK = "Stand-in values:";

    private StandIns() {}

    /** For a matrix; empty if there are no stand-ins. */
    public static List<String> ofMatrix(List<String> standIns) {
        return sentence(
                "the pattern is the circuit's own, without any inner nodes of the lacking models, and the values"
                        + " are only plausible.",
                standIns);
    }

    /** For voltages and currents; empty if there are no stand-ins. */
    public static List<String> ofResults(List<String> standIns) {
        return sentence("these are not the circuit's results.", standIns);
    }

    /** Those among a matrix's notes. */
    public static List<String> among(List<String> notes) {
        return notes.stream().filter(note -> note.startsWith(MARK)).toList();
    }

    private static List<String> sentence(String claim, List<String> standIns) {
        return standIns.isEmpty() ? List.of() : List.of(MARK + " " + claim + " " + String.join(" ", standIns));
    }
}
