package org.circuitlu.circuit;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.circuitlu.circuit.Newton.Problem;
import org.circuitlu.circuit.NewtonIteration.Stage;
import org.circuitlu.circuit.device.Circuit;
import org.circuitlu.circuit.device.Source;
import org.circuitlu.circuit.parse.Deck;
import org.circuitlu.circuit.parse.Refusal;
import org.circuitlu.circuit.parse.SweepPlan;

/** {@code .dc}: each operating point starts from the last, so that a circuit with memory keeps to its branch. */
final class DcSweep {
    private final Deck deck;
    private final SweepPlan plan;
    private final Function<Circuit, Newton> setUp;
    private final double[] x;
    private final double[] drive;
    private Map<String, Double> variant = Map.of();
    private Newton newton;
    private boolean factored;

    /** {@code setUp} gives fresh equations for a circuit. */
    DcSweep(Deck deck, SweepPlan plan, Function<Circuit, Newton> setUp, double[] x) {
        this.deck = deck;
        this.plan = plan;
        this.setUp = setUp;
        this.x = x;
        drive = new double[x.length];
        newton = setUp.apply(deck.circuit());
    }

    /** Tells {@code solved} of each point, whose solution is then in x. */
    void run(IntConsumer solved) {
        for (int point = 0; point < plan.points(); point++) {
            prepare(point);
            double value = plan.value(0, point);
            if (newton.counters.operatingPointStage().isPresent()) {
                newton.reportAsSweep(value);
            }
            boolean continues = point % plan.axes().get(0).points() > 0;
            if (factored && newton.equations.isLinear()) {
                if (!newton.solver.solve(drive, x)) {
                    throw Newton.overflow(at(value));
                }
            } else if (!continues || !follow(value)) {
                new OperatingPoint(deck, newton, drive, Map.of(), x).find(at(value));
            }
            factored = true;
            newton.equations.accept();
            solved.accept(point);
        }
    }

    private void prepare(int point) {
        Map<String, Double> values = new HashMap<>();
        for (int axis = 0; axis < plan.axes().size(); axis++) {
            values.put(plan.axes().get(axis).name(), plan.value(axis, point));
        }
        Map<String, Double> others = new HashMap<>(values);
        others.keySet().removeAll(deck.sweptSources().keySet());
        if (!others.equals(variant)) {
            variant = others;
            factored = false;
            try {
                newton = setUp.apply(deck.variant().apply(others));
            } catch (Refusal refusal) {
                throw new SimulationException(
                        at(plan.value(0, point)) + " the netlist is refused. " + refusal.getMessage(), false);
            }
        }
        newton.equations.driveAtDc(drive);
        values.forEach((name, value) -> {
            Source source = deck.sweptSources().get(name);
            if (source != null) {
                source.rows().add(drive, -source.copies() * source.dc());
                source.rows().add(drive, source.copies() * value);
            }
        });
    }

    /** Where the branch ends, the circuit settles on the next one as it would in time. */
    private boolean follow(double value) {
        Runnable anchors = () -> newton.equations.hold(Map.of(), 1);
        Problem problem = new Problem(Stage.DC_SWEEP, value, 0, drive, anchors, Continuation.STRIDE_ITERATIONS);
        Continuation fromLast = new Continuation(newton, x);
        newton.equations.startExactly();
        return newton.solve(problem, x) || (!newton.equations.isLinear() && fromLast.settle(tie -> problem));
    }

    private String at(double value) {
        return String.format(Locale.ROOT, "At %s = %.6g", plan.axes().get(0).name(), value);
    }
}
