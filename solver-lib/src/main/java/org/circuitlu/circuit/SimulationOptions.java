package org.circuitlu.circuit;

import java.util.Objects;
import java.util.Optional;
import org.circuitlu.LuOptions;
import org.jspecify.annotations.Nullable;

/** Immutable settings of a {@link Simulator}; each {@code with} method returns a changed copy. */
public final class SimulationOptions {
    /**
     * Stricter than the solver's default. In a chain of amplifiers each pivot is about 1/gain of its row, so all pass
     * a threshold of 0.001 while the growth, their product, takes every digit.
     */
    private static final double PIVOT_THRESHOLD = 0.1;

    private final Factorization factorization;
    private final @Nullable Integration integration;
    private final LuOptions solver;

    private SimulationOptions(Factorization factorization, @Nullable Integration integration, LuOptions solver) {
        this.factorization = Objects.requireNonNull(factorization, "factorization");
        this.integration = integration;
        this.solver = Objects.requireNonNull(solver, "solver");
    }

    /** Checked factorization, the netlist's own integration rule, and a pivot threshold of 0.1. */
    public static SimulationOptions defaults() {
        return new SimulationOptions(
                Factorization.CHECKED, null, LuOptions.defaults().withPivotThreshold(PIVOT_THRESHOLD));
    }

    /** The call that factors each matrix. */
    public SimulationOptions withFactorization(Factorization factorization) {
        return new SimulationOptions(factorization, integration, solver);
    }

    /** The integration rule, whatever the netlist asks for. */
    public SimulationOptions withIntegration(Integration integration) {
        return new SimulationOptions(factorization, Objects.requireNonNull(integration, "integration"), solver);
    }

    /**
     * The options of the solver, such as its threads. Derive them from {@link #solver()} to keep its threshold. Any
     * threshold is raised to 1, with a second analysis, once it lets through an error that refinement cannot mend.
     */
    public SimulationOptions withSolver(LuOptions solver) {
        return new SimulationOptions(factorization, integration, solver);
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
