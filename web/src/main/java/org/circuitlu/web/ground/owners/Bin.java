package org.circuitlu.web.ground.owners;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.circuitlu.web.ground.http.ConflictException;
import org.circuitlu.web.ground.http.NotFoundException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Where deleted things wait. They keep their rows and files, and only {@link Shelf}'s conditions hide them. */
@Component
public final class Bin implements AutoCloseable {
    private static final Duration KEPT = Duration.ofDays(30);
    private static final Logger LOG = LoggerFactory.getLogger(Bin.class);

    /** Something in the bin. */
    record Binned(
            Shelf kind,
            long id,
            String name,
            String owner,
            Instant deletedAt,

            @Schema(description = "When it will be gone for good")
            Instant expiresAt,

            @Schema(description = "The runs that went with a matrix")
            int runs,

            @Schema(description = "Of its files, and those of its runs")
            long bytes) {}

    private final JdbcClient jdbc;
    private final Owners owners;
    private final ShelfFiles files;
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "circuitlu-bin");
        thread.setDaemon(true);
        return thread;
    });

    @SuppressWarnings("FutureReturnValueIgnored") // The task logs its own failure.
    Bin(JdbcClient jdbc, Owners owners, ShelfFiles files) {
        this.jdbc = jdbc;
        this.owners = owners;
        this.files = files;
        expireOrWarn();
        clock.scheduleWithFixedDelay(this::expireOrWarn, 1, 1, TimeUnit.HOURS);
    }

    /** Moves a thing here, once {@code stopping} has ended the work on it. */
    public void put(Shelf shelf, long id, Runnable stopping) {
        owners.requireChangeable(shelf, id);
        if (shelf == Shelf.MATRICES) {
            requireNoOthersRuns(id);
        }
        stopping.run();
        jdbc.sql("UPDATE " + shelf.table() + " SET deleted_at = CURRENT_TIMESTAMP WHERE id = ?")
                .param(id)
                .update();
    }

    /** Moves all of a person's things here. */
    public void putAllOf(long personId) {
        for (Shelf shelf : Shelf.values()) {
            jdbc.sql("UPDATE " + shelf.table() + " t SET deleted_at = CURRENT_TIMESTAMP WHERE owner_id = ? AND "
                            + shelf.present("t"))
                    .param(personId)
                    .update();
        }
    }

    /** Takes a thing out again. One that is not here stays as it is. */
    public synchronized void restore(Shelf shelf, long id) {
        expire();
        owners.requireRestorable(shelf, id);
        if (shelf == Shelf.RUNS) {
            String itsMatrix = "t.deleted_at IS NOT NULL AND t.id = (SELECT matrix_id FROM run WHERE id = " + id + ")";
            if (!ids(Shelf.MATRICES, itsMatrix).isEmpty()) {
                throw new ConflictException("The matrix of run " + id + " is in the bin. Restore the matrix first.");
            }
        }
        jdbc.sql("UPDATE " + shelf.table() + " SET deleted_at = NULL WHERE id = ?")
                .param(id)
                .update();
    }

    /** A student's own things, or for the teacher everyone's. The last deleted comes first. */
    synchronized List<Binned> list() {
        expire();
        List<Binned> all = new ArrayList<>();
        for (Shelf shelf : Shelf.values()) {
            all.addAll(list(shelf));
        }
        all.sort(Comparator.comparing(Binned::deletedAt).reversed());
        return all;
    }

    synchronized void empty() {
        for (Shelf shelf : Shelf.values()) {
            destroy(shelf, ids(shelf, listed()));
        }
    }

    synchronized void destroy(Shelf shelf, long id) {
        Set<Long> found = ids(shelf, "t.id = " + id + " AND " + listed());
        if (found.isEmpty()) {
            throw new NotFoundException("The bin has no " + shelf.table() + " " + id + ".");
        }
        destroy(shelf, found);
    }

    @Override
    public void close() {
        // Not shutdownNow: an interrupt would close the database's file.
        clock.shutdown();
    }

    private static String listed() {
        return "t.deleted_at IS NOT NULL AND " + Shelf.changeable("t");
    }

    private List<Binned> list(Shelf shelf) {
        Set<Long> ids = ids(shelf, listed());
        Map<Long, Long> sizes = files.sizes(shelf, ids);
        return jdbc.sql("SELECT id, name, deleted_at, " + Ownership.columns("t") + " FROM " + shelf.table()
                        + " t WHERE id = ANY(?)")
                .param(ids.toArray(Long[]::new))
                .query((row, number) -> {
                    long id = row.getLong("id");
                    Instant deleted =
                            row.getObject("deleted_at", OffsetDateTime.class).toInstant();
                    Set<Long> runs = shelf == Shelf.MATRICES
                            ? ids(Shelf.RUNS, "t.deleted_at IS NULL AND t.matrix_id = " + id)
                            : Set.of();
                    long bytes = files.sizes(Shelf.RUNS, runs).values().stream()
                            .reduce(sizes.getOrDefault(id, 0L), Long::sum);
                    String owner = Ownership.of(row).owner();
                    return new Binned(
                            shelf, id, row.getString("name"), owner, deleted, deleted.plus(KEPT), runs.size(), bytes);
                })
                .list();
    }

    /** A matrix takes its runs along, so a student could otherwise delete what is not theirs. */
    private void requireNoOthersRuns(long matrixId) {
        if (!ids(Shelf.RUNS, "t.matrix_id = " + matrixId + " AND NOT " + Shelf.changeable("t"))
                .isEmpty()) {
            throw new ConflictException("Others have runs of this matrix, so only the teacher can delete it.");
        }
    }

    private synchronized void expire() {
        for (Shelf shelf : Shelf.values()) {
            destroy(shelf, ids(shelf, "t.deleted_at < DATEADD(HOUR, -" + KEPT.toHours() + ", CURRENT_TIMESTAMP)"));
        }
    }

    private void expireOrWarn() {
        try {
            expire();
        } catch (RuntimeException e) {
            LOG.warn("What has expired could not be cleared from the bin", e);
        }
    }

    /** Rows go before files. What a kill leaves between the two is cleared at the next start. */
    private void destroy(Shelf shelf, Set<Long> ids) {
        if (ids.isEmpty()) {
            return;
        }
        Set<Long> runs = new HashSet<>();
        if (shelf == Shelf.MATRICES) {
            ids.forEach(id -> runs.addAll(ids(Shelf.RUNS, "t.matrix_id = " + id)));
        }
        jdbc.sql("DELETE FROM " + shelf.table() + " WHERE id = ANY(?)")
                .param(ids.toArray(Long[]::new))
                .update();
        files.delete(shelf, ids);
        files.delete(Shelf.RUNS, runs);
    }

    private Set<Long> ids(Shelf shelf, String condition) {
        return jdbc.sql("SELECT t.id FROM " + shelf.table() + " t WHERE " + condition)
                .query((row, number) -> row.getLong(1))
                .set();
    }
}
