package org.circuitlu.circuit.parse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.circuitlu.circuit.device.Tolerances;
import org.jspecify.annotations.Nullable;

/** The analyses and options of a netlist. Elements take defaults from them, so they are read first. */
final class Commands {
    /** Keeps every count of steps, half steps and points within an {@code int}. */
    private static final double MAX_STEPS = 1e9;

    private static final int MAX_SWEEPS = 20;

    /** The points of output of a transient that gives no step: this many, or more for its longest step. */
    private static final double FEWEST_POINTS = 1000;

    private static final double MOST_POINTS = 100_000;

    /**
     * Options that change the circuit in some simulator. All others are about printing, or about how another solver
     * finds its way to the same answer.
     */
    private static final Set<String> CHANGING = Card.names("""
            rseries scalm defad defas defpd defps defnrd defnrs defm mincap minres zeroresistancetol gshunt gfarad
            gfloat cshuntintern gmindc aspec wl dcap""");

    /** Xyce's groups of options for its own solvers and files. */
    private static final Set<String> XYCE_SOLVERS = Card.names(
            "timeint nonlin nonlin-tran nonlin-hb linsol linsol-ac linsol-hb loca output restart measure hbint");

    final Map<Card, SweepPlan> sweeps = new LinkedHashMap<>();
    boolean operatingPoint;

    @Nullable
    Transient analysis;

    /** LTspice's: the transient has no step, and its sources rise from 0. */
    boolean stepless;

    boolean startsUp;

    Tolerances tolerances = new Tolerances(1e-3, 1e-6, 1e-12, 1e-12);
    int operatingPointIterations = 100;
    int stepIterations = 30;
    boolean backwardEuler;
    double shuntOhms = Double.POSITIVE_INFINITY;
    double shuntFarads;
    double defaultLength = 100e-6;
    double defaultWidth = 100e-6;
    double scale = 1;
    double celsius = Temperature.USUAL_CELSIUS;
    double nominalCelsius = Temperature.USUAL_CELSIUS;

    private final Findings findings;

    Commands(List<Card> cards, Scope top) {
        findings = top.findings;
        cards.stream()
                .filter(card -> card.name().startsWith(".opt"))
                .forEach(card -> findings.attempt(() -> readOptions(new CardCursor(card, top))));
        cards.forEach(card -> findings.attempt(() -> read(card, top)));
        if (analysis == null && sweeps.isEmpty() && !operatingPoint) {
            findings.note("The netlist has no .op, .tran, .dc or .ac, so its operating point is found.");
            operatingPoint = true;
        }
    }

    boolean usesInitialConditions() {
        return analysis != null && analysis.skipsOperatingPoint();
    }

    boolean sweepsDc(String name) {
        for (SweepPlan sweep : sweeps.values()) {
            if (!sweep.ac()
                    && sweep.axes().stream().anyMatch(axis -> axis.name().equals(name))) {
                return true;
            }
        }
        return false;
    }

    private void read(Card card, Scope top) {
        switch (card.name()) {
            case ".op" -> {
                skipRest(new CardCursor(card, top));
                operatingPoint = true;
            }
            case ".tran" -> readTransient(new CardCursor(card, top));
            case ".dc" -> addSweep(card, SweepPlan.readDc(new CardCursor(card, top)));
            case ".ac" -> addSweep(card, SweepPlan.readAc(new CardCursor(card, top)));
            case ".temp" -> readTemperature(new CardCursor(card, top));
            default -> {}
        }
    }

    private void addSweep(Card card, SweepPlan sweep) {
        if (sweeps.size() == MAX_SWEEPS) {
            throw card.tooLarge("There are more than " + MAX_SWEEPS + " sweeps.");
        }
        if (sweeps.keySet().stream().noneMatch(other -> other.words().equals(card.words()))) {
            sweeps.put(card, sweep);
        }
    }

    private void readTemperature(CardCursor words) {
        words.take("=");
        celsius = Temperature.checked(words.value("a temperature"), words.card);
        if (words.hasValue()) {
            findings.waive(
                    words.card,
                    "A list of temperatures is not supported. Give one, or sweep them with .dc temp.",
                    "The first temperature is taken.");
        } else {
            skipRest(words);
        }
    }

    /** Where a .print has been made a comment, its continuation lines join the card above it. */
    private void skipRest(CardCursor words) {
        if (words.hasNext()) {
            findings.note(
                    words.card,
                    "What follows on " + words.card.name() + " from " + Card.quote(words.peek(0)) + " on is ignored.");
        }
    }

    private void readTransient(CardCursor words) {
        Card card = words.card;
        double first = words.value("a step and a stop time");
        boolean onlyStop = !words.hasValue();
        double step = onlyStop ? 0 : first;
        double stop = onlyStop ? first : words.value("a stop time");
        double start = words.hasValue() ? words.value("a start time") : 0;
        double longest = words.hasValue() ? words.value("a longest step") : 0;
        boolean startup = words.take("startup");
        boolean skipsOperatingPoint = words.take("uic") || words.take("skipbp") || words.take("noop");
        startup |= words.take("startup");
        words.end();
        if (step < 0 || stop <= 0 || start < 0 || start >= stop || longest < 0) {
            throw card.refuse(".tran needs a step and a stop time after its start time, as in .tran 1n 1u.");
        }
        boolean chosen = step == 0;
        if (chosen) {
            step = Math.max(
                    (stop - start) / MOST_POINTS,
                    Math.min((stop - start) / FEWEST_POINTS, longest > 0 ? longest : stop));
        }
        step = Math.min(step, stop);
        double substeps = longest == 0 ? 1 : Math.max(1, Math.ceil(step / longest - Transient.SLACK));
        if (!(stop / step * substeps <= MAX_STEPS)) {
            throw card.tooLarge(".tran asks for more than a billion steps. Take a longer step.");
        }
        Transient read = new Transient(step, stop, start, (int) substeps, skipsOperatingPoint);
        if (analysis == null) {
            analysis = read;
            stepless = chosen;
            startsUp = startup;
            if (chosen) {
                findings.note(card, ".tran gives no step, so " + read.points() + " points are output.");
            }
        } else if (!analysis.equals(read) || startup != startsUp) {
            // Notes are cut off after a number, and these waveforms may be taken for the ones that were skipped.
            findings.warn(card, "Only the first transient of a netlist is run, so this one is skipped.");
        }
    }

    private void readOptions(CardCursor words) {
        if (XYCE_SOLVERS.contains(words.peek(0))) {
            findings.note(words.card, "Xyce's options for " + words.peek(0) + " are ignored.");
            return;
        }
        NamedValues options = new NamedValues(words, ".options", Map.of(), false);
        celsius = Temperature.checked(options.number("temp", celsius), words.card);
        nominalCelsius = Temperature.checked(options.number("tnom", nominalCelsius), words.card);
        scale = options.positive("scale", scale);
        tolerances = new Tolerances(
                options.positive("reltol", tolerances.relative()),
                options.positive("vntol", tolerances.voltage()),
                options.positive("abstol", tolerances.current()),
                options.nonNegative("gmin", tolerances.gmin()));
        // The limits only grow: they were chosen for another simulator's way of counting.
        operatingPointIterations = iterations(options, "itl1", operatingPointIterations);
        stepIterations = iterations(options, "itl4", stepIterations);
        shuntOhms = options.number("rshunt", shuntOhms, ohms -> ohms >= 1e-12, "at least 1e-12");
        shuntFarads = options.nonNegative("cshunt", shuntFarads);
        defaultLength = options.positive("defl", defaultLength);
        defaultWidth = options.positive("defw", defaultWidth);
        backwardEuler |= options.positive("maxord", 2) < 2;
        String method = options.word("method", "trap");
        if (method.equals("euler") || method.equals("be")) {
            backwardEuler = true;
        } else if (!method.startsWith("trap") && !backwardEuler) {
            findings.note(
                    words.card, "The trapezoidal rule is used in place of the method " + Card.quote(method) + ".");
        }
        options.finish(name -> !CHANGING.contains(name));
    }

    private static int iterations(NamedValues options, String name, int present) {
        return (int) Math.max(present, Math.min(10_000, options.nonNegative(name, present)));
    }
}
