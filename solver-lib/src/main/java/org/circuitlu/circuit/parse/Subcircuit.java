package org.circuitlu.circuit.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.circuitlu.circuit.parse.Assignments.Assignment;
import org.jspecify.annotations.Nullable;

/** The definition of a subcircuit, or of the netlist's top level. */
final class Subcircuit {
    static final int MAX_DEPTH = 100;

    final String name;
    final List<String> ports;
    final @Nullable Subcircuit enclosing;
    List<Card> elements = new ArrayList<>();
    final Map<String, Assignment> parameters = new HashMap<>();
    final Map<String, Card> models = new HashMap<>();
    final Map<String, Subcircuit> subcircuits = new HashMap<>();
    final Map<String, Expression.Definition> functions = new HashMap<>();

    /** The words of its elements, without those that go to the unused pins of instances. */
    private final Set<String> mentioned = new HashSet<>();

    /** The elements and instances that one instance expands to; -1 until counted. */
    private long size = -1;

    private int height;

    Subcircuit(String name, List<String> ports, @Nullable Subcircuit enclosing) {
        this.name = name;
        this.ports = ports;
        this.enclosing = enclosing;
    }

    static Refusal tooManyElements(Card card, int limit) {
        return card.tooLarge(String.format(Locale.ROOT, "The netlist is over the limit of %,d elements.", limit));
    }

    /** The definition that an X card in this one calls for. */
    Subcircuit calledBy(Card card, List<String> head) {
        if (head.size() < 2) {
            throw card.refuse(Card.quote(card.name()) + " needs its nodes and then the name of a subcircuit.");
        }
        String wanted = head.get(head.size() - 1);
        for (Subcircuit level = this; level != null; level = level.enclosing) {
            Subcircuit found = level.subcircuits.get(wanted);
            if (found != null) {
                return found;
            }
        }
        throw card.refuse("There is no .subckt named " + Card.quote(wanted) + ".");
    }

    /** Finds recursion, repeated names and too large an expansion, before anything is expanded. Such cards go. */
    void check(List<Subcircuit> callers, int maxElements, Findings findings) {
        callers.add(this);
        Map<String, Card> names = new HashMap<>(2 * elements.size());
        long count = 0;
        List<Card> sound = new ArrayList<>(elements.size());
        for (Card card : elements) {
            try {
                Card earlier = names.putIfAbsent(card.name(), card);
                if (earlier != null) {
                    throw card.refuse("The name " + Card.quote(card.name()) + " is already used on "
                            + earlier.placeSeenFrom(card) + ".");
                }
                if (card.text().charAt(0) == 'x') {
                    count += sizeOfInstance(card, callers, maxElements, findings);
                } else if (enclosing != null) {
                    mentioned.addAll(card.words());
                }
                sound.add(card);
            } catch (Refusal refusal) {
                findings.refuse(refusal);
            }
            if (++count > maxElements) {
                throw tooManyElements(card, maxElements);
            }
        }
        elements = sound;
        size = count;
        callers.remove(callers.size() - 1);
    }

    /** Whether an element is joined to a pin, once {@link #check} has run. */
    boolean uses(int pin) {
        return mentioned.contains(ports.get(pin));
    }

    /** The card of a model, or of the first bin of one that is binned by size. */
    @Nullable
    Card model(String name) {
        Card card = models.get(name);
        return card != null || models.isEmpty() ? card : models.getOrDefault(name + ".0", models.get(name + ".1"));
    }

    private long sizeOfInstance(Card card, List<Subcircuit> callers, int maxElements, Findings findings) {
        List<String> head = Assignments.of(card).head();
        Subcircuit called = calledBy(card, head);
        int earlier = callers.indexOf(called);
        if (earlier >= 0) {
            String cycle = callers.subList(earlier, callers.size()).stream()
                    .map(caller -> caller.name + " contains ")
                    .collect(Collectors.joining());
            throw card.refuse("The subcircuit is recursive: " + cycle + called.name + ".");
        }
        if (callers.size() + called.height > MAX_DEPTH) {
            throw card.tooLarge("Subcircuits are nested more than " + MAX_DEPTH + " deep.");
        }
        if (called.size < 0) {
            called.check(callers, maxElements, findings);
        }
        height = Math.max(height, called.height + 1);
        for (int pin = 0; enclosing != null && pin < Math.min(called.ports.size(), head.size() - 2); pin++) {
            if (called.uses(pin)) {
                mentioned.add(head.get(pin + 1));
            }
        }
        return called.size;
    }
}
