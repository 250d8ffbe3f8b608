package org.circuitlu.circuit.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.circuitlu.circuit.device.Bjt;
import org.circuitlu.circuit.device.Diode;
import org.circuitlu.circuit.device.Element;
import org.circuitlu.circuit.device.Elements;
import org.circuitlu.circuit.device.Mosfet;
import org.circuitlu.circuit.device.Port;

/** Turns one element card into the elements that simulate it. A device's series resistance becomes a resistor. */
final class ElementReader {
    /** Combines the m of an element or instance with that of the instance around it. */
    record Multiplier(Card card, Scope scope) {
        /** The number of copies; {@code own} is NaN if the card gives no m. */
        double with(double own) {
            if (Double.isNaN(own)) {
                return scope.copies;
            }
            if (own <= 0) {
                throw card.refuse("The multiplier m must be above 0.");
            }
            if (scope.copies != 1 && own != 1) {
                throw card.refuse("An m inside an instance that has an m is not supported, because simulators"
                        + " disagree on whether the two multiply. Keep one of them.");
            }
            return own * scope.copies;
        }
    }

    static final String LETTERS = "rclviefghdqm";

    /** What ngspice makes of a resistance of zero. */
    private static final double SHORT_CIRCUIT_OHMS = 1e-3;

    private static final Set<String> HARMLESS = Set.of("tc", "tc1", "tc2", "noisy", "ac");
    private static final Set<String> BEHAVIOURAL = Set.of("poly", "value", "vol", "cur", "table", "laplace", "freq");

    private static final Map<Character, String> UNSUPPORTED = Map.of(
            'a', "a code model",
            'b', "a behavioural source",
            'j', "a JFET",
            'k', "a coupling of inductors",
            'o', "a lossy line",
            's', "a switch",
            't', "a transmission line",
            'u', "a distributed RC line",
            'w', "a switch",
            'z', "a MESFET");

    final List<Element> elements = new ArrayList<>();

    private final Unknowns unknowns;
    private final Commands commands;
    private final Models models;
    private final SourceReader sources;
    private final Notes notes;

    ElementReader(Unknowns unknowns, Commands commands, Notes notes, Budget budget) {
        this.unknowns = unknowns;
        this.commands = commands;
        this.notes = notes;
        models = new Models(notes, budget);
        sources = new SourceReader(commands, notes);
    }

    void read(Card card, Scope scope) {
        char letter = card.text().charAt(0);
        if (LETTERS.indexOf(letter) < 0) {
            String kind = UNSUPPORTED.get(letter);
            throw card.refuse(Card.quote(card.name())
                    + (kind == null ? " is not an element." : " is " + kind + ", which is not supported.")
                    + " The elements are R, C, L, V, I, E, F, G, H, D, Q, M and X; a comment starts with *.");
        }
        Words words = new Words(card, scope);
        Multiplier multiplier = new Multiplier(card, scope);
        Port port = new Port(unknowns.takeNode(words), unknowns.takeNode(words));
        elements.add(
                switch (letter) {
                    case 'r', 'c', 'l' -> passive(letter, words, port, multiplier);
                    case 'v' -> sources.read(words, port, unknowns.ownBranch(words), multiplier);
                    case 'i' -> sources.read(words, port, 0, multiplier);
                    case 'd' -> diode(words, port, multiplier);
                    case 'q' -> bjt(words, port.plus(), port.minus(), multiplier);
                    case 'm' -> mosfet(words, port.plus(), port.minus(), multiplier);
                    default -> controlled(letter, words, port, multiplier);
                });
    }

    private Element passive(char letter, Words words, Port port, Multiplier multiplier) {
        if (!words.hasValue() && words.scope.ownerOfModel(words.peek(0)) != null) {
            throw words.card.refuse("Models of resistors, capacitors and inductors are not supported. Give the value.");
        }
        if (words.peek(1).equals("=") && !words.take(String.valueOf(letter))) {
            throw words.unexpected();
        }
        double value = words.value("two nodes and a value");
        double copies = multiplier.with(Double.NaN);
        double initial = Double.NaN;
        if (words.hasNext()) {
            Settings settings = new Settings(words);
            copies = multiplier.with(settings.number("m", Double.NaN));
            value *= settings.positive("scale", 1);
            initial = letter == 'r' ? Double.NaN : settings.number("ic", Double.NaN);
            finish(settings);
        }
        if (!Double.isNaN(initial) && !commands.usesInitialConditions()) {
            notes.add(words.card, "ic= has no effect unless .tran ends with uic.");
        }
        if (letter == 'c') {
            return new Elements.Capacitor(port, finite(words, value * copies), initial);
        }
        if (letter == 'l') {
            return new Elements.Inductor(port, unknowns.ownBranch(words), finite(words, value / copies), initial);
        }
        if (value == 0) {
            notes.add(words.card, "A resistance of 0 is taken as 1 milliohm, as in ngspice.");
        }
        return new Elements.Resistor(port, finite(words, copies / (value == 0 ? SHORT_CIRCUIT_OHMS : value)));
    }

    private Element controlled(char letter, Words words, Port port, Multiplier multiplier) {
        if (BEHAVIOURAL.contains(words.peek(0))
                && (words.peek(1).equals("=")
                        || words.peek(1).startsWith("{")
                        || words.peek(0).equals("poly"))) {
            throw words.card.refuse("The form " + Card.quote(words.peek(0))
                    + " is not supported: a controlled source must be linear, with one gain.");
        }
        Port control = letter == 'e' || letter == 'g'
                ? new Port(unknowns.takeNode(words), unknowns.takeNode(words))
                : Port.of(unknowns.takeSensedBranch(words));
        double gain = words.value("a gain");
        if (letter == 'e' || letter == 'h') {
            words.end();
            return new Elements.ControlledVoltage(port, unknowns.ownBranch(words), control, gain);
        }
        double copies = multiplier.with(words.take("m") ? words.value("a value for m") : Double.NaN);
        words.end();
        return new Elements.ControlledCurrent(port, control, finite(words, gain * copies));
    }

    private Element diode(Words words, Port port, Multiplier multiplier) {
        Diode.Model model = models.take(words, Diode.Model.class, "D");
        double leadingArea = leadingArea(words);
        Settings settings = new Settings(words);
        double area = settings.positive("area", leadingArea);
        double copies = multiplier.with(settings.number("m", Double.NaN));
        int anode = behind(words, port.plus(), "internal", model.resistance() / (area * copies));
        return new Diode(new Port(anode, port.minus()), model, area, copies, finishDevice(words, settings));
    }

    private Element bjt(Words words, int collector, int base, Multiplier multiplier) {
        int emitter = unknowns.takeNode(words);
        boolean hasSubstrate =
                words.scope.ownerOfModel(words.peek(0)) == null && words.scope.ownerOfModel(words.peek(1)) != null;
        int substrate = hasSubstrate ? unknowns.takeNode(words) : 0;
        Bjt.Model model = models.take(words, Bjt.Model.class, "NPN or PNP");
        double leadingArea = leadingArea(words);
        Settings settings = new Settings(words);
        double ownArea = settings.positive("area", leadingArea);
        double area = ownArea * multiplier.with(settings.number("m", Double.NaN));
        if (ownArea != 1) {
            notes.add(
                    words.card,
                    "As in ngspice 39, a BJT's area scales its reverse saturation current twice, which"
                            + " shows in saturation. m= scales everything once.");
        }
        return new Bjt(
                behind(words, collector, "collector", model.collectorResistance() / area),
                behind(words, base, "base", model.baseResistance() / area),
                behind(words, emitter, "emitter", model.emitterResistance() / area),
                substrate,
                model,
                area,
                ownArea,
                finishDevice(words, settings));
    }

    private Element mosfet(Words words, int drain, int gate, Multiplier multiplier) {
        int source = unknowns.takeNode(words);
        if (words.scope.ownerOfModel(words.peek(0)) != null && words.scope.ownerOfModel(words.peek(1)) == null) {
            throw words.card.refuse(Card.quote(words.card.name()) + " needs four nodes: drain, gate, source and bulk.");
        }
        int bulk = unknowns.takeNode(words);
        MosfetProcess process = models.take(words, MosfetProcess.class, "NMOS or PMOS");
        Settings settings = new Settings(words);
        double copies = multiplier.with(settings.number("m", Double.NaN));
        double length = settings.positive("l", commands.defaultLength) - 2 * process.lateralDiffusion();
        if (length <= 0) {
            throw words.card.refuse("The channel of " + Card.quote(words.card.name())
                    + " has no length left after the lateral diffusion ld of its model.");
        }
        double drainArea = settings.nonNegative("ad", 0);
        double sourceArea = settings.nonNegative("as", 0);
        boolean byArea = drainArea > 0 && sourceArea > 0;
        double drainOhms = process.resistance(process.drain(), settings.nonNegative("nrd", 1)) / copies;
        double sourceOhms = process.resistance(process.source(), settings.nonNegative("nrs", 1)) / copies;
        return new Mosfet(
                behind(words, drain, "drain", drainOhms),
                gate,
                behind(words, source, "source", sourceOhms),
                bulk,
                process.channel(),
                settings.positive("w", commands.defaultWidth) * copies,
                length,
                copies,
                process.diffusion(process.drain(), drainArea, settings.nonNegative("pd", 0), byArea, copies),
                process.diffusion(process.source(), sourceArea, settings.nonNegative("ps", 0), byArea, copies),
                finishDevice(words, settings));
    }

    private static double leadingArea(Words words) {
        double area = words.hasValue() ? words.value("an area") : 1;
        if (area <= 0) {
            throw words.card.refuse("The area of " + Card.quote(words.card.name()) + " must be above 0.");
        }
        return area;
    }

    /** The node that a device sees behind a series resistance. */
    private int behind(Words words, int terminal, String name, double ohms) {
        if (ohms == 0) {
            return terminal;
        }
        int inner = unknowns.innerNode(words, name);
        elements.add(new Elements.Resistor(new Port(terminal, inner), finite(words, 1 / ohms)));
        return inner;
    }

    /** Ends a semiconductor's card, and returns whether it says off. */
    private boolean finishDevice(Words words, Settings settings) {
        if (settings.flag("ic")) {
            if (commands.usesInitialConditions()) {
                throw words.card.refuse("ic= on a semiconductor is not supported. Set its nodes with .ic instead.");
            }
            notes.add(words.card, "ic= has no effect unless .tran ends with uic.");
        }
        boolean off = settings.flag("off");
        finish(settings);
        return off;
    }

    private void finish(Settings settings) {
        settings.onlyNominalTemperature();
        settings.finish(HARMLESS, notes);
    }

    private static double finite(Words words, double value) {
        if (!Double.isFinite(value)) {
            throw words.card.refuse("The value of " + Card.quote(words.card.name()) + " is out of range.");
        }
        return value;
    }
}
