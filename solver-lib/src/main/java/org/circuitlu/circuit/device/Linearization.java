package org.circuitlu.circuit.device;

/**
 * The linear system of one Newton iteration, as the devices fill it in: the circuit obeys i(x) + dq(x)/dt = sources,
 * and the integration rule turns dq/dt into {@code rate} × q less a history. Index 0 of each array takes what is
 * stamped into ground, and is ignored.
 */
final class Linearization {
    /** Where devices take their voltages from. */
    enum Start {
        /** A fixed guess on the edge of conduction, for the first iteration of an operating point. */
        GUESS,
        /** A fixed bias at which each device conducts, for a matrix with plausible values and no solution behind it. */
        TYPICAL,
        /** The unknowns as they are. */
        EXACT,
        /** The unknowns, but no further from the last linearization than that can be trusted. */
        LIMITED
    }

    /** The derivatives of i; once all devices are in, those of i + rate × q. */
    final double[] values;

    final double[] capacitances;
    final double[] rightHandSide;
    final double[] charges;

    /** The part of i that flows through gmin. */
    final double[] leaks;

    final Tolerances tolerances;
    Start start = Start.GUESS;
    double rate;
    double time;

    /** The iterations that Newton's method has made on the present problem. */
    int iteration;

    /** Whether devices marked off stay at their guess. */
    boolean holdsOff;

    /** Cleared by a device that limited a voltage, or whose current is not what its last tangent promised. */
    boolean settled;

    Linearization(int slots, int unknowns, Tolerances tolerances) {
        values = new double[slots + 1];
        capacitances = new double[slots + 1];
        rightHandSide = new double[unknowns + 1];
        charges = new double[unknowns + 1];
        leaks = new double[unknowns + 1];
        this.tolerances = tolerances;
    }

    boolean guesses(boolean off) {
        return start == Start.GUESS || isTypical() || (off && holdsOff);
    }

    boolean isTypical() {
        return start == Start.TYPICAL;
    }

    /** Adds a conductance whose current is in proportion to its voltage. */
    void conduct(Coupling coupling, double conductance) {
        coupling.add(values, conductance);
    }

    /** Returns gmin, for a device to put across a port at this voltage, and keeps account of its current. */
    double gminAcross(Port port, double voltage) {
        port.add(leaks, tolerances.gmin() * voltage);
        return tolerances.gmin();
    }

    void flow(Port port, double current, double charge) {
        port.add(rightHandSide, -(current + rate * charge));
        port.add(charges, charge);
    }

    /** Adds the derivatives of a flow with respect to a voltage, taken where that voltage is {@code at}. */
    void tangent(Coupling coupling, double conductance, double capacitance, double at) {
        if (conductance != 0) {
            coupling.add(values, conductance);
        }
        if (capacitance != 0) {
            coupling.add(capacitances, capacitance);
        }
        coupling.output().add(rightHandSide, (conductance + rate * capacitance) * at);
    }

    /** Returns the voltage to use, and remembers if that is not the one proposed. */
    double limit(double proposed, double limited) {
        if (start != Start.LIMITED || proposed == limited) {
            return proposed;
        }
        settled = false;
        return limited;
    }

    /** Returns whether a current is what its last tangent promised, and remembers if not. */
    boolean compare(double predicted, double current) {
        double allowed = tolerances.relative() * Math.max(Math.abs(predicted), Math.abs(current));
        boolean kept = Math.abs(predicted - current) <= allowed + tolerances.current();
        settled &= kept;
        return kept;
    }
}
