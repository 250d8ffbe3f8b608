package org.circuitlu.web.ground.jobs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitlu.web.engine.JobMonitor;
import org.circuitlu.web.engine.report.ReportJson;
import org.circuitlu.web.ground.http.NotFoundException;
import org.circuitlu.web.ground.owners.Bin;
import org.circuitlu.web.ground.owners.Owners;
import org.circuitlu.web.ground.owners.Person;
import org.circuitlu.web.ground.owners.Shelf;
import org.circuitlu.web.ground.storage.DataFolder;
import org.circuitlu.web.ground.tables.Columns;
import org.circuitlu.web.ground.tables.Conditions;
import org.circuitlu.web.ground.tables.Listing;
import org.circuitlu.web.ground.tables.Names;
import org.circuitlu.web.ground.tables.Paging;
import org.circuitlu.web.ground.tables.Tags;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.FileSystemUtils;

/**
 * The jobs of one kind, from the queue to their deletion: a row and a folder each. A job's input is on the disk before
 * its row exists, and its results before the row says that they count.
 */
public abstract class JobStore<J extends StoredJob> {
    private static final String UNFINISHED = "status IN ('queued', 'running')";

    /** Writes a new job's input into its folder, and returns its row, made by {@link #row}. It may refuse the job. */
    @FunctionalInterface
    public interface Preparation {
        Columns prepare(long id) throws IOException;
    }

    /** Does a job's work when its turn has come, and leaves the results in its folder. */
    @FunctionalInterface
    public interface Worker<J> {
        Ending carryOut(J job, JobMonitor monitor) throws IOException;
    }

    /**
     * What the row gets from a job's report.
     *
     * @param failure null if the job is done
     */
    public record Ending(@Nullable String failure, Columns figures) {}

    private final JobKind<J> kind;
    private final JdbcClient jdbc;
    private final JobQueue queue;
    private final Owners owners;
    private final Bin bin;
    private final Path root;

    /** Clears up after a kill: ends the jobs that it cut short, and removes the folders that have no row. */
    protected JobStore(JobKind<J> kind, JobGround ground) throws IOException {
        this.kind = kind;
        jdbc = ground.jdbc();
        queue = ground.queue();
        owners = ground.owners();
        bin = ground.bin();
        DataFolder data = ground.data();
        root = data.folder(kind.plural());
        ids(UNFINISHED).forEach(id -> abandon(id, JobStatus.FAILED, JobQueue.INTERRUPTED));
        data.removeOrphans(kind.plural(), Set.copyOf(ids("TRUE")));
    }

    /** Starts a new row, to which a kind adds its own columns. */
    public static Columns row(String name, List<String> tags, Record options) {
        return new Columns()
                .set("name", Names.checked(name))
                .set("tags", Tags.joined(Tags.checked(tags)))
                .set("options", ReportJson.write(options));
    }

    /** Stores a job and queues it, and returns its id. One that is refused leaves nothing behind. */
    public final long submit(Preparation preparation, Worker<J> worker) {
        queue.checkRoom(1);
        long id = nextId();
        boolean stored = false;
        try {
            Columns row = preparation.prepare(id).set("imported", false).set("interrupted", false);
            queue.admit(key(id), () -> insert(id, row, JobStatus.QUEUED, Instant.now()), new Turn(id, worker));
            stored = true;
            return id;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            if (!stored) {
                deleteFolder(id);
            }
        }
    }

    /** As {@link #find}, but a missing job is a 404. */
    public J get(long id) {
        return find(id).orElseThrow(() -> new NotFoundException("There is no " + kind.noun() + " " + id + "."));
    }

    public final Optional<J> find(long id) {
        return kind.table().find(jdbc, id);
    }

    /** One page of the jobs that meet both the query and the kind's further conditions. */
    public final Listing<J> search(JobQuery query, Conditions further, Paging paging) {
        Conditions all = further.text(query.q(), "j.name", kind.searched(), "j.tags", Shelf.studentName("j"))
                .tag("j.tags", query.tag())
                .equal("j.status", query.status(), text -> JobStatus.of(text).toString());
        return kind.table().list(jdbc, all, query.sort(), query.direction(), paging);
    }

    /** Null once the job has ended. */
    public final @Nullable JobProgress progress(J job) {
        return job.status().ended() ? null : queue.progress(key(job.id())).orElse(null);
    }

    /** Stops those of these jobs that are in the queue, and returns when they have ended. */
    protected final void stop(List<Long> ids) {
        // All at once, or each would start when the one before it has stopped.
        ids.forEach(this::cancel);
        ids.forEach(id -> queue.cancelAndWait(key(id)));
    }

    /**
     * The id here of an exported job, among the person's own. Ids differ between workbenches and names can be edited, so a job is known by what
     * never changes: the microsecond in which it was made, its options, and its input.
     *
     * @param sameInput SQL with one parameter
     */
    public final Optional<Long> findSame(J job, String sameInput, Object input) {
        return ids(
                        "created_at = ? AND options = ? AND " + sameInput + " AND "
                                + kind.shelf().own(kind.noun()),
                        job.createdAt().atOffset(ZoneOffset.UTC),
                        ReportJson.write(job.options()),
                        input)
                .stream()
                .findFirst();
    }

    /** Everyone's, in the bin too, newest first. The condition is SQL, with a parameter for each value. */
    protected final List<Long> ids(String condition, Object... values) {
        return jdbc.sql("SELECT id FROM " + kind.noun() + " WHERE " + condition + " ORDER BY id DESC")
                .params(values)
                .query((row, number) -> row.getLong(1))
                .list();
    }

    /** The job's folder, which exists once something has been written to it. */
    protected final Path path(long id) {
        return root.resolve(Long.toString(id));
    }

    final JobKind<J> kind() {
        return kind;
    }

    final List<String> tagsInUse() {
        return Tags.inUse(jdbc, kind.noun());
    }

    /** Null leaves a field as it is. */
    final void edit(long id, @Nullable String name, @Nullable List<String> tags) {
        jdbc.sql("UPDATE " + kind.noun() + " SET name = COALESCE(?, name), tags = COALESCE(?, tags) WHERE id = ?")
                .param(name == null ? null : Names.checked(name))
                .param(tags == null ? null : Tags.joined(Tags.checked(tags)))
                .param(id)
                .update();
    }

    final void delete(long id) {
        bin.put(kind.shelf(), id, () -> stop(List.of(id)));
    }

    final void restore(long id) {
        bin.restore(kind.shelf(), id);
    }

    final void cancel(long id) {
        queue.cancel(key(id));
    }

    /** The files in a job's folder, by name. */
    final List<Path> files(long id) throws IOException {
        if (!Files.isDirectory(path(id))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(path(id))) {
            return files.sorted().toList();
        }
    }

    /** Adds a job that has ended elsewhere, by moving its folder here. Call it in a transaction. */
    final long adopt(J job, Columns row, @Nullable Ending ending, Path folder) throws IOException {
        long id = nextId();
        if (Files.exists(folder)) {
            Files.move(folder, path(id), StandardCopyOption.ATOMIC_MOVE);
        }
        row.set("imported", true).set("interrupted", job.interrupted()).set("error", job.error());
        try {
            insert(id, row, ending == null ? job.status() : JobStatus.RUNNING, job.createdAt());
        } catch (RuntimeException e) {
            deleteFolder(id);
            throw e;
        }
        if (ending != null) {
            finish(id, ending);
        }
        return id;
    }

    private long nextId() {
        return jdbc.sql("VALUES NEXT VALUE FOR " + kind.noun() + "_id")
                .query(Long.class)
                .single();
    }

    private void insert(long id, Columns row, JobStatus status, Instant createdAt) {
        row.set("id", id)
                .set("status", status.toString())
                .set("created_at", createdAt.atOffset(ZoneOffset.UTC))
                .set("owner_id", Person.current().id());
        owners.admit(kind.shelf(), id, () -> row.insertInto(jdbc, kind.noun()));
    }

    private void finish(long id, Ending ending) {
        ending.figures()
                .set("status", (ending.failure() == null ? JobStatus.DONE : JobStatus.FAILED).toString())
                .set("error", ending.failure())
                .update(jdbc, kind.noun(), id, "status = 'running'");
    }

    /** Ends an unfinished job with no report. Its results go first, since a full disk may be what stopped it. */
    private void abandon(long id, JobStatus status, String reason) {
        if (ids("id = ? AND " + UNFINISHED, id).isEmpty()) {
            return;
        }
        try {
            for (Path file : files(id)) {
                if (!file.endsWith(kind.inputFile())) {
                    Files.deleteIfExists(file);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            new Columns()
                    .set("status", status.toString())
                    .set("error", status == JobStatus.FAILED ? reason : null)
                    .set("interrupted", reason.equals(JobQueue.INTERRUPTED))
                    .update(jdbc, kind.noun(), id, UNFINISHED);
        }
    }

    final void deleteFolder(long id) {
        try {
            FileSystemUtils.deleteRecursively(path(id));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String key(long id) {
        return kind.noun() + "-" + id;
    }

    /** A stored job's place in the queue. While it waits, it holds nothing of the job in memory. */
    private final class Turn implements Job {
        private final long id;
        private final Worker<J> worker;

        Turn(long id, Worker<J> worker) {
            this.id = id;
            this.worker = worker;
        }

        @Override
        public void run(JobMonitor monitor) throws IOException {
            // The results of the jobs before it may have used up its owner's room.
            owners.checkRoom();
            new Columns()
                    .set("status", JobStatus.RUNNING.toString())
                    .update(jdbc, kind.noun(), id, "status = 'queued'");
            Ending ending = worker.carryOut(get(id), monitor);
            // Its results count by now. If they do not fit, it is abandoned, which removes them.
            owners.admit(() -> 0, () -> finish(id, ending));
        }

        @Override
        public void abandon(JobStatus status, String reason) {
            JobStore.this.abandon(id, status, reason);
        }
    }
}
