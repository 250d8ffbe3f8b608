package org.circuitlu.circuit.device;

/**
 * The depletion layer of a junction: C = zeroBias / (1 − v / potential)^grading, continued along its tangent above
 * {@code knee} × potential, where it would grow without bound.
 */
public record Depletion(double zeroBias, double potential, double grading, double knee) {
    /** The same layer over a larger area. */
    public Depletion times(double area) {
        return new Depletion(zeroBias * area, potential, grading, knee);
    }

    /** Adds the charge at a voltage, and its derivative. */
    void stamp(Coupling coupling, double voltage, Linearization into) {
        if (zeroBias == 0) {
            return;
        }
        double below = Math.min(voltage, knee * potential);
        double gap = 1 - below / potential;
        double shape = grading == 0.5 ? 1 / Math.sqrt(gap) : Math.pow(gap, -grading);
        double charge = potential * (grading == 1 ? -Math.log(gap) : (1 - gap * shape) / (1 - grading));
        double above = voltage - below;
        double growth = shape * grading / (potential * gap) * above;
        into.flow(coupling.output(), 0, zeroBias * (charge + above * (shape + growth / 2)));
        into.tangent(coupling, 0, zeroBias * (shape + growth), voltage);
    }
}
