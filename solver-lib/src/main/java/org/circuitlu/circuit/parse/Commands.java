package org.circuitlu.circuit.parse;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.circuitlu.circuit.device.Physics;
import org.circuitlu.circuit.device.Tolerances;
import org.jspecify.annotations.Nullable;

/** The analyses and options of a netlist. Elements take defaults from them, so they are read first. */
final class Commands {
    /** Keeps every count of steps, half steps and points within an {@code int}. */
    private static final double MAX_STEPS = 1e9;

    /** Options about printing, about the control of a variable step, or about how another solver finds its way. */
    private static final Set<String> HARMLESS = Set.of(
            "acct",
            "noacct",
            "list",
            "node",
            "nomod",
            "nopage",
            "opts",
            "noinit",
            "post",
            "probe",
            "ingold",
            "numdgt",
            "limpts",
            "limtim",
            "cptime",
            "lvlcod",
            "lvltim",
            "brief",
            "width",
            "savecurrents",
            "interp",
            "filetype",
            "warn",
            "keepopinfo",
            "trtol",
            "chgtol",
            "itl2",
            "itl3",
            "itl5",
            "itl6",
            "pivtol",
            "pivrel",
            "klu",
            "sparse",
            "gminsteps",
            "srcsteps",
            "noopiter",
            "bypass",
            "seed",
            "plotwinsize");

    boolean operatingPoint;

    @Nullable
    Transient analysis;

    Tolerances tolerances = new Tolerances(1e-3, 1e-6, 1e-12, 1e-12);
    int operatingPointIterations = 100;
    int stepIterations = 30;
    boolean backwardEuler;
    double shuntOhms = Double.POSITIVE_INFINITY;
    double defaultLength = 100e-6;
    double defaultWidth = 100e-6;

    private final Notes notes;

    Commands(List<Card> cards, Scope top, Notes notes) {
        this.notes = notes;
        for (Card card : cards) {
            if (card.name().startsWith(".opt")) {
                readOptions(new Words(card, top));
            } else if (card.name().equals(".op")) {
                new Words(card, top).end();
                operatingPoint = true;
            } else if (card.name().equals(".tran")) {
                readTransient(new Words(card, top));
            } else if (card.name().equals(".temp")) {
                Words words = new Words(card, top);
                if (words.value("a temperature") != Physics.CELSIUS || words.hasNext()) {
                    throw card.refuse(".temp is supported only at 27 degrees Celsius.");
                }
            }
        }
        if (analysis == null && !operatingPoint) {
            notes.add("The netlist has neither .op nor .tran, so its operating point is found.");
            operatingPoint = true;
        }
    }

    boolean usesInitialConditions() {
        return analysis != null && analysis.skipsOperatingPoint();
    }

    private void readTransient(Words words) {
        Card card = words.card;
        double step = words.value("a step and a stop time");
        double stop = words.value("a step and a stop time");
        double start = words.hasValue() ? words.value("a start time") : 0;
        double longest = words.hasValue() ? words.value("a longest step") : 0;
        boolean skipsOperatingPoint = words.take("uic");
        words.end();
        if (step <= 0 || stop <= 0 || start < 0 || start >= stop || longest < 0) {
            throw card.refuse(".tran needs a step above 0, and a stop time after its start time, as in .tran 1n 1u.");
        }
        step = Math.min(step, stop);
        double substeps = longest == 0 ? 1 : Math.max(1, Math.ceil(step / longest - Transient.SLACK));
        if (!(stop / step * substeps <= MAX_STEPS)) {
            throw card.tooLarge(".tran asks for more than a billion steps. Take a longer step.");
        }
        Transient read = new Transient(step, stop, start, (int) substeps, skipsOperatingPoint);
        if (analysis != null && !analysis.equals(read)) {
            throw card.refuse("This is a second transient analysis. One is supported in a netlist.");
        }
        analysis = read;
    }

    private void readOptions(Words words) {
        Settings settings = new Settings(words, ".options", Map.of(), false);
        settings.onlyNominalTemperature();
        settings.only("scale", 1);
        settings.only("xmu", 0.5);
        tolerances = new Tolerances(
                settings.positive("reltol", tolerances.relative()),
                settings.positive("vntol", tolerances.voltage()),
                settings.positive("abstol", tolerances.current()),
                settings.nonNegative("gmin", tolerances.gmin()));
        // The limits only grow: here the step is fixed, so a low one would fail where ngspice shortens its step.
        operatingPointIterations = iterations(settings, "itl1", operatingPointIterations);
        stepIterations = iterations(settings, "itl4", stepIterations);
        shuntOhms = settings.number("rshunt", shuntOhms, ohms -> ohms >= 1e-12, "at least 1e-12");
        defaultLength = settings.positive("defl", defaultLength);
        defaultWidth = settings.positive("defw", defaultWidth);
        backwardEuler |= settings.positive("maxord", 2) < 2;
        String method = settings.word("method", "trap");
        if (method.equals("euler") || method.equals("be")) {
            backwardEuler = true;
        } else if (method.equals("gear")) {
            if (!backwardEuler) {
                notes.add(words.card, "The trapezoidal rule, which has the same order, stands in for method=gear.");
            }
        } else if (!method.equals("trap") && !method.equals("trapezoidal")) {
            throw words.card.refuse("The method " + Card.quote(method) + " is not supported. Use method=trap, or"
                    + " maxord=1 for backward Euler.");
        }
        settings.finish(HARMLESS, notes);
    }

    private static int iterations(Settings settings, String name, int present) {
        return (int) Math.max(present, Math.min(10_000, settings.positive(name, present)));
    }
}
