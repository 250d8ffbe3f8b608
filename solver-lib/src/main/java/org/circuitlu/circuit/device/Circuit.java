package org.circuitlu.circuit.device;

import java.util.List;

/**
 * A flat circuit.
 *
 * @param unknowns ground first, so that an unknown's number is its index
 */
public record Circuit(List<Unknown> unknowns, List<Element> elements) {
    /** The number of equations, ground left out. */
    public int size() {
        return unknowns.size() - 1;
    }

    /** Whether every element is linear, so that one solve gives each solution. */
    public boolean isLinear() {
        return elements.stream().allMatch(Element::isLinear);
    }
}
