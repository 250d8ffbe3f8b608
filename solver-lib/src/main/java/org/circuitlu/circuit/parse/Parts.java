package org.circuitlu.circuit.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.circuitlu.circuit.device.Element;
import org.circuitlu.circuit.device.Elements;
import org.circuitlu.circuit.device.Port;
import org.circuitlu.circuit.device.Source;

/** The flat circuit while it is read, and what the readers of all kinds of element share. */
final class Parts {
    final List<Element> elements = new ArrayList<>();
    final Unknowns unknowns;
    final Commands commands;
    final Models models;

    /** The sources that a {@code .dc} names, and the resistors with their values. */
    final Map<String, Source> sweptSources = new HashMap<>();

    final Map<String, Double> sweptResistors;

    /** Reads with {@code resistances} in place of what those resistors' cards say. */
    Parts(Unknowns unknowns, Commands commands, Map<String, Double> resistances) {
        this.unknowns = unknowns;
        this.commands = commands;
        models = new Models(commands);
        sweptResistors = new HashMap<>(resistances);
    }

    /** Combines the m of an element or instance, NaN if its card gives none, with that of the instance around it. */
    static double copies(Card card, Scope scope, double own) {
        if (Double.isNaN(own)) {
            return scope.copies;
        }
        if (own <= 0) {
            throw card.refuse("The multiplier m must be above 0.");
        }
        if (scope.copies != 1 && own != 1) {
            scope.findings.waive(
                    card,
                    "An m inside an instance that has an m is not supported, because simulators disagree on whether"
                            + " the two multiply. Keep one of them.",
                    "An m inside an instance multiplies that of the instance.");
        }
        return own * scope.copies;
    }

    static double copies(NamedValues settings) {
        return copies(settings.card, settings.scope, settings.number("m", Double.NaN));
    }

    static double finite(CardCursor words, double value) {
        if (!Double.isFinite(value)) {
            throw words.card.refuse("The value of " + Card.quote(words.card.name()) + " is out of range.");
        }
        return value;
    }

    Port takePort(CardCursor words) {
        return new Port(unknowns.takeNode(words), unknowns.takeNode(words));
    }

    /** The temperature of the element whose card ends with these settings. */
    double celsius(NamedValues settings) {
        return Temperature.checked(
                settings.number("temp", commands.celsius + settings.number("dtemp", 0)), settings.card);
    }

    /** The node that a device sees behind a series resistance. */
    int behind(CardCursor words, int terminal, String name, double ohms) {
        if (ohms == 0) {
            return terminal;
        }
        int inner = unknowns.innerNode(words, name);
        elements.add(new Elements.Resistor(new Port(terminal, inner), finite(words, 1 / ohms)));
        return inner;
    }
}
