package org.circuitlu.web.runs;

import java.util.List;
import org.circuitlu.web.platform.Names;
import org.circuitlu.web.platform.Tags;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The columns that the tables of runs and of simulations share: id, name, tags, and how far the job has come. */
public final class JobTable {
    public static final String UNFINISHED = "status IN ('queued', 'running')";

    private final JdbcClient jdbc;
    private final String table;

    /** The table's name goes into SQL as it is, and its sequence has that name and {@code _id}. */
    public JobTable(JdbcClient jdbc, String table) {
        this.jdbc = jdbc;
        this.table = table;
    }

    public long nextId() {
        return jdbc.sql("VALUES NEXT VALUE FOR " + table + "_id")
                .query(Long.class)
                .single();
    }

    /** Newest first. The condition is SQL, with a parameter for each value. */
    public List<Long> ids(String condition, Object... values) {
        return jdbc.sql("SELECT id FROM " + table + " WHERE " + condition + " ORDER BY id DESC")
                .params(values)
                .query((row, number) -> row.getLong(1))
                .list();
    }

    public List<String> tags() {
        return Tags.inUse(jdbc, table);
    }

    public void start(long id) {
        jdbc.sql("UPDATE " + table + " SET status = 'running' WHERE id = ? AND status = 'queued'")
                .param(id)
                .update();
    }

    /** Ends an unfinished job with no report. */
    public void abandon(long id, RunStatus status, String reason) {
        jdbc.sql("UPDATE " + table + " SET status = ?, error = ?, interrupted = ? WHERE id = ? AND " + UNFINISHED)
                .param(status.toString())
                .param(status == RunStatus.FAILED ? reason : null)
                .params(reason.equals(JobQueue.INTERRUPTED), id)
                .update();
    }

    /** Null leaves a field as it is. */
    public void edit(long id, @Nullable String name, @Nullable List<String> tags) {
        jdbc.sql("UPDATE " + table + " SET name = COALESCE(?, name), tags = COALESCE(?, tags) WHERE id = ?")
                .param(name == null ? null : Names.checked(name))
                .param(tags == null ? null : Tags.joined(Tags.checked(tags)))
                .param(id)
                .update();
    }
}
