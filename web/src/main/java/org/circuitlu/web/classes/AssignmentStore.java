package org.circuitlu.web.classes;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.circuitlu.web.engine.files.Sha256;
import org.circuitlu.web.exercises.Answer;
import org.circuitlu.web.exercises.Exercise;
import org.circuitlu.web.exercises.ExerciseKind;
import org.circuitlu.web.exercises.Marking;
import org.circuitlu.web.exercises.Task;
import org.circuitlu.web.ground.http.NotFoundException;
import org.circuitlu.web.ground.owners.Person;
import org.circuitlu.web.ground.owners.Shelf;
import org.circuitlu.web.ground.tables.Columns;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** The stored assignments, and the answers to them. */
@Component
final class AssignmentStore {
    private static final JsonMapper JSON = JsonMapper.shared();

    /** An exercise of one person, with its marking once they have answered it. */
    record Item(Task task, @Nullable Marking marking) {}

    /** Whether one answer was right. */
    record Score(long personId, int item, boolean correct, Instant answeredAt) {}

    private final JdbcClient jdbc;

    AssignmentStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Assignment add(String name, List<ExerciseKind> kinds) {
        return get(jdbc.sql("SELECT id FROM FINAL TABLE (INSERT INTO assignment (name, kinds) VALUES (?, ?))")
                .params(name, kinds.stream().map(String::valueOf).collect(Collectors.joining(",")))
                .query(Long.class)
                .single());
    }

    /** The newest first. */
    List<Assignment> list() {
        return where("TRUE");
    }

    Assignment get(long id) {
        return where("a.id = " + id).stream()
                .findFirst()
                .orElseThrow(() -> new NotFoundException("There is no assignment " + id + "."));
    }

    /** A negative {@code personId} stands for a printed sheet. */
    Exercise exercise(Assignment assignment, long personId, int item) {
        String secret = jdbc.sql("SELECT secret FROM assignment WHERE id = ?")
                .param(assignment.id())
                .query(String.class)
                .single();
        String hash =
                Sha256.of(out -> out.write((secret + "/" + personId + "/" + item).getBytes(StandardCharsets.UTF_8)));
        return assignment.kinds().get(item).pose(HexFormat.fromHexDigitsToLong(hash, 0, 16));
    }

    List<Item> items(Assignment assignment, long personId) {
        return IntStream.range(0, assignment.kinds().size())
                .mapToObj(item -> answered(assignment, personId, item)
                        .orElseGet(() ->
                                new Item(exercise(assignment, personId, item).task(), null)))
                .toList();
    }

    /** Marks the current person's answer. Only the first counts, and any later one gets the first one's marking. */
    Item answer(Assignment assignment, int item, Answer answer) {
        if (item < 0 || item >= assignment.kinds().size()) {
            throw new NotFoundException(
                    "The assignment has the items 0 to " + (assignment.kinds().size() - 1) + ", not " + item + ".");
        }
        long personId = Person.current().id();
        Exercise exercise = exercise(assignment, personId, item);
        Marking marking = exercise.mark(answer);
        try {
            new Columns()
                    .set("assignment_id", assignment.id())
                    .set("person_id", personId)
                    .set("item", item)
                    .set("correct", marking.correct())
                    .set("task", JSON.writeValueAsString(exercise.task()))
                    .set("marking", JSON.writeValueAsString(marking))
                    .insertInto(jdbc, "answer");
            return new Item(exercise.task(), marking);
        } catch (DuplicateKeyException answeredBefore) {
            return answered(assignment, personId, item).orElseThrow();
        }
    }

    /** Everyone's. */
    List<Score> scores(Assignment assignment) {
        return jdbc.sql("SELECT person_id, item, correct, answered_at FROM answer WHERE assignment_id = ?")
                .param(assignment.id())
                .query((row, number) -> new Score(
                        row.getLong("person_id"),
                        row.getInt("item"),
                        row.getBoolean("correct"),
                        row.getObject("answered_at", OffsetDateTime.class).toInstant()))
                .list();
    }

    private Optional<Item> answered(Assignment assignment, long personId, int item) {
        return jdbc.sql("SELECT task, marking FROM answer WHERE assignment_id = ? AND person_id = ? AND item = ?")
                .params(assignment.id(), personId, item)
                .query((row, number) -> new Item(
                        JSON.readValue(row.getString("task"), Task.class),
                        JSON.readValue(row.getString("marking"), Marking.class)))
                .optional();
    }

    private List<Assignment> where(String condition) {
        String own = "SELECT COUNT(*) FROM answer WHERE assignment_id = a.id AND person_id = "
                + Person.current().id();
        return jdbc.sql("SELECT a.*, (" + own + ") AS answered, (" + own
                        + " AND correct) AS solved FROM assignment a WHERE " + Shelf.ASSIGNMENTS.seen("a") + " AND "
                        + condition + " ORDER BY a.id DESC")
                .query((row, number) -> new Assignment(
                        row.getLong("id"),
                        row.getString("name"),
                        Arrays.stream(row.getString("kinds").split(",", -1))
                                .map(ExerciseKind::of)
                                .toList(),
                        row.getObject("created_at", OffsetDateTime.class).toInstant(),
                        row.getBoolean("shared"),
                        row.getInt("answered"),
                        row.getInt("solved")))
                .list();
    }
}
