package org.circuitlu.web.engine.simulate;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.circuitlu.LuStatistics;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.SimulationStatistics;
import org.circuitlu.circuit.Sweep;
import org.circuitlu.web.engine.EnumNames;
import org.circuitlu.web.engine.report.Machine;
import org.jspecify.annotations.Nullable;

/**
 * What a simulation did, the same on the command line and in the workbench. Times are in seconds. The solver's figures
 * are those of its last factorization, and are null if its analysis failed.
 *
 * @param backwardError the largest of any iteration
 * @param sweeps null in a report of release 1.0.0, like {@code standIns} and the last three of the counts
 * @param standIns what was replaced; if there is any, the results are not the circuit's
 * @param notes what the reader ignored or guessed
 */
public record SimulationReport(
        int formatVersion,
        CircuitFacts circuit,
        MatrixSize matrix,
        SimulationSettings options,
        Machine machine,
        @Nullable ChosenOrdering ordering,
        @Nullable Long factorEntries,
        @Nullable Long flops,
        @Nullable String kernel,
        @Nullable Integer threadsUsed,
        double backwardError,
        NewtonCounts newton,
        SimulationTimes times,
        @Nullable List<SweepFacts> sweeps,
        @Nullable List<String> standIns,
        List<String> notes,
        List<String> warnings,
        @Nullable SimulationFailure failure) {

    public static final int FORMAT_VERSION = 1;

    /** The circuit; {@code elements} counts them by letter, and {@code steps} is 0 without a transient. */
    public record CircuitFacts(String title, int nodes, Map<String, Integer> elements, boolean linear, int steps) {}

    /**
     * A .dc or .ac analysis.
     *
     * @param variables what is swept: the frequency, or one or two others, of which the first varies faster
     * @param firstIteration the one that solved the first point, or 0 if none did; in .ac each point takes one
     */
    public record SweepFacts(String analysis, List<String> variables, int points, long firstIteration) {
        static SweepFacts of(Sweep sweep, long firstIteration) {
            return new SweepFacts(sweep.isAc() ? "ac" : "dc", sweep.variables(), sweep.points(), firstIteration);
        }
    }

    /** The one pattern. */
    public record MatrixSize(int rows, int entries) {}

    /** The winner of the contest of orderings. */
    public record ChosenOrdering(String chosen) {}

    /** See {@link SimulationStatistics}; {@code operatingPointStage} is null if no operating point was found. */
    public record NewtonCounts(
            @Nullable String operatingPointStage,
            long operatingPointIterations,
            @Nullable Long operatingPointSearches,
            long iterations,
            long repivots,
            long rowsRecomputed,
            long solves,
            long splitSteps,
            @Nullable Long timeSteps,
            @Nullable Long rejectedSteps,
            @Nullable Long recoveries) {}

    /** The solver's three phases, and the whole, which adds the devices and the output but not the reading. */
    public record SimulationTimes(double analysis, double factor, double solve, double total) {}

    /** Why the simulation stopped early. */
    public record SimulationFailure(boolean singular, String message) {}

    static SimulationReport of(
            Netlist netlist,
            SimulationSettings settings,
            SimulationStatistics counts,
            Map<Sweep, Long> firstIterations,
            long totalNanos,
            @Nullable SimulationFailure failure) {
        LuStatistics solver = counts.solver().orElse(null);
        return new SimulationReport(
                FORMAT_VERSION,
                new CircuitFacts(
                        netlist.title(),
                        netlist.nodeVoltages().size(),
                        netlist.elementCounts(),
                        netlist.isLinear(),
                        netlist.steps()),
                new MatrixSize(netlist.unknowns().size(), counts.matrixEntries()),
                settings.resolvedFor(netlist),
                Machine.current(),
                solver == null ? null : new ChosenOrdering(solver.ordering()),
                solver == null ? null : solver.factorEntries(),
                solver == null ? null : solver.flops(),
                solver == null ? null : EnumNames.of(solver.kernel()),
                solver == null ? null : solver.threadsUsed(),
                counts.worstBackwardError(),
                new NewtonCounts(
                        counts.operatingPointStage().map(EnumNames::of).orElse(null),
                        counts.operatingPointIterations(),
                        counts.operatingPointSearches(),
                        counts.iterations(),
                        counts.repivots(),
                        counts.rowsRecomputed(),
                        counts.solves(),
                        counts.splitSteps(),
                        counts.timeSteps(),
                        counts.rejectedSteps(),
                        solver == null ? null : solver.recoveries()),
                new SimulationTimes(
                        counts.analysisNanos() / 1e9,
                        counts.factorNanos() / 1e9,
                        counts.solveNanos() / 1e9,
                        totalNanos / 1e9),
                netlist.sweeps().stream()
                        .map(sweep -> SweepFacts.of(sweep, firstIterations.getOrDefault(sweep, 0L)))
                        .toList(),
                netlist.standIns(),
                netlist.notes(),
                counts.warnings(),
                failure);
    }

    public List<SweepFacts> allSweeps() {
        return Objects.requireNonNullElse(sweeps, List.of());
    }

    public List<String> allStandIns() {
        return Objects.requireNonNullElse(standIns, List.of());
    }
}
