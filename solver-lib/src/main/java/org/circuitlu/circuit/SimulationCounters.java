package org.circuitlu.circuit;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.circuitlu.LuStatistics;
import org.circuitlu.circuit.NewtonIteration.Stage;
import org.jspecify.annotations.Nullable;

/** The counters behind {@link SimulationStatistics}. */
final class SimulationCounters implements SimulationStatistics {
    final Set<String> warnings = new LinkedHashSet<>();
    int matrixEntries;
    long solves;
    long splitSteps;
    long timeSteps;
    long rejectedSteps;
    long analysisNanos;
    long solveNanos;

    @Nullable
    Stage operatingPointStage;

    @Nullable
    LuStatistics solver;

    long operatingPointSearches;

    private long operatingPointIterations;
    private long iterations;
    private long repivots;
    private long rowsRecomputed;
    private long factorNanos;
    private double worstBackwardError;

    void add(NewtonIteration iteration) {
        iterations++;
        operatingPointIterations += iteration.stage().compareTo(Stage.TRANSIENT) < 0 ? 1 : 0;
        repivots += iteration.repivoted() ? 1 : 0;
        rowsRecomputed += iteration.rowsRecomputed();
        factorNanos += iteration.factorNanos();
        if (Double.isFinite(iteration.backwardError())) {
            worstBackwardError = Math.max(worstBackwardError, iteration.backwardError());
        }
    }

    @Override
    public int matrixEntries() {
        return matrixEntries;
    }

    @Override
    public long operatingPointIterations() {
        return operatingPointIterations;
    }

    @Override
    public long operatingPointSearches() {
        return operatingPointSearches;
    }

    @Override
    public long iterations() {
        return iterations;
    }

    @Override
    public long repivots() {
        return repivots;
    }

    @Override
    public long rowsRecomputed() {
        return rowsRecomputed;
    }

    @Override
    public long solves() {
        return solves;
    }

    @Override
    public long timeSteps() {
        return timeSteps;
    }

    @Override
    public long rejectedSteps() {
        return rejectedSteps;
    }

    @Override
    public long splitSteps() {
        return splitSteps;
    }

    @Override
    public long analysisNanos() {
        return analysisNanos;
    }

    @Override
    public long factorNanos() {
        return factorNanos;
    }

    @Override
    public long solveNanos() {
        return solveNanos;
    }

    @Override
    public double worstBackwardError() {
        return worstBackwardError;
    }

    @Override
    public Optional<Stage> operatingPointStage() {
        return Optional.ofNullable(operatingPointStage);
    }

    @Override
    public Optional<LuStatistics> solver() {
        return Optional.ofNullable(solver);
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
