package org.circuitlu.circuit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.circuitlu.circuit.Newton.Problem;
import org.circuitlu.circuit.NewtonIteration.Stage;
import org.circuitlu.circuit.device.Element;
import org.circuitlu.circuit.device.NodalEquations;
import org.circuitlu.circuit.parse.Deck;

/** Finds a DC solution: directly if it can, and else by following the solution of an easier circuit to this one. */
final class OperatingPoint {
    /** Gmin stepping runs from 1 S, which swamps any transistor, down through this many decades, and then to 0. */
    private static final double GMIN_DECADES = 13;

    private final Deck deck;
    private final NodalEquations equations;
    private final Newton newton;
    private final double[] drive;
    private final Map<Integer, Double> held;
    private final double[] x;

    /** Prepares to solve into {@code x}, with the nodes of {@code held} kept at their voltages. */
    OperatingPoint(Deck deck, Newton newton, double[] drive, Map<Integer, Double> held, double[] x) {
        this.deck = deck;
        this.newton = newton;
        equations = newton.equations;
        this.drive = drive;
        this.held = held;
        this.x = x;
    }

    /** Solves, or throws a failure whose message starts with {@code when}. */
    void find(String when) {
        Stage stage = search(when);
        newton.counters.operatingPointStage =
                newton.counters.operatingPointStage().orElse(stage);
    }

    private Stage search(String when) {
        if (direct()) {
            return Stage.DIRECT;
        }
        SimulationException failure = newton.failure(when);
        if (equations.isLinear()) {
            throw failure;
        }
        if (fromZero().follow(this::leaking, 1 / GMIN_DECADES)) {
            return Stage.GMIN_STEPPING;
        }
        if (fromZero().follow(this::dimmed, 0.1)) {
            return Stage.SOURCE_STEPPING;
        }
        if (fromZero().settle(this::settling)) {
            return Stage.PSEUDO_TRANSIENT;
        }
        throw failure;
    }

    private boolean direct() {
        Arrays.fill(x, 0);
        equations.startFromGuess();
        int iterations = deck.operatingPointIterations();
        boolean hinted =
                !deck.guesses().isEmpty() || deck.circuit().elements().stream().anyMatch(Element::off);
        if (hinted && !equations.isLinear()) {
            // Hints choose among several solutions: solve with them enforced, then let go.
            equations.holdOff(true);
            Map<Integer, Double> hints = new HashMap<>(deck.guesses());
            hints.putAll(held);
            Runnable pulls = () -> equations.hold(hints, 1);
            newton.counters.operatingPointSearches++;
            boolean solved = newton.solve(new Problem(Stage.DIRECT, 0, 0, drive, pulls, iterations), x);
            equations.holdOff(false);
            if (!solved) {
                return false;
            }
        }
        newton.counters.operatingPointSearches++;
        return newton.solve(new Problem(Stage.DIRECT, 0, 0, drive, () -> hold(1), iterations), x);
    }

    private Problem leaking(double progress) {
        double leak = progress < 1 ? Math.pow(10, -GMIN_DECADES * progress) : 0;
        Runnable pulls = () -> {
            for (int k = 1; k < x.length; k++) {
                equations.pull(k, leak, 0);
            }
            hold(1);
        };
        return new Problem(Stage.GMIN_STEPPING, leak, 0, drive, pulls, Continuation.STRIDE_ITERATIONS);
    }

    private Problem dimmed(double share) {
        double[] scaled = Arrays.stream(drive).map(value -> share * value).toArray();
        return new Problem(Stage.SOURCE_STEPPING, share, 0, scaled, () -> hold(share), Continuation.STRIDE_ITERATIONS);
    }

    private Problem settling(double tie) {
        return new Problem(Stage.PSEUDO_TRANSIENT, tie, 0, drive, () -> hold(1), Continuation.STRIDE_ITERATIONS);
    }

    private Continuation fromZero() {
        Arrays.fill(x, 0);
        return new Continuation(newton, x);
    }

    private void hold(double share) {
        equations.hold(held, share);
    }
}
