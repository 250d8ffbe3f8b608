package org.circuitlu.web.schedules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.circuitlu.inspect.Phase;
import org.circuitlu.web.engine.report.Lanes;
import org.circuitlu.web.engine.report.ReportJson;
import org.circuitlu.web.engine.report.RunOptions;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.engine.report.Timing;
import org.circuitlu.web.ground.jobs.JobQuery;
import org.circuitlu.web.ground.tables.Paging;
import org.circuitlu.web.runs.Run;
import org.circuitlu.web.runs.RunStore;
import org.circuitlu.web.schedules.Calibration.Measured;
import org.springframework.stereotype.Component;

/** Finds the measured times of a run, and of the runs that differ from it in their threads alone. */
@Component
final class RunCalibrator {
    /** Each costs the reading of a report. */
    private static final int MOST_SIBLINGS = 24;

    /** Options that change how a call is timed, but not its work. */
    private static final List<String> NEUTRAL_OPTIONS = List.of("threads", "maxThreads", "repeats", "repivotPercent");

    /**
     * The solver takes a second thread only for work of twice this many model cycles, to repay waking it and moving
     * cache lines. Charging as much keeps the simulator from promising a gain that the solver has declined. The
     * solver does not export this figure or the next, so a test holds them equal to its own.
     */
    static final long START_CYCLES = 400_000;

    static final int CYCLES_PER_SOLVED_ENTRY = 3;

    private final RunStore runs;

    RunCalibrator(RunStore runs) {
        this.runs = runs;
    }

    Calibration calibrate(Run run, Phase phase) {
        RunReport report = runs.report(run.id()).orElse(null);
        if (report == null || timing(report, phase).isEmpty()) {
            return Calibration.nominal("This run has no such time to go by.", Calibration.REAL_BARRIER_NANOS);
        }
        double share = phase == Phase.SOLVE ? shareOfLower(report) : 1;
        long startCost =
                phase == Phase.SOLVE ? Math.round(share * START_CYCLES / CYCLES_PER_SOLVED_ENTRY) : START_CYCLES;
        List<Measured> measured = new ArrayList<>();
        for (long id : withSiblings(run)) {
            runs.report(id)
                    .filter(other -> other.machine().equals(report.machine()))
                    .flatMap(other -> timing(other, phase))
                    .ifPresent(time -> measured.add(new Measured(id, time.threads(), share * time.median())));
        }
        String caveat = phase == Phase.SOLVE ? " L is given its share of the whole solve, by entries." : "";
        if (phase == Phase.SOLVE && Boolean.TRUE.equals(report.options().subtreeTasks())) {
            measured.removeIf(point -> point.threads() > 1);
            caveat += " On several threads this run solves by subtrees instead, so those times are not drawn.";
        }
        // Of other runs the fastest counts, since a busy machine is itself a reason for taking one thread.
        Measured single = measured.stream()
                .filter(m -> m.threads() == 1)
                .min(Comparator.comparing((Measured m) -> m.runId() != run.id()).thenComparingDouble(Measured::seconds))
                .orElse(null);
        if (single != null) {
            String whose =
                    single.runId() == run.id() ? "this run" : "run " + single.runId() + ", with the same options";
            String source = "The total work is set to the one-thread time of " + whose + "." + caveat;
            return new Calibration(single.seconds(), source, Calibration.REAL_BARRIER_NANOS, startCost, measured);
        }
        double traced = share * tracedWorkSeconds(run, phase);
        if (traced <= 0) {
            return Calibration.nominal("This run has no one-thread time.", Calibration.REAL_BARRIER_NANOS);
        }
        String source = "No run has these options on one thread, so the total work is the sum of this run's traced"
                + " work, which tends to overstate it." + caveat;
        return new Calibration(traced, source, Calibration.REAL_BARRIER_NANOS, startCost, measured);
    }

    /** The run itself, and then its siblings from the newest. */
    private List<Long> withSiblings(Run run) {
        Map<?, ?> own = workOptions(run.options());
        List<Long> ids = new ArrayList<>(List.of(run.id()));
        runs.search(JobQuery.DONE, run.matrixId(), new Paging(1, Paging.LARGEST_SIZE)).items().stream()
                .filter(other ->
                        other.id() != run.id() && workOptions(other.options()).equals(own))
                .limit(MOST_SIBLINGS)
                .forEach(other -> ids.add(other.id()));
        return ids;
    }

    private static Map<?, ?> workOptions(RunOptions options) {
        Map<?, ?> fields = ReportJson.read(ReportJson.write(options.resolved()), HashMap.class);
        NEUTRAL_OPTIONS.forEach(fields::remove);
        return fields;
    }

    private static Optional<Timing> timing(RunReport report, Phase phase) {
        RunReport.Times times = report.times();
        Timing timing =
                phase == Phase.SOLVE ? times.solve() : phase == Phase.PIVOTING ? times.pivoting() : times.checked();
        return Optional.ofNullable(timing).filter(time -> time.median() > 0);
    }

    private static double shareOfLower(RunReport report) {
        RunReport.Partitions parts = report.partition();
        Long entries = report.factorEntries();
        return parts == null || entries == null || entries == 0
                ? 0.5
                : (double) parts.lowerParts().entries() / entries;
    }

    private double tracedWorkSeconds(Run run, Phase phase) {
        return 1e-9
                * runs.timelines(run.id()).stream()
                        .filter(timeline -> timeline.call().equalsIgnoreCase(phase.name()))
                        .flatMap(timeline -> timeline.totals().stream())
                        .mapToLong(Lanes.Total::workNanos)
                        .sum();
    }
}
