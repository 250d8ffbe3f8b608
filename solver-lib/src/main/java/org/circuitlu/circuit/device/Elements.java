package org.circuitlu.circuit.device;

import java.util.List;

/** The linear elements. A {@code branch} is the unknown that holds the current from plus to minus. */
public final class Elements {
    private Elements() {}

    /** A resistor. */
    public record Resistor(Port port, double conductance) implements Element {
        @Override
        public void assemble(Assembly assembly) {
            assembly.conduct(port, port, conductance);
        }

        @Override
        public void describe(Topology topology) {
            topology.resistor(port);
        }
    }

    /** A capacitor; {@code initial} is NaN unless the netlist gives its starting voltage. */
    public record Capacitor(Port port, double capacitance, double initial) implements Element {
        @Override
        public void assemble(Assembly assembly) {
            assembly.store(port, port, capacitance, initial);
        }

        @Override
        public void describe(Topology topology) {
            if (capacitance != 0) {
                topology.capacitor(port);
            }
        }
    }

    /** An inductor: v − d(L·i)/dt = 0. */
    public record Inductor(Port port, int branch, double inductance, double initial) implements Element {
        @Override
        public void assemble(Assembly assembly) {
            assembly.branch(port, branch);
            assembly.store(Port.of(branch), Port.of(branch), -inductance, initial);
        }

        @Override
        public void describe(Topology topology) {
            topology.inductor(port, branch);
        }
    }

    /** K: each of two inductors' currents adds to the other's flux. */
    public record Mutual(Inductor first, Inductor second, double inductance) implements Element {
        @Override
        public void assemble(Assembly assembly) {
            assembly.store(Port.of(first.branch), Port.of(second.branch), -inductance, second.initial);
            assembly.store(Port.of(second.branch), Port.of(first.branch), -inductance, first.initial);
        }

        @Override
        public void describe(Topology topology) {
            // It joins no nodes.
        }
    }

    /**
     * Sets the unknown {@code delayed} to what is sent into its row, {@code delay} later: by Bessel's filter of second
     * order, y + τ·y′ + τ²·y″/3 = input, with τ·y′ in the unknown {@code slope}.
     */
    public record Delay(int delayed, int slope, double delay) implements Element {
        @Override
        public void assemble(Assembly assembly) {
            Port y = Port.of(delayed);
            Port z = Port.of(slope);
            assembly.conduct(y, y, 1);
            assembly.conduct(y, z, 1);
            assembly.store(y, z, delay / 3, Double.NaN);
            assembly.lags.add(new Assembly.Lag(assembly.slot(delayed, delayed), assembly.slot(delayed, slope), delay));
            assembly.conduct(z, z, 1);
            assembly.store(z, y, -delay, Double.NaN);
        }

        @Override
        public void describe(Topology topology) {
            // It joins no nodes.
        }
    }

    /** E and H: a voltage in proportion to a voltage or to a branch current. */
    public record ControlledVoltage(Port port, int branch, Port control, double gain) implements Element {
        @Override
        public void assemble(Assembly assembly) {
            assembly.branch(port, branch);
            assembly.conduct(Port.of(branch), control, -gain);
        }

        @Override
        public void describe(Topology topology) {
            topology.controlledVoltage(port, branch, List.of(control));
        }
    }

    /** G and F: a current in proportion to a voltage or to a branch current. */
    public record ControlledCurrent(Port port, Port control, double gain) implements Element {
        @Override
        public void assemble(Assembly assembly) {
            assembly.conduct(port, control, gain);
        }

        @Override
        public void describe(Topology topology) {
            topology.controlledCurrent(port, List.of(control));
        }
    }
}
