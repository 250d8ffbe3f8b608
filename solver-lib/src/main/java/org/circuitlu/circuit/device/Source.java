package org.circuitlu.circuit.device;

/**
 * An independent source.
 *
 * @param branch the unknown for the current of a voltage source; 0 for a current source
 * @param dc its value in {@code .op}
 * @param waveform its value in a transient, the starting point included
 * @param acReal its phasor in {@code .ac}, with {@code acImaginary}
 * @param copies how many current sources act in parallel; 1 for a voltage source
 */
public record Source(
        Port port, int branch, double dc, Waveform waveform, double acReal, double acImaginary, double copies)
        implements Element {
    @Override
    public void assemble(Assembly assembly) {
        if (branch != 0) {
            assembly.branch(port, branch);
        }
        assembly.sources.add(this);
    }

    @Override
    public void describe(Topology topology) {
        topology.source(this);
    }

    /** Whether its value changes with time. */
    public boolean varies() {
        return !(waveform instanceof Waveform.Constant);
    }

    /** The rows of the right-hand side that its value is added to and taken from. */
    public Port rows() {
        return branch != 0 ? Port.of(branch) : port.turnedIf(true);
    }
}
