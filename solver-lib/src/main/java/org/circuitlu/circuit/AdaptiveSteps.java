package org.circuitlu.circuit;

import java.util.List;
import org.circuitlu.circuit.device.Source;
import org.circuitlu.circuit.parse.Transient;

/**
 * A transient that controls its local error. Its steps land on the grid of the output and on the sources' corners. A
 * linear circuit takes its step sizes from a ladder, and ends a step early with the same matrix, so it seldom factors.
 */
final class AdaptiveSteps implements Stepping {
    /** As in SPICE, no step is longer than this share of the whole. */
    private static final double LONGEST_SHARE = 0.02;

    /** The shortest step, as a share of the longest or of the quickest edge. What is quicker still is a jump. */
    private static final double SHORTEST_SHARE = 1e-7;

    /** A step must be this share of the stop time to be told from rounding. */
    private static final double RESOLUTION = 1e-13;

    /** The share of a step in which backward Euler finds dq/dt anew after a jump. */
    private static final double INSTANT = 1e-3;

    /** The first may still hold the end of the jump, or the rounding of its time. */
    private static final int INSTANTS = 2;

    /** The ratio of neighbouring sizes on the ladder, and the most that any step grows. */
    private static final double RUNG = 4;

    /**
     * The θ of a shortened step. The trapezoidal rule's ringing would keep the error estimate up and the step short for
     * ever. This θ damps it fastest, to a third at each step, and leaves what is resolved all but undamped.
     */
    private static final double DAMPING_THETA = 9.0 / 16;

    /** A step is aimed at this share of the length that the error would just allow. */
    private static final double SAFETY = 0.8;

    /** After this many shortest steps in a row, what is being chased is rounding noise, and the shortest step grows. */
    private static final int SHORTEST_STREAK = 20;

    private static final int MAX_STEPS_PER_PART = 1_000_000;

    /** The listener, which can stop a simulation, hears of it after this many steps at the latest. */
    private static final int STEPS_PER_CALL = 1000;

    private final TimeStepper stepper;
    private final Transient analysis;
    private final SimulationListener listener;
    private final ErrorEstimate estimate;
    private final Corners corners;
    private final boolean secondOrder;
    private final boolean linear;

    /** The equal parts of a step of the grid; each is the longest step. */
    private final long parts;

    private final double longest;
    private final double resolution;
    private double shortest;
    private double instant;
    private double time;
    private double size;
    private double lastStep;
    private int instantsLeft;
    private boolean restarts;
    private int streak;

    /** {@code atRest} says that no capacitor is charging at time 0. */
    AdaptiveSteps(
            TimeStepper stepper, Transient analysis, boolean secondOrder, boolean atRest, SimulationListener listener) {
        this.stepper = stepper;
        this.analysis = analysis;
        this.secondOrder = secondOrder;
        this.listener = listener;
        List<Source> sources = stepper.deck.varyingSources();
        estimate = new ErrorEstimate(stepper.deck, stepper.equations, stepper.newton.solver, stepper.x);
        corners = new Corners(sources, stepper.deck.differentiatedSources());
        linear = stepper.equations.isLinear();
        double limit = LONGEST_SHARE * analysis.stop();
        double edge = limit;
        for (Source source : sources) {
            limit = Math.min(limit, source.waveform().longestStep());
            edge = source.waveform().shortestEdge() > 0
                    ? Math.min(edge, source.waveform().shortestEdge())
                    : edge;
        }
        parts = pieces(analysis.step(), limit);
        longest = analysis.step() / parts;
        resolution =
                Math.max(RESOLUTION * analysis.stop(), Math.min(SHORTEST_SHARE * longest, INSTANT * INSTANT * edge));
        shortest = resolution;
        instant = Math.max(shortest, INSTANT * Math.min(longest, edge));
        // A formula of time may swing within the longest step, which only shorter ones would show.
        size = linear ? longest : longest / (RUNG * RUNG * RUNG);
        instantsLeft = atRest ? 0 : INSTANTS;
    }

    @Override
    public double advance(int point) {
        double end = point == analysis.steps() ? analysis.stop() : point * analysis.step();
        if (parts > MAX_STEPS_PER_PART) {
            throw tooFast();
        }
        for (long left = pieces(end - time, longest); left > 0; left--) {
            double partEnd = left == 1 ? end : time + (end - time) / left;
            for (int steps = 0; time < partEnd; steps++) {
                if (steps == MAX_STEPS_PER_PART) {
                    throw tooFast();
                }
                step(partEnd);
                if (stepper.counters.timeSteps % STEPS_PER_CALL == 0 && time < end) {
                    listener.onStep(point - 1);
                }
            }
            estimate.record(time);
        }
        return end;
    }

    @Override
    public void finish() {
        estimate.warning()
                .ifPresent(warning -> stepper.counters.warnings.add(warning
                        + " A lower reltol or a shorter step of .tran lessens it, unless the circuit starts at an unstable"
                        + " operating point; .ic then tips it off."));
    }

    private static long pieces(double distance, double size) {
        return (long) Math.max(1, Math.ceil(distance / size - Transient.SLACK));
    }

    private SimulationException tooFast() {
        return new SimulationException(
                TimeStepper.at(time) + " a million steps do not reach the next point of output. Something changes far"
                        + " faster than the step of .tran; check the sources' periods, or shorten the step.",
                false);
    }

    /** Takes one step towards {@code end}, after as many tries as its error needs. */
    private void step(double end) {
        instantsLeft = corners.pass(time + resolution) ? INSTANTS : instantsLeft;
        restarts = instantsLeft > 0;
        double stop = corners.next() < end - resolution ? corners.next() : end;
        stepper.newton.tighten(estimate.tolerance());
        for (boolean first = true; ; first = false) {
            double nominal = restarts ? restartSize() : size;
            boolean forced = nominal <= shortest;
            long pieces = pieces(stop - time, nominal);
            double next = pieces == 1 ? stop : time + (restarts ? nominal : (stop - time) / pieces);
            Rule rule = rule(next - time, nominal, restarts || forced);
            boolean continues = lastStep >= rule.step() / (2 * RUNG);
            if (!continues) {
                stepper.history.forgetSlopes();
                estimate.forgetSlopes();
            }
            stepper.markAndPredict(first && continues && !restarts ? rule.step() / lastStep : 0);
            if (attempt(next, rule, forced)) {
                estimate.accumulate(rule);
                stepper.accept(rule);
                // A bridge over a jump may hold a spike, which is no part of a swing and no guide to the next step.
                if (restarts || forced) {
                    lastStep = 0;
                } else {
                    lastStep = rule.step();
                    estimate.observe(stepper.x);
                }
                time = next;
                instantsLeft = restarts ? instantsLeft - 1 : 0;
                countShortest(forced);
                return;
            }
            stepper.undo();
        }
    }

    private double restartSize() {
        return linear ? instant : Math.max(shortest, Math.min(instant, INSTANT * size));
    }

    private Rule rule(double step, double nominal, boolean euler) {
        double length = linear ? nominal : step;
        // Where a source is differentiated, even the rounding of an instant would ring to the end.
        boolean whole = length > longest * (1 - 2 * INSTANT)
                && stepper.deck.differentiatedSources().isEmpty();
        Rule rule =
                euler || !secondOrder ? Rule.backwardEuler(length) : Rule.of(length, whole ? 0.5 : DAMPING_THETA, true);
        return rule.over(step);
    }

    /** Solves a step and sets the size of the next try; false if this one is not good enough. */
    private boolean attempt(double next, Rule rule, boolean forced) {
        boolean converged = stepper.attempt(next, rule);
        if (forced) {
            if (!converged) {
                stepper.jump(next, rule);
            }
            estimate.excuse();
            size = restarts ? size : Math.min(longest, RUNG * size);
            return true;
        }
        if (!converged) {
            stepper.counters.splitSteps++;
            restarts = false;
            shorten(rule.step() / RUNG);
            return false;
        }
        estimate.measure(stepper.history, rule);
        if (restarts) {
            return judgeRestart(rule);
        }
        double excess = estimate.excess(rule, stepper.x);
        double growth = SAFETY / (secondOrder ? Math.cbrt(excess) : Math.sqrt(excess));
        if (excess > 1) {
            stepper.counters.rejectedSteps++;
            shorten(rule.step() * Math.max(growth, 1 / (RUNG * RUNG)));
            return false;
        }
        if (linear) {
            size = growth * rule.step() >= RUNG * size ? Math.min(longest, RUNG * size) : size;
        } else if (growth < 1 || growth * rule.step() > size) {
            size = Math.min(longest, Math.min(RUNG * size / 2, growth * rule.step()));
        }
        return true;
    }

    /** The instant after a jump must be short against the circuit's own pace, or backward Euler would damp that. */
    private boolean judgeRestart(Rule rule) {
        double level = 0;
        for (int k = 1; k < stepper.x.length; k++) {
            level = Math.max(level, stepper.equations.isVoltage(k) ? Math.abs(stepper.x[k]) : 0);
        }
        if (estimate.volts(rule) > INSTANT * level + stepper.deck.tolerances().voltage()) {
            stepper.counters.rejectedSteps++;
            instant = Math.max(shortest, instant * Math.sqrt(INSTANT));
            return false;
        }
        estimate.excuse();
        return true;
    }

    private void shorten(double most) {
        if (linear) {
            while (size > most && size > shortest) {
                size /= RUNG;
            }
        } else {
            size = Math.max(shortest, most);
        }
    }

    private void countShortest(boolean forced) {
        streak = forced ? streak + 2 : Math.max(0, streak - 1);
        if (streak > 2 * SHORTEST_STREAK && shortest < INSTANT * longest) {
            shortest *= RUNG;
            streak = 0;
        }
    }
}
