package org.circuitlu.web.ground.owners;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.circuitlu.web.ground.http.ForbiddenException;
import org.circuitlu.web.ground.http.TooLargeException;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Checks the current person's right to a stored thing, and keeps each student within their storage. */
@Component
@EnableConfigurationProperties(StudentLimits.class)
public final class Owners {
    /** What a row is counted as, so that things with no files are limited too. */
    private static final long ROW_BYTES = 4096;

    private final JdbcClient jdbc;
    private final ShelfFiles files;
    private final StudentLimits limits;
    private final Map<Long, Object> admissions = new ConcurrentHashMap<>();

    Owners(JdbcClient jdbc, ShelfFiles files, StudentLimits limits) {
        this.jdbc = jdbc;
        this.files = files;
        this.limits = limits;
    }

    /** Empty if the thing may not be seen. */
    public Optional<Ownership> find(Shelf shelf, long id) {
        return jdbc.sql("SELECT " + Ownership.columns("t") + " FROM " + shelf.table() + " t WHERE t.id = ? AND "
                        + shelf.seen("t"))
                .param(id)
                .query((row, number) -> Ownership.of(row))
                .optional();
    }

    public Ownership requireSeen(Shelf shelf, long id) {
        return find(shelf, id).orElseThrow(() -> shelf.missing(id));
    }

    public void requireChangeable(Shelf shelf, long id) {
        if (!requireSeen(shelf, id).own() && !Person.current().teaches()) {
            throw new ForbiddenException(
                    "This " + shelf.table() + " is shared with you to look at. Only its owner" + " can change it.");
        }
    }

    /** As {@link #requireChangeable}, for a thing that may be in the bin. */
    public void requireRestorable(Shelf shelf, long id) {
        String sql = "SELECT 1 FROM " + shelf.table() + " t WHERE t.id = ? AND " + Shelf.changeable("t");
        if (jdbc.sql(sql).param(id).query().singleColumn().isEmpty()) {
            throw shelf.missing(id);
        }
    }

    /** Inserts the row of a new thing whose files are written, if its owner has room for it. */
    public void admit(Shelf shelf, long id, Runnable insertion) {
        admit(() -> bytes(shelf, Set.of(id)), insertion);
    }

    /**
     * Makes a change, if its owner has room for the bytes that it adds. One student's changes take turns, so that
     * simultaneous ones cannot pass the limit together.
     */
    public void admit(LongSupplier growth, Runnable change) {
        Person person = Person.current();
        if (person.teaches()) {
            change.run();
            return;
        }
        synchronized (admissions.computeIfAbsent(person.id(), any -> new Object())) {
            checkRoom(growth.getAsLong());
            change.run();
        }
    }

    /** Refuses a student who has no room for one more row. */
    public void checkRoom() {
        checkRoom(ROW_BYTES);
    }

    /** All that a person stores, in the bin too. */
    public long storedBytes(long personId) {
        long total = 0;
        for (Shelf shelf : Shelf.values()) {
            total += bytes(
                    shelf,
                    jdbc.sql("SELECT id FROM " + shelf.table() + " WHERE owner_id = ?")
                            .param(personId)
                            .query((row, number) -> row.getLong(1))
                            .set());
        }
        return total;
    }

    void share(Shelf shelf, long id, boolean shared) {
        requireSeen(shelf, id);
        jdbc.sql("UPDATE " + shelf.table() + " SET shared = ? WHERE id = ?")
                .params(shared, id)
                .update();
    }

    private void checkRoom(long more) {
        Person person = Person.current();
        if (!person.teaches()
                && storedBytes(person.id()) + more > limits.storage().toBytes()) {
            throw new TooLargeException(limits.storageExceeded());
        }
    }

    private long bytes(Shelf shelf, Set<Long> ids) {
        return ROW_BYTES * ids.size()
                + files.sizes(shelf, ids).values().stream()
                        .mapToLong(Long::longValue)
                        .sum();
    }
}
