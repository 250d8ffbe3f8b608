package org.circuitlu.circuit.parse;

import java.util.List;
import java.util.Map;
import org.circuitlu.circuit.device.Circuit;
import org.circuitlu.circuit.device.Source;
import org.circuitlu.circuit.device.Tolerances;
import org.jspecify.annotations.Nullable;

/**
 * All that a netlist says, evaluated and checked.
 *
 * @param elementCounts how many elements start with each letter
 * @param operatingPoint whether an operating point is wanted for its own sake
 * @param initialConditions {@code .ic}, by unknown, without the nodes that a source overrules
 * @param guesses {@code .nodeset}, likewise
 * @param abruptSources the sources whose corners would make the trapezoidal rule ring
 * @param outputs what {@code .print} asks for; empty for every node
 */
public record Deck(
        String title,
        Circuit circuit,
        Map<String, Integer> elementCounts,
        boolean operatingPoint,
        @Nullable Transient analysis,
        boolean backwardEuler,
        Tolerances tolerances,
        int operatingPointIterations,
        int stepIterations,
        Map<Integer, Double> initialConditions,
        Map<Integer, Double> guesses,
        List<Source> abruptSources,
        List<Output> outputs,
        List<String> notes) {}
