package org.circuitlu.web.engine.measure;

import java.util.ArrayList;
import java.util.List;
import org.circuitlu.LuStatistics;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.inspect.Levels;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.EnumNames;
import org.circuitlu.web.engine.report.Machine;
import org.circuitlu.web.engine.report.RunOptions;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.engine.report.RunReport.Candidate;
import org.circuitlu.web.engine.report.RunReport.LevelProfile;
import org.circuitlu.web.engine.report.RunReport.Partitions;
import org.circuitlu.web.engine.report.Timeline;
import org.circuitlu.web.engine.report.Timing;
import org.jspecify.annotations.Nullable;

/** A report in the making. Whenever a run ends, the draft holds all that is known by then. */
final class Draft {
    final RunReport.MatrixSize matrix;
    final RunOptions options;
    final List<String> warnings = new ArrayList<>();
    final List<Timeline> timelines = new ArrayList<>();

    @Nullable
    Timing analysis;

    @Nullable
    Timing pivoting;

    @Nullable
    Timing checked;

    @Nullable
    Timing unchecked;

    @Nullable
    Timing solve;

    boolean sampledCold;

    @Nullable
    Double emptyCallSeconds;

    /** In the timed checked calls. */
    @Nullable
    Double callersProcessorShare;

    @Nullable
    Structure structure;

    @Nullable
    Double backwardError;

    RunReport.@Nullable Accuracy accuracy;
    RunReport.@Nullable Recovered recovery;
    RunReport.@Nullable Repivoting repivoting;
    List<RunReport.Step> sequence = List.of();
    RunReport.@Nullable Failure failure;

    /** The solver's choices and its factors' structure, before any experiment moves a pivot. */
    record Structure(
            LuStatistics statistics,
            Inspection.KernelShares shares,
            Levels egraph,
            Levels etree,
            Partitions partition) {
        static Structure of(LuStatistics statistics, Inspection inspection) {
            return new Structure(
                    statistics,
                    inspection.kernelShares(),
                    inspection.egraph(),
                    inspection.etree(),
                    Partitions.of(inspection.lowerPartition(), inspection.upperPartition()));
        }
    }

    Draft(SparseMatrix matrix, RunOptions options) {
        this.matrix =
                new RunReport.MatrixSize(matrix.rows(), matrix.entries(), matrix.isComplex(), !matrix.hasValues());
        this.options = options.resolved();
    }

    RunReport toReport() {
        Structure known = structure;
        return new RunReport(
                RunReport.FORMAT_VERSION,
                matrix,
                options,
                Machine.current(),
                known == null ? null : ordering(known.statistics()),
                known == null ? null : known.statistics().factorEntries(),
                known == null ? null : known.statistics().flops(),
                known == null ? null : EnumNames.of(known.statistics().kernel()),
                known == null || pivoting == null ? null : known.statistics().threadsUsed(),
                known == null ? null : known.statistics().memoryBytes(),
                backwardError,
                accuracy,
                recovery,
                new RunReport.Times(analysis, pivoting, checked, unchecked, solve),
                known == null ? null : known.shares(),
                known == null ? null : LevelProfile.of(known.egraph()),
                known == null ? null : LevelProfile.of(known.etree()),
                known == null ? null : known.partition(),
                repivoting,
                sequence,
                known == null ? List.of() : new Findings(this, known).all(),
                List.copyOf(warnings),
                failure);
    }

    private static RunReport.OrderingChoice ordering(LuStatistics statistics) {
        List<Candidate> candidates = statistics.orderingCandidates().stream()
                .map(one -> new Candidate(one.name(), one.factorEntries(), one.flops(), one.nanos() / 1e9))
                .toList();
        return new RunReport.OrderingChoice(
                statistics.ordering(),
                statistics.orderingReason(),
                candidates,
                statistics.blocks(),
                statistics.denseRows(),
                statistics.matchingNanos() / 1e9,
                statistics.orderingNanos() / 1e9);
    }
}
