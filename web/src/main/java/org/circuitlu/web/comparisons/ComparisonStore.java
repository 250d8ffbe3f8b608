package org.circuitlu.web.comparisons;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import org.circuitlu.web.ground.http.NotFoundException;
import org.circuitlu.web.ground.owners.Bin;
import org.circuitlu.web.ground.owners.Owners;
import org.circuitlu.web.ground.owners.Person;
import org.circuitlu.web.ground.owners.Shelf;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Saved comparisons and experiments. Deleting one keeps its runs; deleting a run takes it out of them. */
@Component
public final class ComparisonStore {
    /** A run, and what an experiment changed for it. */
    public record Member(long runId, String variant) {}

    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;
    private final Owners owners;
    private final Bin bin;

    ComparisonStore(JdbcClient jdbc, TransactionTemplate transaction, Owners owners, Bin bin) {
        this.owners = owners;
        this.bin = bin;
        this.jdbc = jdbc;
        this.transaction = transaction;
    }

    /** An experiment is named as the constant of its kind is, in upper case. */
    public SavedComparison add(String name, @Nullable String experiment, List<Member> members) {
        return transaction.execute(status -> {
            long id = insert(name, experiment, false, members.size());
            for (int place = 0; place < members.size(); place++) {
                jdbc.sql("INSERT INTO comparison_run (comparison_id, place, run_id, variant) VALUES (?, ?, ?, ?)")
                        .params(
                                id,
                                place,
                                members.get(place).runId(),
                                members.get(place).variant())
                        .update();
            }
            return get(id);
        });
    }

    SavedComparison addOfSimulations(String name, List<Long> simulations) {
        return transaction.execute(status -> {
            long id = insert(name, null, true, simulations.size());
            for (int place = 0; place < simulations.size(); place++) {
                jdbc.sql("INSERT INTO comparison_simulation (comparison_id, place, simulation_id) VALUES (?, ?, ?)")
                        .params(id, place, simulations.get(place))
                        .update();
            }
            return get(id);
        });
    }

    public SavedComparison get(long id) {
        return jdbc.sql("SELECT * FROM comparison WHERE id = ? AND " + Shelf.COMPARISONS.seen("comparison"))
                .param(id)
                .query((row, number) -> comparisonOf(row))
                .optional()
                .orElseThrow(() -> new NotFoundException("There is no saved comparison or experiment " + id + "."));
    }

    /** The newest first. */
    List<SavedComparison> list() {
        return jdbc.sql("SELECT * FROM comparison WHERE " + Shelf.COMPARISONS.seen("comparison") + " ORDER BY id DESC")
                .query((row, number) -> comparisonOf(row))
                .list();
    }

    public List<Member> members(long id) {
        return jdbc.sql("SELECT run_id, variant FROM comparison_run JOIN run ON run.id = run_id"
                        + " WHERE comparison_id = ? AND " + Shelf.RUNS.seen("run") + " ORDER BY place")
                .param(id)
                .query((row, number) -> new Member(row.getLong("run_id"), row.getString("variant")))
                .list();
    }

    void rename(long id, String name) {
        jdbc.sql("UPDATE comparison SET name = ? WHERE id = ?").params(name, id).update();
    }

    void delete(long id) {
        bin.put(Shelf.COMPARISONS, id, () -> {});
    }

    void restore(long id) {
        bin.restore(Shelf.COMPARISONS, id);
    }

    private long insert(String name, @Nullable String experiment, boolean ofSimulations, int count) {
        owners.checkRoom();
        return jdbc.sql("SELECT id FROM FINAL TABLE"
                        + " (INSERT INTO comparison (name, experiment, of_simulations, member_count, owner_id)"
                        + " VALUES (?, ?, ?, ?, ?))")
                .param(name)
                .param(experiment)
                .params(ofSimulations, count, Person.current().id())
                .query(Long.class)
                .single();
    }

    private List<Long> simulations(long id) {
        return jdbc.sql("SELECT simulation_id FROM comparison_simulation JOIN simulation s ON s.id = simulation_id"
                        + " WHERE comparison_id = ? AND " + Shelf.SIMULATIONS.seen("s") + " ORDER BY place")
                .param(id)
                .query((row, number) -> row.getLong(1))
                .list();
    }

    private SavedComparison comparisonOf(ResultSet row) throws SQLException {
        long id = row.getLong("id");
        String experiment = row.getString("experiment");
        boolean ofSimulations = row.getBoolean("of_simulations");
        List<Long> ids = ofSimulations
                ? simulations(id)
                : members(id).stream().map(Member::runId).toList();
        return new SavedComparison(
                id,
                row.getString("name"),
                experiment == null ? null : experiment.toLowerCase(Locale.ROOT),
                row.getObject("created_at", OffsetDateTime.class).toInstant(),
                ofSimulations ? null : ids,
                ofSimulations ? ids : null,
                row.getInt("member_count") - ids.size());
    }
}
