package org.circuitlu.circuit;

import java.util.Objects;
import java.util.Optional;
import org.circuitlu.LuOptions;
import org.jspecify.annotations.Nullable;

/** Immutable settings of a {@link Simulator}; each {@code with} method returns a changed copy. */
public final class SimulationOptions {
    private final Factorization factorization;
    private final @Nullable Integration integration;
    private final LuOptions solver;
    private final boolean fixedStep;

    private SimulationOptions(
            Factorization factorization, @Nullable Integration integration, LuOptions solver, boolean fixedStep) {
        this.fixedStep = fixedStep;
        this.factorization = Objects.requireNonNull(factorization, "factorization");
        this.integration = integration;
        this.solver = Objects.requireNonNull(solver, "solver");
    }

    /** Checked factorization, the netlist's own integration rule, control of its error, and the solver's defaults. */
    public static SimulationOptions defaults() {
        return new SimulationOptions(Factorization.CHECKED, null, LuOptions.defaults(), false);
    }

    /** The call that factors each matrix. */
    public SimulationOptions withFactorization(Factorization factorization) {
        return new SimulationOptions(factorization, integration, solver, fixedStep);
    }

    /** The integration rule, whatever the netlist asks for. */
    public SimulationOptions withIntegration(Integration integration) {
        return new SimulationOptions(
                factorization, Objects.requireNonNull(integration, "integration"), solver, fixedStep);
    }

    /** The options of the solver, such as its threads. Unless they say how many factorizations to expect, the simulator does. */
    public SimulationOptions withSolver(LuOptions solver) {
        return new SimulationOptions(factorization, integration, solver, fixedStep);
    }

    /**
     * Whether a transient takes one step for each point of its grid, as in the paper, and only warns of a large error.
     * Otherwise it shortens its steps as the error requires.
     */
    public SimulationOptions withFixedStep(boolean fixedStep) {
        return new SimulationOptions(factorization, integration, solver, fixedStep);
    }

    /** See {@link #withFixedStep}. */
    public boolean fixedStep() {
        return fixedStep;
    }

    /** See {@link #withFactorization}. */
    public Factorization factorization() {
        return factorization;
    }

    /** See {@link #withIntegration}; empty if the netlist decides. */
    public Optional<Integration> integration() {
        return Optional.ofNullable(integration);
    }

    /** See {@link #withSolver}. */
    public LuOptions solver() {
        return solver;
    }
}
