package org.circuitlu.circuit.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.circuitlu.circuit.device.Unknown;

/** Numbers the nodes and branch currents as they appear, under ngspice's hierarchical names. */
final class Unknowns {
    final List<Unknown> list = new ArrayList<>(List.of(new Unknown("0", Unknown.Kind.NODE)));

    /** The card that first named each unknown but ground. */
    private final List<Card> origins = new ArrayList<>();

    private final Map<String, Integer> nodes = new HashMap<>();
    private final Map<String, Integer> branches = new HashMap<>();

    /** Branches that an element senses, and that no element has claimed so far. */
    private final Map<String, Card> awaited = new LinkedHashMap<>();

    private final Map<String, Card> awaitedNodes = new LinkedHashMap<>();
    private final Set<String> globalNodes;
    private final Budget budget;
    private boolean grounded;

    Unknowns(Set<String> globalNodes, Budget budget) {
        this.globalNodes = globalNodes;
        this.budget = budget;
    }

    static boolean isGround(String name) {
        return name.equals("0") || name.equals("gnd");
    }

    /** An element's name in the flat circuit: v1 inside x2 is v.x2.v1. */
    static String elementName(Scope scope, String name) {
        return scope.prefix.isEmpty() ? name : name.charAt(0) + "." + scope.prefix + name;
    }

    int takeNode(CardCursor words) {
        return node(words.next("more nodes"), words.scope, words.card);
    }

    int node(String name, Scope scope, Card card) {
        if (name.indexOf('{') >= 0) {
            throw card.refuse(
                    Card.quote(card.name()) + " has the expression " + Card.quote(name) + " where a node belongs.");
        }
        String full = fullName(name, scope);
        if (isGround(full)) {
            grounded = true;
            return 0;
        }
        if (!awaitedNodes.isEmpty()) {
            awaitedNodes.remove(full);
        }
        return find(nodes, full, Unknown.Kind.NODE, card);
    }

    /** A node that a formula reads, and that some element must be joined to. */
    int sensedNode(String name, CardCursor words) {
        String full = fullName(name, words.scope);
        if (isGround(full)) {
            return 0;
        }
        if (!nodes.containsKey(full)) {
            awaitedNodes.put(full, words.card);
        }
        return find(nodes, full, Unknown.Kind.NODE, words.card);
    }

    int innerNode(CardCursor words, String terminal) {
        return add(elementName(words.scope, words.card.name()) + "#" + terminal, Unknown.Kind.INNER_NODE, words.card);
    }

    int state(CardCursor words, String name) {
        return add(elementName(words.scope, words.card.name()) + "#" + name, Unknown.Kind.STATE, words.card);
    }

    int ownBranch(CardCursor words) {
        String name = elementName(words.scope, words.card.name());
        if (branches.containsKey(name) && awaited.remove(name) == null) {
            throw words.card.refuse("Two elements have the name " + Card.quote(name) + ".");
        }
        return find(branches, name, Unknown.Kind.BRANCH, words.card);
    }

    int sensedBranch(String element, CardCursor words) {
        String name = elementName(words.scope, element);
        if (!branches.containsKey(name)) {
            awaited.put(name, words.card);
        }
        return find(branches, name, Unknown.Kind.BRANCH, words.card);
    }

    void checkSensed(Findings findings) {
        awaited.forEach((name, card) ->
                findings.refuse(card.refuse("There is no voltage source named " + Card.quote(name) + " to sense.")));
        awaitedNodes.forEach(
                (name, card) -> findings.refuse(card.refuse("There is no node named " + Card.quote(name) + ".")));
    }

    boolean isGrounded() {
        return grounded;
    }

    Card origin(int unknown) {
        return origins.get(unknown - 1);
    }

    /** The number of a node by its full name; -1 if there is none. */
    int existingNode(String name) {
        return isGround(name) ? 0 : nodes.getOrDefault(name, -1);
    }

    /** The number of an element's branch current; -1 if it has none. */
    int existingBranch(String name) {
        return branches.getOrDefault(name, -1);
    }

    /** PSpice's nodes that start with $g_ are global. */
    private String fullName(String name, Scope scope) {
        Scope caller = scope.caller;
        if (caller == null || isGround(name) || globalNodes.contains(name) || name.startsWith("$g_")) {
            return name;
        }
        String outer = scope.ports.get(name);
        return outer == null ? scope.prefix + name : fullName(outer, caller);
    }

    private int find(Map<String, Integer> numbers, String name, Unknown.Kind kind, Card card) {
        Integer known = numbers.putIfAbsent(name, list.size());
        return known != null ? known : add(name, kind, card);
    }

    private int add(String name, Unknown.Kind kind, Card card) {
        // The part of a name that is on the card has been counted with the card.
        budget.spend(card, Math.max(0, name.length() - card.text().length()));
        list.add(new Unknown(name, kind));
        origins.add(card);
        return list.size() - 1;
    }
}
