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
import org.circuitlu.circuit.device.Unknown;
import org.circuitlu.circuit.parse.Deck;
import org.circuitlu.circuit.parse.Elaborator;
import org.circuitlu.circuit.parse.Input;
import org.circuitlu.circuit.parse.Output;
import org.circuitlu.circuit.parse.Refusal;
import org.circuitlu.circuit.parse.Transient;

/**
 * A SPICE netlist, expanded and checked. It is immutable, and can be simulated any number of times. Each way of
 * reading one throws {@link NetlistException} for a fault of the netlist itself.
 */
public final class Netlist {
    private final Deck deck;
    private final List<Sweep> sweeps;

    private Netlist(Deck deck) {
        this.deck = deck;
        sweeps = deck.sweeps().stream().map(plan -> new Sweep(deck, plan)).toList();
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
        return read(name, files, limits, false);
    }

    /**
     * Likewise, but a device whose model is lacking gets a simpler one with the same terminals, and a card that is not
     * supported is left out. If there are any such {@link #standIns()}, the matrix has the circuit's pattern with values
     * that are only plausible, and a simulation does not give the circuit's results.
     */
    public static Netlist readWithStandIns(String name, NetlistFiles files, NetlistLimits limits) throws IOException {
        return read(name, files, limits, true);
    }

    private static Netlist read(String name, NetlistFiles files, NetlistLimits limits, boolean withStandIns)
            throws IOException {
        try {
            return new Netlist(Elaborator.read(
                    name, new LimitedFiles(files, limits.maxBytes(), limits.maxElements()), withStandIns));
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

    /** What was replaced or left out, in sentences that name the devices; empty if this is the circuit itself. */
    public List<String> standIns() {
        return deck.standIns();
    }

    /** The number of elements by their letter, such as "R" or "M", with subcircuits expanded. */
    public Map<String, Integer> elementCounts() {
        return deck.elementCounts();
    }

    /** Whether the circuit has no semiconductor, switch or formula. */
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

    /** The current through every voltage source and inductor, from its first node to its second. */
    public List<Probe> branchCurrents() {
        return probes(Unknown.Kind.BRANCH);
    }

    /** What {@code .print} asks of the transient or the operating point, or else {@link #nodeVoltages()}. */
    public List<Probe> outputs() {
        List<Output> printed = deck.outputs().get(deck.analysis() == null ? "op" : "tran");
        return printed == null
                ? nodeVoltages()
                : printed.stream().map(output -> new Probe(output, "")).toList();
    }

    /** Whether an operating point is wanted for its own sake: by {@code .op}, or because there is no other analysis. */
    public boolean asksForOperatingPoint() {
        return deck.operatingPoint();
    }

    /** The {@code .dc} and {@code .ac} analyses, in the order in which they run. */
    public List<Sweep> sweeps() {
        return sweeps;
    }

    /** The steps of the transient's grid, which error control may divide; 0 without a transient. */
    public int steps() {
        Transient analysis = deck.analysis();
        return analysis == null ? 0 : analysis.steps();
    }

    /** The time points that the transient outputs; 0 without a transient. */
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
        return deck.everything(kind).map(output -> new Probe(output, "")).toList();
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
