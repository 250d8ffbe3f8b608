package org.circuitlu.circuit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.circuitlu.circuit.device.Unknown;
import org.circuitlu.circuit.parse.Deck;
import org.circuitlu.circuit.parse.Output;
import org.circuitlu.circuit.parse.SweepPlan;

/** A {@code .dc} or {@code .ac} analysis of a netlist. Immutable. */
public final class Sweep {
    private final Deck deck;
    private final SweepPlan plan;

    Sweep(Deck deck, SweepPlan plan) {
        this.deck = deck;
        this.plan = plan;
    }

    /** Whether it is {@code .ac}, whose solutions have real and imaginary parts in turn. */
    public boolean isAc() {
        return plan.ac();
    }

    /** What is swept: {@code frequency}, or one or two of {@code temp} and elements' names. The first varies faster. */
    public List<String> variables() {
        return plan.axes().stream().map(SweepPlan.Axis::name).toList();
    }

    /** The number of solutions. */
    public int points() {
        return plan.points();
    }

    /** The value of one of the {@link #variables()} at one of the points; both count from 0. */
    public double value(int variable, int point) {
        return plan.value(Objects.checkIndex(variable, plan.axes().size()), Objects.checkIndex(point, points()));
    }

    /**
     * What {@code .print} asks for, or else every node. In {@code .ac} each is one part of a phasor: {@code vm(NODE)}
     * and {@code vp(NODE)}, in degrees, unless the card names another.
     */
    public List<Probe> outputs() {
        List<Output> printed = printed();
        return distinct((printed.isEmpty() ? deck.everything(Unknown.Kind.NODE) : printed.stream())
                .flatMap(output -> probesOf(output, output.part())));
    }

    /** The {@link #outputs()}, and then all other voltages and currents; in {@code .ac}, each magnitude and phase. */
    public List<Probe> probes() {
        Stream<Probe> others = Stream.of(
                        printed().stream(), deck.everything(Unknown.Kind.NODE), deck.everything(Unknown.Kind.BRANCH))
                .flatMap(outputs -> outputs)
                .flatMap(output -> probesOf(output, ""));
        return distinct(Stream.concat(outputs().stream(), others));
    }

    SweepPlan plan() {
        return plan;
    }

    private static List<Probe> distinct(Stream<Probe> probes) {
        Map<String, Probe> byName = new LinkedHashMap<>();
        probes.forEachOrdered(probe -> byName.putIfAbsent(probe.name(), probe));
        return List.copyOf(byName.values());
    }

    private List<Output> printed() {
        return deck.outputs().getOrDefault(plan.ac() ? "ac" : "dc", List.of());
    }

    private Stream<Probe> probesOf(Output output, String part) {
        return (plan.ac() && part.isEmpty() ? Stream.of("m", "p") : Stream.of(part)).map(one -> new Probe(output, one));
    }
}
