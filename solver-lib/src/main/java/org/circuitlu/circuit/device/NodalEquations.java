package org.circuitlu.circuit.device;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.circuitlu.matrix.SparseMatrix;

/**
 * The equations of modified nodal analysis, i(x) + dq(x)/dt = sources(t), on one pattern that serves the operating
 * point and the transient alike. Vectors are indexed by unknown, with ground at 0.
 */
public final class NodalEquations {
    private static final double HOLD = 1e10;

    /**
     * Over a short step a large capacitor swamps, in rounding, the leaks that set the common voltage of its two ends, as
     * behind a bridge of diodes that are all off. So each node is tied to its last iterate by this share of its own
     * stiffness: the matrix stays regular, and a converged solution is the same.
     */
    private static final double STEADYING = 1e-12;

    /** A linear circuit does not iterate, so its tie is no more than rounding. */
    private static final double ROUNDING = 0x1p-51;

    private final SparseMatrix pattern;
    private final Linearization system;
    private final Device[] devices;
    private final SourceBank sources;
    private final List<Assembly.Store> stores;
    private final Map<Anchor, List<Assembly.Term>> anchors;
    private final List<Assembly.Lag> lags;
    private final double[] conductances;
    private final double[] capacitances;

    /** The slot on the diagonal of each node; 0 for a branch. */
    private final int[] diagonal;

    /** The entries that can hold a capacitance, as flat arrays: a transient visits them at every step. */
    private final int[] chargeSlots;

    private final int[] chargeRows;
    private final int[] chargeColumns;

    /** Likewise the linear stores, with four unknowns each: the two ends of the output and of the control. */
    private final int[] storePorts;

    private final double[] storeValues;
    private final int[] chargedRows;

    /** Sets up the equations; {@code dynamic} says whether charges matter. */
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
        lags = assembly.lags;
        anchors = assembly.anchors;
        conductances = new double[pattern.entries() + 1];
        capacitances = new double[pattern.entries() + 1];
        for (Assembly.Term term : assembly.conductances) {
            term.coupling().add(conductances, term.value());
        }
        for (Assembly.Store store : stores) {
            store.coupling().add(capacitances, store.value());
        }
        chargeSlots = IntStream.rangeClosed(1, pattern.entries())
                .filter(slot -> dynamic && (!isLinear() || capacitances[slot] != 0))
                .toArray();
        chargeRows = Arrays.stream(chargeSlots)
                .map(slot -> pattern.row(slot - 1) + 1)
                .toArray();
        chargeColumns = Arrays.stream(chargeSlots)
                .map(slot -> pattern.column(slot - 1) + 1)
                .toArray();
        storePorts = stores.stream()
                .map(Assembly.Store::coupling)
                .flatMapToInt(c -> IntStream.of(
                        c.output().plus(),
                        c.output().minus(),
                        c.control().plus(),
                        c.control().minus()))
                .toArray();
        BitSet charged = new BitSet();
        charged.set(1, isLinear() ? 1 : size + 1);
        Arrays.stream(storePorts).filter(row -> row != 0).forEach(charged::set);
        chargedRows = charged.stream().toArray();
        storeValues = stores.stream().mapToDouble(Assembly.Store::value).toArray();
    }

    /** The length of a vector: the unknowns and ground. */
    public int length() {
        return diagonal.length;
    }

    /** Whether the matrix is the same at every x. */
    public boolean isLinear() {
        return devices.length == 0;
    }

    /** The equations that can hold a charge, which in a power grid are few; not a copy. */
    public int[] chargedRows() {
        return chargedRows;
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
        system.time = 0;
        sources.driveAtDc(drive);
    }

    /** Adds the phasors of the sources to two vectors. */
    public void driveAtAc(double[] real, double[] imaginary) {
        sources.driveAtAc(real, imaginary);
    }

    /** Sets {@code drive} to the values of the sources at a time, which formulas then see too. */
    public void driveAt(double time, double[] drive) {
        system.time = time;
        sources.driveAt(time, drive);
    }

    /** Makes the next linearization ignore x, and put each device on the edge of conduction. */
    public void startFromGuess() {
        system.start = Linearization.Start.GUESS;
    }

    /** Makes the next linearization ignore x, and put each device at a usual bias. */
    public void startTypical() {
        system.start = Linearization.Start.TYPICAL;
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
     * @param iteration how many iterations on this problem led to x
     * @return whether every device is where its last tangent said that it would be
     */
    public boolean linearize(double[] x, double rate, double[] drive, int iteration) {
        double[] values = system.values;
        System.arraycopy(conductances, 0, values, 0, values.length);
        System.arraycopy(capacitances, 0, system.capacitances, 0, values.length);
        System.arraycopy(drive, 0, system.rightHandSide, 0, drive.length);
        Arrays.fill(system.charges, 0);
        Arrays.fill(system.leaks, 0);
        system.rate = rate;
        system.iteration = iteration;
        system.settled = true;
        for (Device device : devices) {
            device.linearize(x, system);
        }
        for (int slot = 0; rate != 0 && slot < values.length; slot++) {
            values[slot] += rate * system.capacitances[slot];
        }
        for (int k = 0; rate != 0 && k < chargedRows.length; k++) {
            int node = chargedRows[k];
            double stiffness = Math.abs(rate * system.capacitances[diagonal[node]]);
            pull(node, (isLinear() ? ROUNDING : STEADYING) * stiffness, x[node]);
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
     * by it, or it would dwarf every other in the matrix's norm. Floating nodes of which none is held get their {@link Anchor}.
     */
    public void hold(Map<Integer, Double> voltages, double share) {
        anchors.forEach((anchor, terms) -> {
            if (anchor.nodes().stream().noneMatch(voltages::containsKey)) {
                terms.forEach(term -> term.coupling().add(system.values, term.value()));
            }
        });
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

    /** Copies out G + jωC, with its parts interleaved, after a linearization at the rate 0. */
    public void copyComplexValues(double omega, double[] values) {
        for (int entry = 0; entry < pattern.entries(); entry++) {
            values[2 * entry] = system.values[entry + 1];
            values[2 * entry + 1] = omega * system.capacitances[entry + 1];
        }
        for (Assembly.Lag lag : lags) {
            values[2 * lag.byDelayed() - 2] = Math.cos(omega * lag.delay());
            values[2 * lag.byDelayed() - 1] = Math.sin(omega * lag.delay());
            Arrays.fill(values, 2 * lag.bySlope() - 2, 2 * lag.bySlope(), 0);
        }
    }

    /** Sets {@code charges} to what a small change of the last linearization's x would add to them. */
    public void chargesOfChange(double[] change, double[] charges) {
        Arrays.fill(charges, 0);
        for (int k = 0; k < chargeSlots.length; k++) {
            charges[chargeRows[k]] += system.capacitances[chargeSlots[k]] * change[chargeColumns[k]];
        }
    }

    /** The present right-hand side; not a copy. */
    public double[] rightHandSide() {
        return system.rightHandSide;
    }

    /** The current that leaves each node through gmin, at the last linearization; not a copy. */
    public double[] leaks() {
        return system.leaks;
    }

    /** Sets {@code charges} to q(x), for the x at which the devices were last linearized. */
    public void charges(double[] x, double[] charges) {
        for (int row : chargedRows) {
            charges[row] = system.charges[row];
        }
        for (int k = 0; k < storeValues.length; k++) {
            double charge = storeValues[k] * (x[storePorts[4 * k + 2]] - x[storePorts[4 * k + 3]]);
            charges[storePorts[4 * k]] += charge;
            charges[storePorts[4 * k + 1]] -= charge;
        }
    }

    /** Takes the last linearization as a solution, for the devices that remember their past. */
    public void accept() {
        for (Device device : devices) {
            device.accept();
        }
    }

    /** See {@link Device#addSwitchingError}. */
    public void addSwitchingErrors(double[] errors, double[] charges) {
        for (Device device : devices) {
            device.addSwitchingError(errors, charges);
        }
    }

    /** Corrects q(x) for the capacitors and inductors that have an initial condition of their own. */
    public void applyInitialConditions(double[] x, double[] charges) {
        for (Assembly.Store store : stores) {
            if (!Double.isNaN(store.initial())) {
                Coupling coupling = store.coupling();
                coupling.output()
                        .add(
                                charges,
                                store.value()
                                        * (store.initial() - coupling.control().across(x)));
            }
        }
    }
}
