package org.circuitlu.web.engine.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.circuitlu.LuOptions;
import org.circuitlu.circuit.Integration;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.NewtonIteration;
import org.circuitlu.circuit.SimulationException;
import org.circuitlu.circuit.SimulationListener;
import org.circuitlu.circuit.SimulationOptions;
import org.circuitlu.circuit.Simulator;
import org.circuitlu.io.Vectors;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.intake.Cautions;
import org.circuitlu.web.engine.intake.MatrixContent;
import org.jspecify.annotations.Nullable;

/**
 * The one matrix that stands for a netlist: that of its first time step, or without a transient that of its operating
 * point. Newton's method never runs on stand-ins here.
 *
 * @param notes which matrix it is, and first of all any stand-ins
 */
public record NetlistMatrix(MatrixContent content, List<String> notes) {
    /** The name of the format, as a matrix's origin gives it. */
    public static final String FORMAT = "SPICE netlist";

    /** Rows times iterations. Someone is waiting, so a search that takes more is given up. */
    private static final double SEARCH_WORK = 2e7;

    private static final int LEAST_ITERATIONS = 200;

    /** Ends the simulation. */
    private static final class Enough extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    public static NetlistMatrix of(Netlist netlist, BooleanSupplier cancelled) {
        // One thread, so that the values repeat to the last bit.
        SimulationOptions options = SimulationOptions.defaults()
                .withFixedStep(true)
                .withIntegration(Integration.TRAPEZOIDAL)
                .withSolver(LuOptions.defaults()
                        .withMaxThreads(1)
                        .withExpectedFactorizations(LEAST_ITERATIONS / 10)
                        .withCancellation(cancelled));
        String which = netlist.steps() > 0 ? "one trapezoidal step of the transient" : "the operating point";
        List<String> notes = new ArrayList<>(Cautions.ofMatrix(netlist.standIns()));
        MatrixContent content = null;
        if (netlist.isLinear() || !notes.isEmpty()) {
            notes.add("This is the matrix of " + which + ", with the sources' DC values as its right-hand side.");
        } else {
            Search search = new Search(netlist, new Simulator(netlist, options));
            content = search.run();
            notes.add(
                    content != null
                            ? "This is Newton's matrix at " + which + "."
                            : Cautions.STAND_INS
                                    + " the pattern is the circuit's own, but its devices are at a usual bias, since no"
                                    + " operating point was found. " + search.failure);
        }
        Simulator estimate = new Simulator(netlist, options);
        if (content == null) {
            estimate.estimateMatrix();
            content = contentOf(estimate.matrix(), estimate.rightHandSide(), netlist);
        }
        // The first of the warnings on stand-ins says less than the note does.
        estimate.statistics().warnings().stream()
                .skip(netlist.standIns().isEmpty() ? 0 : 1)
                .forEach(notes::add);
        notes.addAll(netlist.notes());
        return new NetlistMatrix(content, List.copyOf(notes));
    }

    static MatrixContent contentOf(SparseMatrix matrix, double[] rightHandSide, Netlist netlist) {
        return new MatrixContent(
                matrix,
                matrix.isComplex() ? Vectors.complex(rightHandSide) : Vectors.real(rightHandSide),
                netlist.unknowns());
    }

    /** Simulates as far as the matrix that is wanted. */
    private static final class Search implements SimulationListener {
        private final Netlist netlist;
        private final Simulator simulator;
        private @Nullable SparseMatrix matrix;
        private double[] rightHandSide = {};
        private String failure = "";

        Search(Netlist netlist, Simulator simulator) {
            this.netlist = netlist;
            this.simulator = simulator;
        }

        @Nullable
        MatrixContent run() {
            try {
                simulator.run(this);
            } catch (SimulationException e) {
                failure = String.valueOf(e.getMessage());
            } catch (Enough expected) {
                // The latest matrix is the one, unless a failure says otherwise.
            }
            return matrix == null || !failure.isEmpty() ? null : contentOf(matrix, rightHandSide, netlist);
        }

        @Override
        public void onIteration(NewtonIteration iteration) {
            matrix = simulator.matrix();
            rightHandSide = simulator.rightHandSide();
            if (iteration.number() > Math.max(LEAST_ITERATIONS, SEARCH_WORK / rightHandSide.length)) {
                failure = "The search was given up after " + iteration.number() + " iterations.";
                throw new Enough();
            }
            if (iteration.stage() == NewtonIteration.Stage.TRANSIENT
                    && iteration.level() > 0
                    && Double.isFinite(iteration.largestChange())) {
                throw new Enough();
            }
        }

        @Override
        public void onOperatingPoint(double[] solution) {
            if (netlist.steps() == 0) {
                throw new Enough();
            }
        }
    }
}
