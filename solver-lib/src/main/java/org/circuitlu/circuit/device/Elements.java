package org.circuitlu.circuit.device;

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
            assembly.store(port, capacitance, initial);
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
            assembly.store(Port.of(branch), -inductance, initial);
        }

        @Override
        public void describe(Topology topology) {
            topology.inductor(port, branch);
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
            topology.controlledVoltage(port, branch, control);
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
            topology.controlledCurrent(port, control);
        }
    }
}
