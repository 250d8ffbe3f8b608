package org.circuitlu.circuit.parse;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitlu.circuit.device.Circuit;
import org.circuitlu.circuit.device.Port;
import org.circuitlu.circuit.device.Source;
import org.circuitlu.circuit.device.Tolerances;
import org.circuitlu.circuit.device.Unknown;
import org.jspecify.annotations.Nullable;

/**
 * All that a netlist says, evaluated and checked.
 *
 * @param elementCounts how many elements start with each letter
 * @param operatingPoint whether an operating point is wanted for its own sake
 * @param sweptSources the sources that a sweep names
 * @param variant the circuit with other values for the temperature and the resistors that a sweep names
 * @param initialConditions {@code .ic}, by unknown, without the nodes that a source overrules
 * @param guesses {@code .nodeset}, likewise
 * @param differentiatedSources the sources at whose corners a current or a voltage jumps
 * @param outputs what {@code .print} asks for, by the name of its analysis; none stands for every node
 */
public record Deck(
        String title,
        Circuit circuit,
        Map<String, Integer> elementCounts,
        boolean operatingPoint,
        @Nullable Transient analysis,
        List<SweepPlan> sweeps,
        Map<String, Source> sweptSources,
        Function<Map<String, Double>, Circuit> variant,
        boolean backwardEuler,
        Tolerances tolerances,
        int operatingPointIterations,
        int stepIterations,
        Map<Integer, Double> initialConditions,
        Map<Integer, Double> guesses,
        List<Source> differentiatedSources,
        Map<String, List<Output>> outputs,
        List<String> notes,
        List<String> warnings,
        List<String> standIns) {
    /** Whether charges matter to any analysis. */
    public boolean isDynamic() {
        return analysis != null || sweeps.stream().anyMatch(SweepPlan::ac);
    }

    /** The sources whose value changes with time. */
    public List<Source> varyingSources() {
        return circuit.elements().stream()
                .filter(element -> element instanceof Source source && source.varies())
                .map(Source.class::cast)
                .toList();
    }

    /** All voltages of nodes, or all currents of branches, in the order of their first mention. */
    public Stream<Output> everything(Unknown.Kind kind) {
        List<Unknown> unknowns = circuit.unknowns();
        return IntStream.range(1, unknowns.size())
                .filter(k -> unknowns.get(k).kind() == kind)
                .mapToObj(k -> new Output(unknowns.get(k).label(), Port.of(k), ""));
    }
}
