package org.circuitlu.circuit.device;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.circuitlu.matrix.SparseMatrix;

/** Collects the one pattern of a simulation, and what each element contributes to it. */
public final class Assembly {
    /** A constant derivative: a conductance or a capacitance. */
    record Term(Coupling coupling, double value) {}

    /** A linear store of charge or flux, and the voltage or current that it starts from; NaN if none is given. */
    record Store(Coupling coupling, double value, double initial) {}

    /** The two slots of an {@link Elements.Delay}'s first row, in which small signals get the exact delay. */
    record Lag(int byDelayed, int bySlope, double delay) {}

    final List<Lag> lags = new ArrayList<>();
    final List<Term> conductances = new ArrayList<>();
    final Map<Anchor, List<Term>> anchors = new IdentityHashMap<>();
    final List<Store> stores = new ArrayList<>();
    final List<Source> sources = new ArrayList<>();
    final List<Device> devices = new ArrayList<>();
    final SparseMatrix.Builder pattern;
    private final boolean dynamic;

    Assembly(int unknowns, boolean dynamic) {
        pattern = SparseMatrix.builder(unknowns);
        this.dynamic = dynamic;
    }

    /** Whether charges matter. Without a transient or an AC sweep they stay out of the pattern. */
    boolean isDynamic() {
        return dynamic;
    }

    int slot(int row, int column) {
        return row == 0 || column == 0 ? 0 : pattern.slot(row - 1, column - 1) + 1;
    }

    Coupling couple(Port output, Port control) {
        return new Coupling(
                output,
                control,
                slot(output.plus(), control.plus()),
                slot(output.plus(), control.minus()),
                slot(output.minus(), control.plus()),
                slot(output.minus(), control.minus()));
    }

    void conduct(Port output, Port control, double value) {
        conductances.add(new Term(couple(output, control), value));
    }

    void anchor(Anchor anchor, Port output, Port control, double value) {
        anchors.computeIfAbsent(anchor, key -> new ArrayList<>()).add(new Term(couple(output, control), value));
    }

    void store(Port output, Port control, double value, double initial) {
        if (dynamic) {
            stores.add(new Store(couple(output, control), value, initial));
        }
    }

    /** Sends a branch current through a port, and starts the branch's equation with the port's voltage. */
    void branch(Port port, int branch) {
        conduct(port, Port.of(branch), 1);
        conduct(Port.of(branch), port, 1);
    }
}
