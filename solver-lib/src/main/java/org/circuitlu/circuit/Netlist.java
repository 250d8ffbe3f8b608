package org.circuitlu.circuit;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.circuitlu.circuit.device.Port;
import org.circuitlu.circuit.device.Unknown;
import org.circuitlu.circuit.parse.Deck;
import org.circuitlu.circuit.parse.Elaborator;
import org.circuitlu.circuit.parse.Input;
import org.circuitlu.circuit.parse.Refusal;
import org.circuitlu.circuit.parse.Transient;

/**
 * A SPICE netlist, expanded and checked. It is immutable, and can be simulated any number of times. Each way of
 * reading one throws {@link NetlistException} for a fault of the netlist itself.
 */
public final class Netlist {
    private final Deck deck;

    private Netlist(Deck deck) {
        this.deck = deck;
    }

    /** Reads a netlist from its text. It can include nothing. */
    public static Netlist parse(String text) throws NetlistException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        try {
            return read("netlist", name -> new ByteArrayInputStream(bytes), NetlistLimits.defaults());
        } catch (NetlistException e) {
            throw e;
        } catch (IOException e) {
            throw new AssertionError("Bytes in memory can always be read.", e);
        }
    }

    /** Reads a netlist from a file. It can include any file that this program may read. */
    public static Netlist read(Path file) throws IOException {
        return read(file.toString(), NetlistFiles.onDisk(), NetlistLimits.defaults());
    }

    /** Reads the netlist of this name. It reaches only what {@code files} gives it. */
    public static Netlist read(String name, NetlistFiles files, NetlistLimits limits) throws IOException {
        try {
            return new Netlist(Elaborator.read(name, new LimitedFiles(files, limits.maxBytes(), limits.maxElements())));
        } catch (Refusal refusal) {
            throw new NetlistException(refusal);
        }
    }

    /** The first line. */
    public String title() {
        return deck.title();
    }

    /** What was ignored or guessed, in sentences. */
    public List<String> notes() {
        return deck.notes();
    }

    /** The number of elements by their letter, such as "R" or "M", with subcircuits expanded. */
    public Map<String, Integer> elementCounts() {
        return deck.elementCounts();
    }

    /** Whether the circuit has no semiconductor. */
    public boolean isLinear() {
        return deck.circuit().isLinear();
    }

    /** The names of the unknowns, in the order of the matrix's rows and of a solution. */
    public List<String> unknowns() {
        List<Unknown> unknowns = deck.circuit().unknowns();
        // A view, since most callers want only the count of what may be millions of names.
        return new AbstractList<>() {
            @Override
            public String get(int index) {
                return unknowns.get(Objects.checkIndex(index, size()) + 1).label();
            }

            @Override
            public int size() {
                return unknowns.size() - 1;
            }
        };
    }

    /** The voltage of every node but ground, in the order of their first mention. */
    public List<Probe> nodeVoltages() {
        return probes(Unknown.Kind.NODE);
    }

    /** The current through every V, L, E and H element, from its first node to its second. */
    public List<Probe> branchCurrents() {
        return probes(Unknown.Kind.BRANCH);
    }

    /** What {@code .print} asks for, or else {@link #nodeVoltages()}. */
    public List<Probe> outputs() {
        return deck.outputs().isEmpty()
                ? nodeVoltages()
                : deck.outputs().stream()
                        .map(output -> new Probe(output.label(), output.port()))
                        .toList();
    }

    /** The fixed steps of the transient; 0 if there is only an operating point. */
    public int steps() {
        Transient analysis = deck.analysis();
        return analysis == null ? 0 : analysis.steps();
    }

    /** The time points that the transient outputs; 0 if there is only an operating point. */
    public int timePoints() {
        Transient analysis = deck.analysis();
        return analysis == null ? 0 : analysis.points();
    }

    /** The rule that {@code .options} asks for; the trapezoidal one by default. */
    public Integration integration() {
        return deck.backwardEuler() ? Integration.BACKWARD_EULER : Integration.TRAPEZOIDAL;
    }

    Deck deck() {
        return deck;
    }

    private List<Probe> probes(Unknown.Kind kind) {
        List<Unknown> unknowns = deck.circuit().unknowns();
        return IntStream.range(1, unknowns.size())
                .filter(k -> unknowns.get(k).kind() == kind)
                .mapToObj(k -> new Probe(unknowns.get(k).label(), Port.of(k)))
                .toList();
    }

    private record LimitedFiles(NetlistFiles files, int maxBytes, int maxElements) implements Input {
        @Override
        public InputStream open(String name) throws IOException {
            return files.open(name);
        }

        @Override
        public Optional<String> resolve(String from, String reference) throws IOException {
            return files.resolve(from, reference);
        }
    }
}
