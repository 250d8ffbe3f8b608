package org.circuitlu.web.classes;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.circuitlu.web.exercises.Task;
import org.circuitlu.web.ground.access.Students;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.http.Downloads;
import org.circuitlu.web.ground.http.NotFoundException;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The teacher's side of an assignment. */
@RestController
@RequestMapping("/api/class/assignments/{id}")
@Tag(name = "Class")
final class ResultsApi {
    private static final int MOST_SHEETS = 100;

    /** An exercise to print, with its solution in words. */
    record Printed(Task task, String solutionText) {}

    private final AssignmentStore assignments;
    private final Students students;

    ResultsApi(AssignmentStore assignments, Students students) {
        this.assignments = assignments;
        this.students = students;
    }

    @GetMapping("/results")
    @Operation(summary = "Get the class's results in an assignment")
    Results results(@PathVariable long id) {
        Assignment assignment = assignments.get(id);
        return Results.of(assignment, students.list(), assignments.scores(assignment));
    }

    @GetMapping("/results.csv")
    @Operation(summary = "Download them as CSV")
    ResponseEntity<byte[]> csv(@PathVariable long id) throws IOException {
        return Downloads.attachment(
                        assignments.get(id).name(),
                        "-results.csv",
                        new MediaType("text", "csv", StandardCharsets.UTF_8))
                .body(results(id).csv());
    }

    @GetMapping("/students/{student}")
    @Operation(summary = "Get one student's exercises and answers")
    List<AssignmentStore.Item> ofStudent(@PathVariable long id, @PathVariable long student) {
        if (students.list().stream().noneMatch(enrolled -> enrolled.id() == student)) {
            throw new NotFoundException("There is no student " + student + ".");
        }
        return assignments.items(assignments.get(id), student);
    }

    @GetMapping("/sheets")
    @Operation(
            summary = "Get sheets to print, each with matrices of its own",
            description = "A sheet's number always gives the same ones.")
    List<List<Printed>> sheets(@PathVariable long id, @RequestParam(defaultValue = "1") int count) {
        if (count < 1 || count > MOST_SHEETS) {
            throw new BadRequestException("count is " + count + ", but must be from 1 to " + MOST_SHEETS + ".");
        }
        Assignment assignment = assignments.get(id);
        return IntStream.rangeClosed(1, count)
                .mapToObj(sheet -> IntStream.range(0, assignment.kinds().size())
                        .mapToObj(item -> assignments.exercise(assignment, -sheet, item))
                        .map(exercise -> new Printed(exercise.task(), exercise.solutionText()))
                        .toList())
                .toList();
    }
}
