package org.circuitlu.web.matrices;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.circuitlu.io.VectorFile;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.intake.MatrixContent;
import org.circuitlu.web.engine.intake.RightHandSides;
import org.circuitlu.web.engine.settings.Limits;
import org.circuitlu.web.ground.http.NotFoundException;
import org.circuitlu.web.ground.http.RequestException;
import org.circuitlu.web.ground.http.TooLargeException;
import org.circuitlu.web.ground.owners.Bin;
import org.circuitlu.web.ground.owners.Owners;
import org.circuitlu.web.ground.owners.Person;
import org.circuitlu.web.ground.owners.Shelf;
import org.circuitlu.web.ground.storage.DataFolder;
import org.circuitlu.web.ground.tables.Columns;
import org.circuitlu.web.ground.tables.ListedTable;
import org.circuitlu.web.ground.tables.Listing;
import org.circuitlu.web.ground.tables.Names;
import org.circuitlu.web.ground.tables.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** The stored matrices. A matrix exists once its row does: files are written before it and deleted after it. */
@Component
public final class MatrixStore {
    private static final JsonMapper JSON = JsonMapper.shared();
    private static final ListedTable<StoredMatrix> LISTED =
            new ListedTable<>("*", "matrix", "id", MatrixQuery.SORT_COLUMNS, (row, number) -> matrixOf(row));

    private final JdbcClient jdbc;
    private final MatrixFolder folder;
    private final Limits limits;
    private final ApplicationEventPublisher events;
    private final Owners owners;
    private final Bin bin;

    MatrixStore(
            JdbcClient jdbc, DataFolder data, Limits limits, ApplicationEventPublisher events, Owners owners, Bin bin)
            throws IOException {
        this.owners = owners;
        this.bin = bin;
        this.jdbc = jdbc;
        this.limits = limits;
        this.events = events;
        folder = new MatrixFolder(data.folder("matrices"));
        folder.keepOnly(jdbc.sql("SELECT id FROM matrix")
                .query((row, number) -> row.getLong(1))
                .set());
    }

    /**
     * Stores a matrix and returns its id.
     *
     * @param name shortened if it is too long
     * @param origin a phrase that says where it came from
     */
    public long add(String name, String origin, MatrixContent content, List<String> importNotes) {
        checkSize(content.matrix());
        MatrixFacts facts = MatrixSurvey.of(content);
        long id = jdbc.sql("VALUES NEXT VALUE FOR matrix_id").query(Long.class).single();
        try {
            folder.write(id, content);
            Columns row = new Columns()
                    .set("id", id)
                    .set("owner_id", Person.current().id())
                    .set("name", Names.from(name, "matrix"))
                    .set("origin", origin)
                    .set("row_count", facts.rows())
                    .set("entry_count", facts.entries())
                    .set("import_notes", JSON.writeValueAsString(importNotes))
                    .set("facts", JSON.writeValueAsString(facts))
                    .set("pattern_hash", MatrixHashes.ofPattern(content))
                    .set("content_hash", MatrixHashes.ofContent(content));
            owners.admit(Shelf.MATRICES, id, () -> row.insertInto(jdbc, "matrix"));
        } catch (IOException e) {
            deleteFiles(id);
            throw new UncheckedIOException(e);
        } catch (RequestException e) {
            deleteFiles(id);
            throw e;
        }
        return id;
    }

    /** As {@link #find}, but a missing matrix is a 404. */
    public StoredMatrix get(long id) {
        return find(id).orElseThrow(() -> new NotFoundException("There is no matrix " + id + "."));
    }

    public Optional<StoredMatrix> find(long id) {
        return where("id = ?", id).stream().findFirst();
    }

    /** The oldest of the person's own matrices with this content. */
    public Optional<StoredMatrix> findByContentHash(String hash) {
        return where("content_hash = ? AND " + Shelf.MATRICES.own("matrix"), hash).stream()
                .findFirst();
    }

    /** The other matrices that have their entries in the same places, oldest first. */
    public List<StoredMatrix> withSamePattern(long id) {
        return where("pattern_hash = ? AND id <> ?", get(id).patternHash(), id);
    }

    public MatrixContent load(long id) {
        try {
            return folder.read(get(id).id());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Listing<StoredMatrix> search(MatrixQuery query, Paging paging) {
        return LISTED.list(jdbc, query.conditions(), query.sort(), query.direction(), paging);
    }

    Path patternFile(long id) {
        return folder.pattern(get(id).id());
    }

    List<String> rowLabels(long id) throws IOException {
        return folder.readLabels(get(id).id());
    }

    /** Null leaves a field as it is. */
    void edit(long id, @Nullable String name, @Nullable String notes) {
        jdbc.sql("UPDATE matrix SET name = COALESCE(?, name), notes = COALESCE(?, notes) WHERE id = ?")
                .param(name)
                .param(notes)
                .param(id)
                .update();
    }

    /** Replaces any that the matrix has. Under a lock, so that its file and its row come from the same upload. */
    synchronized void setRightHandSides(long id, String fileName, VectorFile file) {
        MatrixContent old = load(id);
        MatrixContent content = new MatrixContent(old.matrix(), file.vectors(), old.rowLabels());
        List<String> notes = RightHandSides.notes(get(id).importNotes(), fileName, file);
        MatrixFacts facts = MatrixSurvey.of(content);
        String hash = MatrixHashes.ofContent(content);
        owners.admit(
                () -> MatrixCodec.sizeOfRightHandSides(content) - MatrixCodec.sizeOfRightHandSides(old),
                () -> writeContent(id, content));
        jdbc.sql("UPDATE matrix SET import_notes = ?, facts = ?, content_hash = ? WHERE id = ?")
                .params(JSON.writeValueAsString(notes), JSON.writeValueAsString(facts), hash, id)
                .update();
    }

    void delete(long id) {
        bin.put(Shelf.MATRICES, id, () -> events.publishEvent(new MatrixDeleting(id)));
    }

    void restore(long id) {
        bin.restore(Shelf.MATRICES, id);
    }

    private void writeContent(long id, MatrixContent content) {
        try {
            folder.writeContent(id, content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void deleteFiles(long id) {
        try {
            folder.delete(id);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void checkSize(SparseMatrix a) {
        if (Math.max(a.rows(), a.columns()) > limits.rows() || a.entries() > limits.entries()) {
            throw new TooLargeException("A " + a + " is past the limits of " + limits.rows() + " rows and "
                    + limits.entries() + " entries. Raise circuitlu.limits.rows or circuitlu.limits.entries.");
        }
    }

    private List<StoredMatrix> where(String condition, Object... values) {
        return jdbc.sql("SELECT * FROM matrix WHERE " + Shelf.MATRICES.seen("matrix") + " AND " + condition
                        + " ORDER BY id")
                .params(values)
                .query(LISTED.reader())
                .list();
    }

    private static StoredMatrix matrixOf(ResultSet row) throws SQLException {
        return new StoredMatrix(
                row.getLong("id"),
                row.getString("name"),
                row.getString("notes"),
                row.getString("origin"),
                row.getObject("created_at", OffsetDateTime.class).toInstant(),
                List.of(JSON.readValue(row.getString("import_notes"), String[].class)),
                JSON.readValue(row.getString("facts"), MatrixFacts.class),
                row.getString("pattern_hash"),
                row.getString("content_hash"));
    }
}
