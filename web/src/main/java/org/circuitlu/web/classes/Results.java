package org.circuitlu.web.classes;

import io.swagger.v3.oas.annotations.media.Schema;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.circuitlu.web.exercises.ExerciseKind;
import org.circuitlu.web.ground.access.Students;
import org.jspecify.annotations.Nullable;

/**
 * How the class has done in an assignment.
 *
 * @param exercises their titles
 * @param students all of the class, by name
 */
record Results(List<String> exercises, List<StudentResult> students) {
    /** A spreadsheet takes a cell that begins so for a formula. */
    private static final Pattern FORMULA = Pattern.compile("^(?=\\s*[=+\\-@])");

    /** A spreadsheet that splits at semicolons would begin a cell there too. */
    private static final Pattern FORMULA_AFTER_SEMICOLON = Pattern.compile("(?<=;)(?=[\\s\"]*[=+\\-@])");

    record StudentResult(
            long id,
            String name,

            @Schema(description = "For each exercise; null while it is unanswered")
            List<@Nullable Boolean> correct,

            int answered,
            int solved,
            @Nullable Instant lastAnswerAt) {}

    static Results of(Assignment assignment, List<Students.Enrolled> students, List<AssignmentStore.Score> scores) {
        Map<Long, List<AssignmentStore.Score>> byPerson =
                scores.stream().collect(Collectors.groupingBy(AssignmentStore.Score::personId));
        List<StudentResult> rows = new ArrayList<>();
        for (Students.Enrolled student : students) {
            List<AssignmentStore.Score> own = byPerson.getOrDefault(student.id(), List.of());
            List<@Nullable Boolean> correct = new ArrayList<>();
            assignment.kinds().forEach(kind -> correct.add(null));
            own.forEach(score -> correct.set(score.item(), score.correct()));
            Instant last = own.stream()
                    .map(AssignmentStore.Score::answeredAt)
                    .max(Comparator.naturalOrder())
                    .orElse(null);
            rows.add(new StudentResult(
                    student.id(), student.name(), correct, own.size(), Collections.frequency(correct, true), last));
        }
        return new Results(assignment.kinds().stream().map(ExerciseKind::title).toList(), rows);
    }

    /** With a byte-order mark, without which Excel misreads names. A right answer is 1, a wrong one 0. */
    byte[] csv() throws IOException {
        StringBuilder text = new StringBuilder("\uFEFF");
        try (CSVPrinter out = new CSVPrinter(text, CSVFormat.RFC4180)) {
            out.print("student");
            for (int item = 0; item < exercises.size(); item++) {
                out.print((item + 1) + " " + exercises.get(item));
            }
            out.printRecord("answered", "solved", "last answer");
            for (StudentResult student : students) {
                out.print(FORMULA_AFTER_SEMICOLON
                        .matcher(FORMULA.matcher(student.name).replaceAll("'"))
                        .replaceAll("'"));
                for (Boolean correct : student.correct) {
                    out.print(correct == null ? null : correct ? "1" : "0");
                }
                out.printRecord(
                        student.answered,
                        student.solved,
                        student.lastAnswerAt == null ? null : student.lastAnswerAt.truncatedTo(ChronoUnit.SECONDS));
            }
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }
}
