package org.circuitlu.circuit.device;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.circuitlu.matrix.SparseMatrix;

/**
 * The equations of modified nodal analysis, i(x) + dq(x)/dt = sources(t), on one pattern that serves the operating
 * point and the transient alike. Vectors are indexed by unknown, with ground at 0.
 */
public final class NodalEquations {
    private static final double HOLD = 1e10;

    private final SparseMatrix pattern;
    private final Linearization system;
    private final Device[] devices;
    private final SourceBank sources;
    private final List<Assembly.Store> stores;
    private final double[] conductances;
    private final double[] capacitances;

    /** The slot on the diagonal of each node; 0 for a branch. */
    private final int[] diagonal;

    /** The linear stores once more, as flat arrays: a transient visits them at every step. */
    private final int[] storePlus;

    private final int[] storeMinus;
    private final double[] storeValue;

    /** Sets up the equations; {@code dynamic} says whether there will be a transient. */
    public NodalEquations(Circuit circuit, boolean dynamic, Tolerances tolerances) {
        int size = circuit.size();
        Assembly assembly = new Assembly(size, dynamic);
        diagonal = new int[size + 1];
        for (int k = 1; k <= size; k++) {
            diagonal[k] = circuit.unknowns().get(k).isVoltage() ? assembly.slot(k, k) : 0;
        }
        for (Element element : circuit.elements()) {
            element.assemble(assembly);
        }
        pattern = assembly.pattern.build();
        system = new Linearization(pattern.entries(), size, tolerances);
        devices = assembly.devices.toArray(Device[]::new);
        sources = new SourceBank(assembly.sources, size + 1);
        stores = assembly.stores;
        conductances = new double[pattern.entries() + 1];
        capacitances = new double[pattern.entries() + 1];
        for (Assembly.Term term : assembly.conductances) {
            term.coupling().add(conductances, term.value());
        }
        storePlus = new int[stores.size()];
        storeMinus = new int[stores.size()];
        storeValue = new double[stores.size()];
        for (int k = 0; k < storeValue.length; k++) {
            Assembly.Store store = stores.get(k);
            store.coupling().add(capacitances, store.value());
            storePlus[k] = store.coupling().output().plus();
            storeMinus[k] = store.coupling().output().minus();
            storeValue[k] = store.value();
        }
    }

    /** The length of a vector: the unknowns and ground. */
    public int length() {
        return diagonal.length;
    }

    /** Whether the matrix is the same at every x. */
    public boolean isLinear() {
        return devices.length == 0;
    }

    /** Whether an unknown is a voltage. */
    public boolean isVoltage(int unknown) {
        return diagonal[unknown] != 0;
    }

    /** The matrix's entries, with zero values; unknown k is row k − 1. */
    public SparseMatrix pattern() {
        return pattern;
    }

    /** Sets {@code drive} to the DC values of the sources. */
    public void driveAtDc(double[] drive) {
        sources.driveAtDc(drive);
    }

    /** Sets {@code drive} to the values of the sources at a time. */
    public void driveAt(double time, double[] drive) {
        sources.driveAt(time, drive);
    }

    /** Makes the next linearization ignore x, and put each device on the edge of conduction. */
    public void startFromGuess() {
        system.start = Linearization.Start.GUESS;
    }

    /** Keeps the devices that are marked off from conducting, or lets them go. */
    public void holdOff(boolean hold) {
        system.holdsOff = hold;
    }

    /** Makes the next linearization take x as it is, however far that is from the last one. */
    public void startExactly() {
        system.start = Linearization.Start.EXACT;
    }

    /**
     * Forms the system whose solution is the next Newton iterate for i(x) + rate × q(x) = drive.
     *
     * @return whether every device is where its last tangent said that it would be
     */
    public boolean linearize(double[] x, double rate, double[] drive) {
        double[] values = system.values;
        for (int slot = 0; slot < values.length; slot++) {
            values[slot] = conductances[slot] + rate * capacitances[slot];
        }
        System.arraycopy(drive, 0, system.rightHandSide, 0, drive.length);
        Arrays.fill(system.charges, 0);
        system.rate = rate;
        system.settled = true;
        for (Device device : devices) {
            device.linearize(x, system);
        }
        system.start = Linearization.Start.LIMITED;
        return system.settled;
    }

    /** Adds to the present system a conductance from a node to a fixed voltage. A branch is left alone. */
    public void pull(int unknown, double conductance, double voltage) {
        if (diagonal[unknown] != 0) {
            system.values[diagonal[unknown]] += conductance;
            system.rightHandSide[unknown] += conductance * voltage;
        }
    }

    /**
     * Holds nodes at a share of their voltages, through ngspice's very large conductance. Each such row is then divided
     * by it, or it would dwarf every other in the matrix's norm.
     */
    public void hold(Map<Integer, Double> voltages, double share) {
        if (voltages.isEmpty()) {
            return;
        }
        BitSet held = new BitSet();
        voltages.forEach((node, volts) -> {
            pull(node, HOLD, share * volts);
            system.rightHandSide[node] /= HOLD;
            held.set(node - 1);
        });
        for (int entry = 0; entry < pattern.entries(); entry++) {
            if (held.get(pattern.row(entry))) {
                system.values[entry + 1] /= HOLD;
            }
        }
    }

    /** Copies out the present matrix, in the order of {@link #pattern()}. */
    public void copyValues(double[] values) {
        System.arraycopy(system.values, 1, values, 0, values.length);
    }

    /** The present right-hand side; not a copy. */
    public double[] rightHandSide() {
        return system.rightHandSide;
    }

    /** Takes x, at which the devices were last linearized, as a solution, and sets {@code charges} to q(x). */
    public void accept(double[] x, double[] charges) {
        System.arraycopy(system.charges, 0, charges, 0, charges.length);
        for (int k = 0; k < storeValue.length; k++) {
            double charge = storeValue[k] * (x[storePlus[k]] - x[storeMinus[k]]);
            charges[storePlus[k]] += charge;
            charges[storeMinus[k]] -= charge;
        }
        for (Device device : devices) {
            device.accept();
        }
    }

    /** Corrects q(x) for the capacitors and inductors that have an initial condition of their own. */
    public void applyInitialConditions(double[] x, double[] charges) {
        for (Assembly.Store store : stores) {
            if (!Double.isNaN(store.initial())) {
                Port port = store.coupling().output();
                port.add(charges, store.value() * (store.initial() - port.across(x)));
            }
        }
    }
}
