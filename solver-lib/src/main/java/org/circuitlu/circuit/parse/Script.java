package org.circuitlu.circuit.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The lines of {@code .control} blocks. None is ever executed: analyses and options become cards, and every other line
 * is either without effect on their results or an obstacle.
 */
final class Script {
    /** Commands that only show, store or compute from results. */
    private static final Set<String> HARMLESS = Card.names("""
            plot print wrdata write echo quit exit let unlet meas linearize display save setplot hardcopy gnuplot
            asciiplot fourier fft spec psd rusage listing show showmod destroy settype setscale unset set setcs cutout
            compose reshape transpose define undefine mdump mrdump edisplay eprint status version shell cd reset
            else end endif break continue strcmp wrnodev wrs2p inventory iplot diff load""");

    private static final Set<String> BLOCKS = Card.names("if while dowhile repeat foreach");

    /** Variables that change results when they are set. */
    private static final Set<String> RESULT_VARIABLES = Card.names("temp tnom scale gmin rshunt cshunt ngbehavior");

    private final List<Card> commands;
    private final Findings findings;

    /** Lines that may change the circuit, and that no analysis has followed so far. */
    private final List<Card> changes = new ArrayList<>();

    private boolean analysed;
    private boolean ran;
    private int depth;

    /** Adds the cards that it finds to {@code commands}. */
    Script(List<Card> commands, Findings findings) {
        this.commands = commands;
        this.findings = findings;
    }

    void read(Card line) {
        String name = line.name();
        boolean analysis = Outline.ANALYSES.contains("." + name);
        if (analysis || (name.startsWith("option") && !analysed)) {
            commands.add(new Card(line.file(), line.line(), "." + line.text()));
        } else if (BLOCKS.contains(name)) {
            depth++;
        } else if (name.equals("end") || name.equals("endif")) {
            depth = Math.max(0, depth - 1);
        } else if (Outline.OTHER_ANALYSES.contains("." + name)) {
            findings.note(line, "The analysis " + name + " is not supported, and is skipped.");
        } else if (!name.equals("run") && !isHarmless(line)) {
            changes.add(line);
        }
        analysed |= analysis || name.equals("run");
        ran |= name.equals("run");
        // Within a loop, an analysis above a line also follows it.
        if (analysis || name.equals("run") || depth > 0) {
            refuseChanges();
        }
    }

    /** The netlist's own analyses, if no line has run them, come after the script. */
    void finish(boolean hasAnalysisCards) {
        if (!analysed || (hasAnalysisCards && !ran)) {
            refuseChanges();
        }
        changes.forEach(line ->
                findings.note(line, Card.quote(line.text()) + " comes after the last analysis, and is skipped."));
    }

    private static boolean isHarmless(Card line) {
        return HARMLESS.contains(line.name())
                && !(line.name().startsWith("set")
                        && List.of(line.text().split("[ =]")).stream().anyMatch(RESULT_VARIABLES::contains));
    }

    private void refuseChanges() {
        for (Card line : changes) {
            String quoted = Card.quote(line.text());
            findings.waive(
                    line,
                    "The .control command " + quoted + " could change the results, and is not supported.",
                    "The command " + quoted + " is left out.");
        }
        changes.clear();
    }
}
