package org.circuitlu.circuit.parse;

import org.circuitlu.circuit.device.Bjt;
import org.circuitlu.circuit.device.Diode;
import org.circuitlu.circuit.device.Elements;
import org.circuitlu.circuit.device.Jfet;
import org.circuitlu.circuit.device.Mosfet;
import org.circuitlu.circuit.device.Port;

/** Reads D, Q, J and M cards. A device's fixed series resistance becomes a resistor. */
final class SemiconductorReader {
    /** The most terminals of a model that needs a stand-in: those of a transistor on an insulator. */
    private static final int MOST_NODES = 7;

    /** Joins a terminal that the stand-in lacks, such as a body contact, to the last one that it has. */
    private static final double CONTACT_CONDUCTANCE = 1e-3;

    /** An element's card, read up to its settings. */
    private record Instance(
            CardCursor words,
            int[] nodes,
            String model,
            NamedValues settings,
            double area,
            double copies,
            double celsius,
            boolean off) {}

    private final Parts parts;

    SemiconductorReader(Parts parts) {
        this.parts = parts;
    }

    void read(char letter, CardCursor words) {
        Instance instance = switch (letter) {
            case 'd' -> diode(instance(words, 2, 2));
            case 'q' -> bjt(instance(words, 3, 4));
            case 'm' -> mosfet(instance(words, 4, 4));
            default -> jfet(instance(words, 3, 3));
        };
        if (instance.settings.flag("ic")) {
            if (parts.commands.usesInitialConditions()) {
                words.scope.findings.waive(
                        words.card,
                        "ic= on a semiconductor is not supported. Set its nodes with .ic instead.",
                        "ic= on a semiconductor is left out.");
            } else {
                words.scope.findings.note(words.card, "ic= has no effect unless .tran ends with uic.");
            }
        }
        // What else a stand-in's card says belongs to the model that is lacking.
        if (!parts.models.gaveStandIn()) {
            instance.settings.finish(name -> false);
        }
    }

    /** The nodes end where the name of a model stands: after the usual number of them, if one stands there. */
    private Instance instance(CardCursor words, int usual, int most) {
        int count = usual;
        for (int place = MOST_NODES; !namesModel(words, usual) && place >= Math.min(usual, 3); place--) {
            count = namesModel(words, place) ? place : count;
        }
        if (!namesModel(words, count) && usual < most && isBareName(words, most)) {
            count = most;
        } else if (!namesModel(words, count) && usual == 4 && !isBareName(words, usual)) {
            count = 3;
        }
        int[] nodes = new int[count];
        for (int k = 0; k < count; k++) {
            nodes[k] = parts.unknowns.takeNode(words);
        }
        String model = words.next("the name of a model");
        for (int k = most; k < count; k++) {
            parts.elements.add(new Elements.Resistor(new Port(nodes[k], nodes[most - 1]), CONTACT_CONDUCTANCE));
            words.scope.findings.standIn(
                    words.card.refuse(
                            "More than " + most + " nodes are not supported on " + Card.quote(words.card.name()) + "."),
                    Unknowns.elementName(words.scope, words.card.name()),
                    "a resistor stands in at each further terminal.");
        }
        double area = words.hasValue() ? words.value("an area") : 1;
        if (area <= 0) {
            throw words.card.refuse("The area of " + Card.quote(words.card.name()) + " must be above 0.");
        }
        NamedValues settings = new NamedValues(words);
        return new Instance(
                words,
                nodes,
                model,
                settings,
                settings.positive("area", area),
                Parts.copies(settings),
                parts.celsius(settings),
                settings.flag("off"));
    }

    private static boolean namesModel(CardCursor words, int ahead) {
        return words.isPositional(ahead) && words.scope.ownerOfModel(words.peek(ahead)) != null;
    }

    /** Whether a word can only be the name of a model, be it a missing one such as 2n2222. */
    private static boolean isBareName(CardCursor words, int ahead) {
        String word = words.peek(ahead);
        return words.isPositional(ahead)
                && !word.equals("off")
                && (!words.scope.isValue(word) || word.matches("\\d[a-z]+\\d{3}.*"));
    }

    private <T> T model(Instance instance, Class<T> kind) {
        return parts.models.get(instance.model, instance.words, instance.celsius, kind);
    }

    private Instance diode(Instance it) {
        Diode.Model model = model(it, Diode.Model.class);
        int anode = parts.behind(it.words, it.nodes[0], "internal", model.resistance() / (it.area * it.copies));
        parts.elements.add(new Diode(new Port(anode, it.nodes[1]), model, it.area, it.copies, it.off));
        return it;
    }

    private Instance bjt(Instance it) {
        Bjt.Model model = model(it, Bjt.Model.class);
        CardCursor words = it.words;
        double area = it.area * it.copies;
        if (it.area != 1) {
            words.scope.findings.note(
                    words.card,
                    "As in ngspice 39, a BJT's area scales its reverse saturation current twice, which"
                            + " shows in saturation. m= scales everything once.");
        }
        int collector = parts.behind(words, it.nodes[0], "collector", model.collectorResistance() / area);
        int base = model.baseResistance().zeroBias() == 0 ? it.nodes[1] : parts.unknowns.innerNode(words, "base");
        int emitter = parts.behind(words, it.nodes[2], "emitter", model.emitterResistance() / area);
        int delayed = model.delay() > 0 ? parts.unknowns.state(words, "delayed") : 0;
        if (delayed != 0) {
            parts.elements.add(new Elements.Delay(delayed, parts.unknowns.state(words, "slope"), model.delay()));
        }
        int substrate = it.nodes.length > 3 ? it.nodes[3] : 0;
        parts.elements.add(
                new Bjt(collector, base, emitter, substrate, it.nodes[1], delayed, model, area, it.area, it.off));
        return it;
    }

    private Instance jfet(Instance it) {
        Jfet.Model model = model(it, Jfet.Model.class);
        double area = it.area * it.copies;
        parts.elements.add(new Jfet(
                parts.behind(it.words, it.nodes[0], "drain", model.drainResistance() / area),
                it.nodes[1],
                parts.behind(it.words, it.nodes[2], "source", model.sourceResistance() / area),
                model,
                area,
                it.off));
        return it;
    }

    private Instance mosfet(Instance it) {
        MosfetProcess process = model(it, MosfetProcess.class);
        CardCursor words = it.words;
        NamedValues settings = it.settings;
        if (it.nodes.length < 4 && !parts.models.gaveStandIn()) {
            throw words.card.refuse(Card.quote(words.card.name()) + " needs four nodes: drain, gate, source and bulk.");
        }
        if (it.area != 1) {
            throw words.card.refuse("A MOSFET has no area. Give " + Card.quote(words.card.name()) + " l= and w=.");
        }
        double scale = parts.commands.scale;
        double length = scale * settings.positive("l", process.length(parts.commands.defaultLength / scale))
                - 2 * process.lateralDiffusion();
        if (length <= 0) {
            throw words.card.refuse("The channel of " + Card.quote(words.card.name())
                    + " has no length left after the lateral diffusion ld of its model.");
        }
        double drainArea = scale * scale * settings.nonNegative("ad", 0);
        double sourceArea = scale * scale * settings.nonNegative("as", 0);
        boolean byArea = drainArea > 0 && sourceArea > 0;
        double drainOhms = process.resistance(process.drain(), settings.nonNegative("nrd", 1)) / it.copies;
        double sourceOhms = process.resistance(process.source(), settings.nonNegative("nrs", 1)) / it.copies;
        parts.elements.add(new Mosfet(
                parts.behind(words, it.nodes[0], "drain", drainOhms),
                it.nodes[1],
                parts.behind(words, it.nodes[2], "source", sourceOhms),
                it.nodes[Math.min(3, it.nodes.length - 1)],
                process.channel(),
                scale * settings.positive("w", process.width(parts.commands.defaultWidth / scale)) * it.copies,
                length,
                it.copies,
                process.diffusion(process.drain(), drainArea, scale * settings.nonNegative("pd", 0), byArea, it.copies),
                process.diffusion(
                        process.source(), sourceArea, scale * settings.nonNegative("ps", 0), byArea, it.copies),
                it.off));
        return it;
    }
}
