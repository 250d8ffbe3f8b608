package org.circuitlu.web.runs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.circuitlu.web.engine.measure.RunFolder;
import org.circuitlu.web.engine.report.ReportJson;
import org.circuitlu.web.engine.report.RunOptions;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.engine.report.Timeline;
import org.circuitlu.web.engine.report.Timing;
import org.circuitlu.web.ground.jobs.JobGround;
import org.circuitlu.web.ground.jobs.JobKind;
import org.circuitlu.web.ground.jobs.JobQuery;
import org.circuitlu.web.ground.jobs.JobStatus;
import org.circuitlu.web.ground.jobs.JobStore;
import org.circuitlu.web.ground.tables.Columns;
import org.circuitlu.web.ground.tables.Conditions;
import org.circuitlu.web.ground.tables.ListedTable;
import org.circuitlu.web.ground.tables.Listing;
import org.circuitlu.web.ground.tables.Paging;
import org.circuitlu.web.ground.tables.Tags;
import org.circuitlu.web.matrices.MatrixDeleting;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** The stored runs. A run's report is a file in its folder, and its row has the figures that the list shows. */
@Component
public final class RunStore extends JobStore<Run> {
    private static final Map<String, String> SORT_COLUMNS = Map.ofEntries(
            Map.entry("createdAt", "j.created_at"),
            Map.entry("name", "LOWER(j.name)"),
            Map.entry("matrixName", "LOWER(m.name)"),
            Map.entry("status", "j.status"),
            Map.entry("ordering", "j.ordering"),
            Map.entry("factorEntries", "j.factor_entries"),
            Map.entry("flops", "j.flops"),
            Map.entry("threadsUsed", "j.threads_used"),
            Map.entry("factorSeconds", "j.factor_seconds"),
            Map.entry("solveSeconds", "j.solve_seconds"),
            Map.entry("backwardError", "j.backward_error"));

    /** Every run has its matrix. The outer join only makes H2 start from the runs, where it can follow their index. */
    private static final ListedTable<Run> TABLE = new ListedTable<>(
            "j.*, m.name AS matrix_name",
            "run j LEFT JOIN matrix m ON m.id = j.matrix_id",
            "j.id",
            SORT_COLUMNS,
            (row, number) -> runOf(row));

    RunStore(JobGround ground) throws IOException {
        super(new JobKind<>("run", Run.class, TABLE, "m.name", RunFolder.INPUT_FILE), ground);
    }

    /** With no matrix, the runs of all. */
    public Listing<Run> search(JobQuery query, @Nullable Long matrixId, Paging paging) {
        return search(query, new Conditions().id("j.matrix_id", matrixId), paging);
    }

    /** Present for a finished run, and for one whose matrix was singular or too large. */
    public Optional<RunReport> report(long id) {
        return report(get(id));
    }

    public List<Timeline> timelines(long id) {
        try {
            return get(id).summary() == null ? List.of() : folder(id).timelines();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The file of a {@link RunExtension}. */
    public Optional<Path> attachment(long id, String name) {
        return get(id).summary() == null
                ? Optional.empty()
                : Optional.of(folder(id).attachment(name)).filter(Files::exists);
    }

    Optional<RunReport> report(Run run) {
        try {
            return run.summary() == null ? Optional.empty() : folder(run.id()).report();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    RunFolder folder(long id) {
        return new RunFolder(path(id));
    }

    @EventListener
    void onMatrixDeleting(MatrixDeleting event) {
        stop(ids("matrix_id = ?", event.id()));
    }

    static Columns withInput(Columns row, long matrixId, List<Long> sequence, boolean ownRightHandSide) {
        return row.set("matrix_id", matrixId)
                .set("sequence", ReportJson.write(sequence))
                .set("own_right_hand_side", ownRightHandSide);
    }

    static Ending ending(RunReport report) {
        RunReport.Failure failure = report.failure();
        RunReport.OrderingChoice ordering = report.ordering();
        return new Ending(
                failure == null ? null : failure.message(),
                new Columns()
                        .set("ordering", ordering == null ? null : ordering.chosen())
                        .set("factor_entries", report.factorEntries())
                        .set("flops", report.flops())
                        .set("threads_used", report.threadsUsed())
                        .set("factor_seconds", median(report.times().checked()))
                        .set("solve_seconds", median(report.times().solve()))
                        .set("backward_error", report.backwardError())
                        .set("warnings", report.warnings().size()));
    }

    private static @Nullable Double median(@Nullable Timing timing) {
        return timing == null ? null : timing.median();
    }

    private static Run runOf(ResultSet row) throws SQLException {
        return new Run(
                row.getLong("id"),
                row.getString("name"),
                Tags.of(row),
                JobStatus.of(row.getString("status")),
                row.getString("error"),
                row.getBoolean("interrupted"),
                row.getBoolean("imported"),
                row.getLong("matrix_id"),
                row.getString("matrix_name"),
                ReportJson.read(row.getString("options"), RunOptions.class),
                List.of(ReportJson.read(row.getString("sequence"), Long[].class)),
                row.getBoolean("own_right_hand_side"),
                row.getObject("created_at", OffsetDateTime.class).toInstant(),
                row.getObject("warnings") == null ? null : summaryOf(row));
    }

    private static Run.Summary summaryOf(ResultSet row) throws SQLException {
        return new Run.Summary(
                row.getString("ordering"),
                row.getObject("factor_entries", Long.class),
                row.getObject("flops", Long.class),
                row.getObject("threads_used", Integer.class),
                row.getObject("factor_seconds", Double.class),
                row.getObject("solve_seconds", Double.class),
                row.getObject("backward_error", Double.class),
                row.getInt("warnings"));
    }
}
