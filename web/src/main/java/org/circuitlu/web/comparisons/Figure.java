package org.circuitlu.web.comparisons;

import static org.circuitlu.web.comparisons.Reading.exact;
import static org.circuitlu.web.comparisons.Reading.timed;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.circuitlu.web.engine.EnumNames;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.engine.report.RunReport.Accuracy;
import org.circuitlu.web.engine.report.RunReport.LevelProfile;
import org.circuitlu.web.engine.report.RunReport.Repivoting;
import org.jspecify.annotations.Nullable;

/** The figures of a report that can be compared, in the order in which they are shown. */
public enum Figure {
    ANALYSIS("Analysis", Unit.SECONDS),
    PIVOTING("Pivoting factorization", Unit.SECONDS),
    CHECKED("Checked factorization", Unit.SECONDS),
    UNCHECKED("Unchecked factorization", Unit.SECONDS),
    SOLVE("Solve", Unit.SECONDS),
    REPIVOTING("Mean of 100 calls, some re-pivoting", Unit.SECONDS),
    REPIVOTS("Calls that did re-pivot", Unit.COUNT),
    ROWS_RECOMPUTED("Rows computed again in a re-pivot, mean", Unit.COUNT),
    FACTOR_ENTRIES("Factor entries", Unit.COUNT),
    FLOPS("Flops", Unit.COUNT),
    MEMORY("Memory", Unit.BYTES),
    THREADS("Threads used", Unit.COUNT),
    EGRAPH_HEIGHT("EGraph levels", Unit.COUNT),
    ETREE_HEIGHT("ETree levels", Unit.COUNT),
    CRITICAL_PATH("Flops of the EGraph's costliest chain", Unit.COUNT),
    BACKWARD_ERROR("Backward error", Unit.NUMBER),
    UNREFINED_ERROR("Backward error before refinement", Unit.NUMBER),
    SOLUTION_ERROR("Largest error in x", Unit.NUMBER),
    RECOVERY("Recovery from growth", Unit.SECONDS),
    CONDITION("Condition estimate", Unit.NUMBER),
    PIVOT_GROWTH("Pivot growth", Unit.NUMBER);

    public enum Unit {
        @JsonProperty("seconds")
        SECONDS,
        @JsonProperty("count")
        COUNT,
        @JsonProperty("bytes")
        BYTES,
        @JsonProperty("number")
        NUMBER
    }

    private final String label;
    private final Unit unit;

    Figure(String label, Unit unit) {
        this.label = label;
        this.unit = unit;
    }

    String key() {
        return EnumNames.of(this);
    }

    public String label() {
        return label;
    }

    public Unit unit() {
        return unit;
    }

    public @Nullable Reading of(RunReport report) {
        Accuracy accuracy = report.accuracy();
        LevelProfile egraph = report.egraph();
        LevelProfile etree = report.etree();
        Repivoting repivoting = report.repivoting();
        RunReport.Recovered recovery = report.recovery();
        return switch (this) {
            case ANALYSIS -> timed(report.times().analysis());
            case PIVOTING -> timed(report.times().pivoting());
            case CHECKED -> timed(report.times().checked());
            case UNCHECKED -> timed(report.times().unchecked());
            case SOLVE -> timed(report.times().solve());
            case REPIVOTING -> repivoting == null ? null : Reading.timedOnce(repivoting.meanSeconds());
            case REPIVOTS -> repivoting == null ? null : exact(repivoting.repivots());
            case ROWS_RECOMPUTED -> repivoting == null ? null : exact(repivoting.meanRowsRecomputed());
            case FACTOR_ENTRIES -> exact(report.factorEntries());
            case FLOPS -> exact(report.flops());
            case MEMORY -> exact(report.memoryBytes());
            case THREADS -> exact(report.threadsUsed());
            case EGRAPH_HEIGHT -> egraph == null ? null : exact(egraph.height());
            case ETREE_HEIGHT -> etree == null ? null : exact(etree.height());
            case CRITICAL_PATH -> egraph == null ? null : exact(egraph.criticalPathFlops());
            case BACKWARD_ERROR -> exact(report.backwardError());
            case UNREFINED_ERROR -> accuracy == null ? null : exact(accuracy.unrefinedBackwardError());
            case SOLUTION_ERROR -> accuracy == null ? null : exact(accuracy.solutionError());
            case RECOVERY -> recovery == null ? null : Reading.timedOnce(recovery.seconds());
            case CONDITION -> accuracy == null ? null : exact(accuracy.conditionEstimate());
            case PIVOT_GROWTH -> accuracy == null ? null : exact(accuracy.pivotGrowth());
        };
    }
}
