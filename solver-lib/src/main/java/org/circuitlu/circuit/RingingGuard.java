package org.circuitlu.circuit;

import java.util.List;
import java.util.stream.Stream;
import org.circuitlu.circuit.device.NodalEquations;
import org.circuitlu.circuit.device.Source;
import org.circuitlu.circuit.parse.Deck;

/**
 * Says which fixed steps to damp. After a jump in a capacitor's current or an inductor's voltage, the trapezoidal rule
 * swings about the right value from step to step, and never settles.
 */
final class RingingGuard {
    /** A voltage that turns round at this many steps in a row, each time by more than the least swing, is ringing. */
    private static final int REVERSALS = 2;

    private static final double LEAST_SWING_VOLTS = 1e-3;

    /** A corner that rounding puts just before the end of a step belongs to the next one. */
    private static final double ROUNDING = 1e-6;

    private final NodalEquations equations;
    private final List<Source> abruptSources;
    private final boolean outpaced;
    private final double step;
    private final double[] last;
    private final double[] lastChange;
    private final int[] reversals;
    private double corner = Double.NEGATIVE_INFINITY;
    private boolean ringing;

    /** {@code atRest} says that no capacitor is charging at time 0, which is what the first step assumes. */
    RingingGuard(Deck deck, NodalEquations equations, double step, boolean atRest) {
        this.equations = equations;
        this.step = step;
        List<Source> fast = deck.varyingSources().stream()
                .filter(source -> source.waveform().shortestEdge() < step * (1 - ROUNDING))
                .toList();
        outpaced = !fast.isEmpty();
        abruptSources = Stream.concat(deck.differentiatedSources().stream(), fast.stream())
                .toList();
        ringing = !atRest || !abruptSources.isEmpty();
        // In a linear circuit only the sources make jumps. A junction that turns off can do so at any time.
        int watched = equations.isLinear() ? 0 : equations.length();
        last = new double[watched];
        lastChange = new double[watched];
        reversals = new int[watched];
    }

    /** Whether a source changes faster than the step. */
    boolean outpaced() {
        return outpaced;
    }

    /** Whether to damp the step that starts at this time. */
    boolean damps(double start) {
        // A corner in the second half of the last step has left a dq/dt that mixes both of its sides.
        double since = start - step / 2;
        if (corner <= since) {
            corner = Double.POSITIVE_INFINITY;
            for (Source source : abruptSources) {
                corner = Math.min(corner, source.waveform().cornerAfter(since));
            }
        }
        return ringing || corner < start + step * (1 - ROUNDING);
    }

    /** Looks at the solution of a step. */
    void observe(double[] x) {
        ringing = false;
        for (int k = 1; k < last.length; k++) {
            double change = x[k] - last[k];
            boolean reversed = change * lastChange[k] < 0 && Math.abs(change) > LEAST_SWING_VOLTS;
            reversals[k] = reversed ? reversals[k] + 1 : 0;
            ringing |= reversals[k] >= REVERSALS && equations.isVoltage(k);
            last[k] = x[k];
            lastChange[k] = change;
        }
    }
}
