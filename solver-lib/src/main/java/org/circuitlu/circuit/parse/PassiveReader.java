package org.circuitlu.circuit.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.circuitlu.circuit.device.Elements;
import org.circuitlu.circuit.device.Port;

/** Reads R, C, L and K cards. */
final class PassiveReader {
    /**
     * A model of R, C or L.
     *
     * @param value that of an element which gives none; NaN if there is none
     * @param factor PSpice's multiplier on the element's own value
     * @param sheet RSH, or CJ
     * @param edge CJSW
     */
    record Model(
            double value,
            double factor,
            double sheet,
            double edge,
            double width,
            double narrow,
            double shorten,
            double first,
            double second,
            Temperature temperature) {
        static Model read(String type, NamedValues values, Temperature temperature) {
            char letter = type.charAt(0);
            double value = values.number(letter == 'r' ? "res" : letter == 'c' ? "cap" : "ind", Double.NaN);
            value = values.number(type.substring(0, 1), value);
            boolean pspice = type.length() > 1;
            return new Model(
                    pspice ? Double.NaN : value,
                    pspice && !Double.isNaN(value) ? value : 1,
                    values.number(letter == 'r' ? "rsh" : "cj", 0),
                    values.number("cjsw", 0),
                    values.positive("defw", 1e-5),
                    values.number("narrow", 0),
                    values.number("short", 0),
                    values.number("tc1", 0),
                    values.number("tc2", 0),
                    temperature);
        }
    }

    /** What ngspice makes of a resistance of zero. */
    private static final double SHORT_CIRCUIT_OHMS = 1e-3;

    /** Noise, and LTspice's ratings. */
    private static final Set<String> HARMLESS = Card.names("noisy noise noiseless tol pwr v irms ipk mfg pn type");

    private static final Pattern SIGNAL = Pattern.compile("\\b[vi] *\\(|\\btime\\b");

    private final Parts parts;
    private final ControlledReader controlled;
    private final Map<String, Elements.Inductor> inductors = new HashMap<>();
    private final List<CardCursor> couplings = new ArrayList<>();

    PassiveReader(Parts parts, ControlledReader controlled) {
        this.parts = parts;
        this.controlled = controlled;
    }

    void read(char letter, CardCursor words) {
        Port port = parts.takePort(words);
        String model = takeModel(words);
        if (words.peek(1).equals("=")) {
            words.take(String.valueOf(letter));
        }
        if (letter != 'l'
                && words.peek(0).startsWith("{")
                && SIGNAL.matcher(words.peek(0)).find()) {
            controlled.readVariable(letter, words, port);
            return;
        }
        boolean valued = model.isEmpty() ? !words.peek(1).equals("=") : words.hasValue();
        double value = valued ? words.value("two nodes and a value") : Double.NaN;
        if (letter == 'r' && !parts.commands.sweeps.isEmpty()) {
            String name = Unknowns.elementName(words.scope, words.card.name());
            double given = value;
            value = parts.commands.sweepsDc(name) ? parts.sweptResistors.computeIfAbsent(name, key -> given) : value;
        }
        if (model.isEmpty() && !words.hasNext()) {
            add(letter, words, port, value, words.scope.copies, Double.NaN);
        } else {
            readRest(letter, words, port, value, model.isEmpty() ? takeModel(words) : model);
        }
    }

    /** Keeps a K card until every inductor is known. */
    void defer(CardCursor coupling) {
        couplings.add(coupling);
    }

    void couple(Findings findings) {
        couplings.forEach(words -> findings.attempt(() -> couple(words)));
    }

    private static String takeModel(CardCursor words) {
        boolean named = !Numbers.startsNumber(words.peek(0), 0)
                && !words.peek(1).equals("=")
                && words.scope.ownerOfModel(words.peek(0)) != null;
        return named ? words.next("a model") : "";
    }

    private void readRest(char letter, CardCursor words, Port port, double given, String modelName) {
        NamedValues settings = new NamedValues(words);
        double celsius = parts.celsius(settings);
        Model model = modelName.isEmpty()
                ? new Model(
                        Double.NaN,
                        1,
                        0,
                        0,
                        0,
                        0,
                        0,
                        0,
                        0,
                        Temperature.ofCelsius(celsius, parts.commands.nominalCelsius))
                : parts.models.get(modelName, words, celsius, Model.class);
        double length = settings.positive("l", Double.NaN) * parts.commands.scale;
        double width = settings.positive("w", model.width / parts.commands.scale) * parts.commands.scale;
        double value = settings.number(String.valueOf(letter), given);
        if (Double.isNaN(value)) {
            value = ofGeometry(letter, model, length, width);
        }
        if (Double.isNaN(value)) {
            throw words.card.refuse(
                    Card.quote(words.card.name()) + " needs a value, or a model and a length that give one.");
        }
        double[] drift = settings.list("tc", 2);
        value *= model.factor
                * settings.positive("scale", 1)
                * model.temperature.drift(
                        settings.number("tc1", drift.length > 0 ? drift[0] : model.first),
                        settings.number("tc2", drift.length > 1 ? drift[1] : model.second));
        double copies = Parts.copies(settings);
        double initial = letter == 'r' ? Double.NaN : settings.number("ic", Double.NaN);
        if (!Double.isNaN(initial) && !parts.commands.usesInitialConditions()) {
            words.scope.findings.note(words.card, "ic= has no effect unless .tran ends with uic.");
        }
        add(
                letter,
                words,
                letter == 'r' ? port : withinParasitics(words, settings, port, copies),
                value,
                copies,
                initial);
        boolean withoutAc = parts.commands.sweeps.values().stream().noneMatch(SweepPlan::ac);
        settings.finish(name -> HARMLESS.contains(name) || (name.equals("ac") && withoutAc));
    }

    private static double ofGeometry(char letter, Model model, double length, double width) {
        if (letter == 'r' && model.sheet != 0 && !Double.isNaN(length)) {
            return model.sheet * (length - 2 * model.shorten) / (width - 2 * model.narrow);
        }
        if (letter == 'c' && Double.isNaN(model.value)) {
            double across = width - model.narrow;
            double along = length - model.shorten;
            return model.sheet * across * along + 2 * model.edge * (across + along);
        }
        return model.value;
    }

    /** LTspice's Rser, Rpar and Cpar. */
    private Port withinParasitics(CardCursor words, NamedValues settings, Port port, double copies) {
        if (settings.has("rpar")) {
            parts.elements.add(new Elements.Resistor(port, copies * settings.inverse("rpar")));
        }
        if (settings.has("cpar")) {
            parts.elements.add(new Elements.Capacitor(port, copies * settings.nonNegative("cpar", 0), Double.NaN));
        }
        return new Port(
                parts.behind(words, port.plus(), "series", settings.nonNegative("rser", 0) / copies), port.minus());
    }

    private void add(char letter, CardCursor words, Port port, double value, double copies, double initial) {
        if (letter == 'c') {
            parts.elements.add(new Elements.Capacitor(port, Parts.finite(words, value * copies), initial));
        } else if (letter == 'l') {
            Elements.Inductor inductor = new Elements.Inductor(
                    port, parts.unknowns.ownBranch(words), Parts.finite(words, value / copies), initial);
            inductors.put(Unknowns.elementName(words.scope, words.card.name()), inductor);
            parts.elements.add(inductor);
        } else {
            if (value == 0) {
                words.scope.findings.note(words.card, "A resistance of 0 is taken as 1 milliohm, as in ngspice.");
            }
            parts.elements.add(new Elements.Resistor(
                    port, Parts.finite(words, copies / (value == 0 ? SHORT_CIRCUIT_OHMS : value))));
        }
    }

    /** Each pair of the inductors that it names, which in LTspice and PSpice may be more than two. */
    private void couple(CardCursor words) {
        List<Elements.Inductor> coupled = new ArrayList<>();
        while (coupled.size() < 2 || !words.hasValue()) {
            String name = words.next("two inductors and a coefficient");
            Elements.Inductor inductor = inductors.get(Unknowns.elementName(words.scope, name));
            if (inductor == null || coupled.contains(inductor)) {
                throw words.card.refuse("There is no " + (inductor == null ? "" : "second ") + "inductor named "
                        + Card.quote(name) + " to couple.");
            }
            words.scope.budget.spend(words.card, (long) Budget.ELEMENT * coupled.size());
            coupled.add(inductor);
        }
        double coefficient = words.value("a coefficient");
        words.end();
        if (Math.abs(coefficient) > 1) {
            throw words.card.refuse("The coefficient of a coupling must be from -1 to 1.");
        }
        for (int k = 0; k < coupled.size(); k++) {
            for (Elements.Inductor other : coupled.subList(0, k)) {
                double mean = Math.sqrt(Math.abs(coupled.get(k).inductance() * other.inductance()));
                parts.elements.add(new Elements.Mutual(other, coupled.get(k), coefficient * mean));
            }
        }
    }
}
