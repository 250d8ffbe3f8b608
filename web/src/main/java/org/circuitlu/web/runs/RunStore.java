package org.circuitlu.web.runs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.circuitlu.web.experiment.ReportJson;
import org.circuitlu.web.experiment.RunFolder;
import org.circuitlu.web.experiment.RunOptions;
import org.circuitlu.web.experiment.RunReport;
import org.circuitlu.web.experiment.Timeline;
import org.circuitlu.web.platform.DataFolder;
import org.circuitlu.web.platform.NotFoundException;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.util.FileSystemUtils;

/** The stored runs: a row and a folder each. Results count only once the row says so; they are on disk before that. */
@Component
public final class RunStore {
    private static final String JOINED = " FROM run r JOIN matrix m ON m.id = r.matrix_id ";
    private static final String SELECT = "SELECT r.*, m.name AS matrix_name" + JOINED;
    private static final String UNFINISHED = "status IN ('queued', 'running')";

    private final JdbcClient jdbc;
    private final Path root;

    /** One page of runs, and the number of matches on all pages. */
    public record RunPage(List<Run> items, long total) {}

    RunStore(JdbcClient jdbc, DataFolder data) throws IOException {
        this.jdbc = jdbc;
        root = data.folder("runs");
        ids(UNFINISHED).forEach(id -> abandon(id, RunStatus.FAILED, JobQueue.INTERRUPTED));
        deleteFoldersWithoutRun();
    }

    /** As {@link #find}, but a missing run is a 404. */
    public Run get(long id) {
        return find(id).orElseThrow(() -> new NotFoundException("There is no run " + id + "."));
    }

    public Optional<Run> find(long id) {
        return jdbc.sql(SELECT + "WHERE r.id = ?")
                .param(id)
                .query((row, number) -> runOf(row))
                .optional();
    }

    public RunPage search(RunQuery query) {
        Map<String, Object> conditions = query.conditions();
        String where = conditions.isEmpty() ? "" : "WHERE " + String.join(" AND ", conditions.keySet());
        List<Object> values = List.copyOf(conditions.values());
        List<Run> items = jdbc.sql(SELECT + where + " ORDER BY " + query.orderBy() + " LIMIT ? OFFSET ?")
                .params(values)
                .params(query.limit(), query.offset())
                .query((row, number) -> runOf(row))
                .list();
        long total = jdbc.sql("SELECT COUNT(*)" + JOINED + where)
                .params(values)
                .query(Long.class)
                .single();
        return new RunPage(items, total);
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

    List<String> tags() {
        return jdbc.sql("SELECT DISTINCT tags FROM run").query((row, number) -> tagsOf(row)).list().stream()
                .flatMap(List::stream)
                .distinct()
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .toList();
    }

    /** Newest first. */
    List<Long> idsOfMatrix(long matrixId) {
        return ids("matrix_id = ?", matrixId);
    }

    long nextId() {
        return jdbc.sql("VALUES NEXT VALUE FOR run_id").query(Long.class).single();
    }

    void insert(Run run) {
        jdbc.sql("""
                        INSERT INTO run (id, matrix_id, name, tags, created_at, options, sequence,
                            own_right_hand_side, imported, status, error, interrupted)
                        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""")
                .params(run.id(), run.matrixId(), run.name(), joined(run.tags()))
                .params(run.createdAt().atOffset(ZoneOffset.UTC))
                .params(ReportJson.write(run.options()), ReportJson.write(run.sequence()))
                .params(run.ownRightHandSide(), run.imported(), run.status().toString())
                .param(run.error())
                .param(run.interrupted())
                .update();
    }

    void start(long id) {
        jdbc.sql("UPDATE run SET status = 'running' WHERE id = ? AND status = 'queued'")
                .param(id)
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
        if (ids("id = ? AND " + UNFINISHED, id).isEmpty()) {
            return;
        }
        try {
            folder(id).deleteResults();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            jdbc.sql("UPDATE run SET status = ?, error = ?, interrupted = ? WHERE id = ? AND " + UNFINISHED)
                    .param(status.toString())
                    .param(status == RunStatus.FAILED ? reason : null)
                    .params(reason.equals(JobQueue.INTERRUPTED), id)
                    .update();
        }
    }

    /** Null leaves a field as it is. */
    void edit(long id, @Nullable String name, @Nullable List<String> tags) {
        jdbc.sql("UPDATE run SET name = COALESCE(?, name), tags = COALESCE(?, tags) WHERE id = ?")
                .param(name == null ? null : Labels.name(name))
                .param(tags == null ? null : joined(Labels.tags(tags)))
                .param(id)
                .update();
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

    private List<Long> ids(String condition, Object... values) {
        return jdbc.sql("SELECT id FROM run WHERE " + condition + " ORDER BY id DESC")
                .params(values)
                .query((row, number) -> row.getLong(1))
                .list();
    }

    private void deleteFoldersWithoutRun() throws IOException {
        Set<Long> stored = Set.copyOf(ids("TRUE"));
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(root)) {
            for (Path folder : folders) {
                String name = String.valueOf(folder.getFileName());
                if (name.matches("\\d{1,18}") && !stored.contains(Long.valueOf(name))) {
                    FileSystemUtils.deleteRecursively(folder);
                }
            }
        }
    }

    private static String joined(List<String> tags) {
        return "," + String.join(",", tags) + ",";
    }

    private static List<String> tagsOf(ResultSet row) throws SQLException {
        return Arrays.stream(row.getString("tags").split(",", -1))
                .filter(tag -> !tag.isEmpty())
                .toList();
    }

    private static Run runOf(ResultSet row) throws SQLException {
        return new Run(
                row.getLong("id"),
                row.getString("name"),
                tagsOf(row),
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
