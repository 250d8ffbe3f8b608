package org.circuitlu.web.exercises;

import io.swagger.v3.oas.annotations.media.Schema;
import org.circuitlu.web.ground.owners.Person;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** How far the current person has come in each kind of exercise. */
@Component
final class Practice {
    record Progress(
            ExerciseKind kind,
            String title,
            String lesson,
            int tried,
            int solved,

            @Schema(description = "Right answers since the last wrong one")
            int streak) {}

    private final JdbcClient jdbc;

    Practice(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Progress of(ExerciseKind kind) {
        return jdbc.sql("SELECT * FROM practice WHERE person_id = ? AND kind = ?")
                .params(Person.current().id(), kind.toString())
                .query((row, number) -> new Progress(
                        kind,
                        kind.title(),
                        kind.lesson(),
                        row.getInt("tried"),
                        row.getInt("solved"),
                        row.getInt("streak")))
                .optional()
                .orElse(new Progress(kind, kind.title(), kind.lesson(), 0, 0, 0));
    }

    /** A second answer in a row to the same exercise does not count, since the first has shown the solution. */
    synchronized void count(ExerciseKind kind, long seed, boolean correct) {
        jdbc.sql("""
                        MERGE INTO practice USING DUAL ON person_id = :person AND kind = :kind
                        WHEN MATCHED AND last_seed <> :seed THEN UPDATE SET
                            tried = tried + 1, solved = solved + :point, streak = (streak + 1) * :point, last_seed = :seed
                        WHEN NOT MATCHED THEN INSERT VALUES (:person, :kind, 1, :point, :point, :seed)""")
                .param("person", Person.current().id())
                .param("kind", kind.toString())
                .param("seed", seed)
                .param("point", correct ? 1 : 0)
                .update();
    }
}
