package org.circuitlu.circuit;

import org.circuitlu.circuit.parse.Transient;

/** The paper's transient: one step for each point of the grid, whatever its error. A linear circuit factors once. */
final class FixedSteps implements Stepping {
    /** How often a step that does not converge may be halved. */
    private static final int MAX_HALVINGS = 20;

    /** Bounds the work on one step of a circuit that converges only on tiny ones. */
    private static final int MAX_SPLITS_PER_STEP = 2000;

    /** Rows times steps. A larger linear transient is all solves, so following its whole error would double its time. */
    private static final double FOLLOWED_WORK = 1e7;

    /** Such a transient's swings are looked at after this many steps. */
    private static final int GLANCE = 16;

    private static final String ADVICE = " Shorten the step of .tran, or do without the fixed step.";

    private final TimeStepper stepper;
    private final RingingGuard guard;
    private final ErrorEstimate estimate;
    private final double step;
    private final boolean trapezoidal;
    private final boolean followed;
    private int splitsLeft;

    /** {@code atRest} says that no capacitor is charging at time 0. */
    FixedSteps(TimeStepper stepper, Transient analysis, boolean trapezoidal, boolean atRest) {
        this.stepper = stepper;
        this.trapezoidal = trapezoidal;
        step = analysis.step();
        guard = new RingingGuard(stepper.deck, stepper.equations, step, atRest);
        estimate = new ErrorEstimate(stepper.deck, stepper.equations, stepper.newton.solver, stepper.x);
        followed = !stepper.equations.isLinear() || (double) stepper.x.length * analysis.steps() < FOLLOWED_WORK;
    }

    @Override
    public double advance(int point) {
        double time = point * step;
        splitsLeft = MAX_SPLITS_PER_STEP;
        if (trapezoidal && guard.damps(time - step)) {
            // Backward Euler needs no dq₀/dt, so it forgets a jump, and its half step has the trapezoidal matrix.
            take(time - step / 2, Rule.backwardEuler(step / 2), 0, true);
            take(time, Rule.backwardEuler(step / 2), 0, false);
        } else {
            take(time, trapezoidal ? Rule.trapezoidal(step) : Rule.backwardEuler(step), 0, false);
        }
        guard.observe(stepper.x);
        if (followed || point % GLANCE == 0) {
            estimate.observe(stepper.x);
        }
        if (followed) {
            estimate.record(time);
        }
        return time;
    }

    @Override
    public void finish() {
        estimate.observe(stepper.x);
        estimate.warning().ifPresent(warning -> stepper.counters.warnings.add(warning + ADVICE));
        if (guard.outpaced()) {
            stepper.counters.warnings.add("A source changes faster than the fixed step can follow." + ADVICE);
        }
    }

    private void take(double time, Rule rule, int halvings, boolean afterJump) {
        stepper.mark();
        if (!stepper.attempt(time, rule)) {
            if (splitsLeft == 0) {
                throw stepper.newton.failure(TimeStepper.at(time));
            }
            if (halvings < MAX_HALVINGS) {
                splitsLeft--;
                stepper.counters.splitSteps++;
                stepper.undo();
                Rule half = Rule.backwardEuler(rule.step() / 2);
                take(time - half.step(), half, halvings + 1, afterJump);
                take(time, half, halvings + 1, false);
                return;
            }
            stepper.jump(time, rule);
        }
        if (afterJump) {
            // The change of dq/dt is the jump's, and no error; the second half shows what is.
            estimate.excuse();
        } else {
            estimate.measure(stepper.history, rule);
        }
        if (followed) {
            estimate.accumulate(rule);
        } else if (estimate.sample(rule)) {
            estimate.observe(stepper.x);
            estimate.record(time);
        }
        stepper.accept(rule);
    }
}
