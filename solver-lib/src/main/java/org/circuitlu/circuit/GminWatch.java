package org.circuitlu.circuit;

import java.util.List;
import org.circuitlu.circuit.Newton.Problem;
import org.circuitlu.circuit.NewtonIteration.Stage;
import org.circuitlu.circuit.device.NodalEquations;
import org.circuitlu.circuit.device.Unknown;

/**
 * Warns of a node whose voltage comes from gmin and not from the circuit, as where a current is forced backwards
 * through a junction. One solve with the currents through gmin gives how far each voltage moves with its logarithm.
 */
final class GminWatch {
    /** A conducting junction moves by its slope, some 26 mV, however little it carries. */
    private static final double LEAST_VOLTS = 0.1;

    /** A voltage that is all gmin's moves by the whole of itself. */
    private static final double LEAST_SHARE = 0.1;

    private final List<Unknown> unknowns;
    private final NodalEquations equations;
    private final LinearSolver solver;
    private final SimulationCounters counters;
    private final double[] moves;
    private double checkedLeak;
    private boolean warned;

    GminWatch(List<Unknown> unknowns, NodalEquations equations, LinearSolver solver, SimulationCounters counters) {
        this.unknowns = unknowns;
        this.equations = equations;
        this.solver = solver;
        this.counters = counters;
        moves = new double[equations.length()];
    }

    /** Takes a solution, while its factors are the latest. A transient pays for a solve only when a leak doubles. */
    void check(Problem problem, double[] x) {
        boolean due = problem.stage() == Stage.TRANSIENT ? leakHasDoubled() : problem.isOperatingPoint();
        if (warned || !due || !solver.solve(equations.leaks(), moves)) {
            return;
        }
        int worst = 0;
        for (int k = 1; k < x.length; k++) {
            double least = Math.max(LEAST_VOLTS, LEAST_SHARE * Math.abs(x[k]));
            if (Math.abs(moves[k]) > Math.max(least, Math.abs(moves[worst]))
                    && unknowns.get(k).kind() == Unknown.Kind.NODE) {
                worst = k;
            }
        }
        if (worst != 0) {
            warned = true;
            counters.warnings.add(
                    "The value of " + unknowns.get(worst).label() + " comes from gmin, the tiny conductance"
                            + " that is put across each junction, and not from the circuit. Look for a current that has no"
                            + " path but through devices that are off, and check its direction.");
        }
    }

    private boolean leakHasDoubled() {
        double[] leaks = equations.leaks();
        double before = checkedLeak;
        for (int k = 1; k < leaks.length; k++) {
            if (Math.abs(leaks[k]) > 2 * before) {
                checkedLeak = Math.max(checkedLeak, Math.abs(leaks[k]));
            }
        }
        return checkedLeak > before;
    }
}
