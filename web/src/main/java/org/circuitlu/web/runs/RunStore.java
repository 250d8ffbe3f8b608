package org.circuitlu.web.runs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.circuitlu.web.experiment.ReportJson;
import org.circuitlu.web.experiment.RunFolder;
import org.circuitlu.web.experiment.RunOptions;
import org.circuitlu.web.experiment.RunReport;
import org.circuitlu.web.experiment.Timeline;
import org.circuitlu.web.platform.DataFolder;
import org.circuitlu.web.platform.ListedTable;
import org.circuitlu.web.platform.Listing;
import org.circuitlu.web.platform.NotFoundException;
import org.circuitlu.web.platform.Paging;
import org.circuitlu.web.platform.Tags;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.util.FileSystemUtils;

/** The stored runs: a row and a folder each. Results count only once the row says so; they are on disk before that. */
@Component
public final class RunStore {
    private static final String COLUMNS = "r.*, m.name AS matrix_name";

    /** Every run has its matrix. The outer join only makes H2 start from the runs, where it can follow their index. */
    private static final String JOINED = "run r LEFT JOIN matrix m ON m.id = r.matrix_id";

    private static final ListedTable<Run> LISTED =
            new ListedTable<>(COLUMNS, JOINED, "r.id", RunQuery.SORT_COLUMNS, (row, number) -> runOf(row));

    private final JdbcClient jdbc;
    private final JobTable table;
    private final Path root;

    RunStore(JdbcClient jdbc, DataFolder data) throws IOException {
        this.jdbc = jdbc;
        table = new JobTable(jdbc, "run");
        root = data.folder("runs");
        table.ids(JobTable.UNFINISHED).forEach(id -> abandon(id, RunStatus.FAILED, JobQueue.INTERRUPTED));
        data.removeOrphans("runs", Set.copyOf(table.ids("TRUE")));
    }

    /** As {@link #find}, but a missing run is a 404. */
    public Run get(long id) {
        return find(id).orElseThrow(() -> new NotFoundException("There is no run " + id + "."));
    }

    public Optional<Run> find(long id) {
        return jdbc.sql("SELECT " + COLUMNS + " FROM " + JOINED + " WHERE r.id = ?")
                .param(id)
                .query((row, number) -> runOf(row))
                .optional();
    }

    public Listing<Run> search(RunQuery query) {
        return LISTED.list(
                jdbc, query.conditions(), query.sort(), query.direction(), new Paging(query.page(), query.size()));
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
        return new RunFolder(root.resolve(Long.toString(id)));
    }

    /** The name, tags and status of each run. */
    JobTable table() {
        return table;
    }

    /** Newest first. */
    List<Long> idsOfMatrix(long matrixId) {
        return table.ids("matrix_id = ?", matrixId);
    }

    /**
     * The id here of an exported run. Ids differ between workbenches and names can be edited, so a run is known by what
     * never changes: the microsecond in which it was made, its options, and the content of its matrix.
     */
    Optional<Long> findSame(Run run, long matrixId) {
        String same = """
                created_at = ? AND options = ? AND matrix_id IN
                    (SELECT id FROM matrix WHERE content_hash = (SELECT content_hash FROM matrix WHERE id = ?))""";
        return table
                .ids(same, run.createdAt().atOffset(ZoneOffset.UTC), ReportJson.write(run.options()), matrixId)
                .stream()
                .findFirst();
    }

    void insert(Run run) {
        jdbc.sql("""
                        INSERT INTO run (id, matrix_id, name, tags, created_at, options, sequence,
                            own_right_hand_side, imported, status, error, interrupted)
                        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""")
                .params(run.id(), run.matrixId(), run.name(), Tags.joined(run.tags()))
                .params(run.createdAt().atOffset(ZoneOffset.UTC))
                .params(ReportJson.write(run.options()), ReportJson.write(run.sequence()))
                .params(run.ownRightHandSide(), run.imported(), run.status().toString())
                .param(run.error())
                .param(run.interrupted())
                .update();
    }

    /** Ends a running run with the report that its folder holds. */
    void finish(long id, RunReport report) {
        RunReport.Failure failure = report.failure();
        Run.Summary summary = Run.Summary.of(report);
        jdbc.sql("""
                        UPDATE run SET status = ?, error = ?, ordering = ?, factor_entries = ?, flops = ?,
                            threads_used = ?, factor_seconds = ?, solve_seconds = ?, backward_error = ?, warnings = ?
                        WHERE id = ? AND status = 'running'""")
                .param((failure == null ? RunStatus.DONE : RunStatus.FAILED).toString())
                .param(failure == null ? null : failure.message())
                .param(summary.ordering())
                .param(summary.factorEntries())
                .param(summary.flops())
                .param(summary.threadsUsed())
                .param(summary.factorSeconds())
                .param(summary.solveSeconds())
                .param(summary.backwardError())
                .params(summary.warnings(), id)
                .update();
    }

    /** Ends an unfinished run with no report. Its files go first, since a full disk may be what stopped it. */
    void abandon(long id, RunStatus status, String reason) {
        if (table.ids("id = ? AND " + JobTable.UNFINISHED, id).isEmpty()) {
            return;
        }
        try {
            folder(id).deleteResults();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            table.abandon(id, status, reason);
        }
    }

    void delete(List<Long> ids) {
        jdbc.sql("DELETE FROM run WHERE id = ANY(?)")
                .param(ids.toArray(Long[]::new))
                .update();
        try {
            for (long id : ids) {
                FileSystemUtils.deleteRecursively(folder(id).path());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Run runOf(ResultSet row) throws SQLException {
        return new Run(
                row.getLong("id"),
                row.getString("name"),
                Tags.of(row),
                RunStatus.of(row.getString("status")),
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
