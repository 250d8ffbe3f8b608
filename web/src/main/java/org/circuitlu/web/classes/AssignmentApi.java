package org.circuitlu.web.classes;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.Objects;
import org.circuitlu.web.exercises.Answer;
import org.circuitlu.web.exercises.ExerciseKind;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.owners.Bin;
import org.circuitlu.web.ground.owners.Person;
import org.circuitlu.web.ground.owners.Shelf;
import org.circuitlu.web.ground.tables.Names;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Whoever sees an assignment can read all that is below its address, so the teacher's part is in {@link ResultsApi}. */
@RestController
@RequestMapping("/api/assignments")
@Tag(name = "Exercises")
final class AssignmentApi {
    private static final int MOST_EXERCISES = 30;

    record NewAssignment(
            String name,
            @Schema(description = "One for each exercise") List<ExerciseKind> kinds) {
        NewAssignment {
            name = Names.checked(name);
            if (kinds == null
                    || kinds.isEmpty()
                    || kinds.size() > MOST_EXERCISES
                    || kinds.stream().anyMatch(Objects::isNull)) {
                throw new BadRequestException("An assignment needs 1 to " + MOST_EXERCISES + " exercises.");
            }
        }
    }

    record AssignmentDetails(@JsonUnwrapped Assignment assignment, List<AssignmentStore.Item> items) {}

    private final AssignmentStore assignments;
    private final Bin bin;

    AssignmentApi(AssignmentStore assignments, Bin bin) {
        this.assignments = assignments;
        this.bin = bin;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Make an assignment", description = "It is shared with the class at once, at /assignments/ID.")
    Assignment add(@RequestBody NewAssignment request) {
        return assignments.add(request.name(), request.kinds());
    }

    @GetMapping
    @Operation(summary = "List the assignments, newest first")
    List<Assignment> list() {
        return assignments.list();
    }

    @GetMapping("/{id}")
    @Operation(summary = "Get your own exercises of an assignment, with the markings of those that you have answered")
    AssignmentDetails get(@PathVariable long id) {
        Assignment assignment = assignments.get(id);
        return new AssignmentDetails(
                assignment, assignments.items(assignment, Person.current().id()));
    }

    @PostMapping("/{id}/answers/{item}")
    @Operation(summary = "Answer one of them, counted from 0", description = "Only the first answer counts.")
    AssignmentStore.Item answer(@PathVariable long id, @PathVariable int item, @RequestBody Answer answer) {
        return assignments.answer(assignments.get(id), item, answer);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Move an assignment and its results to the bin")
    void delete(@PathVariable long id) {
        bin.put(Shelf.ASSIGNMENTS, id, () -> {});
    }

    @PostMapping("/{id}/restore")
    @Operation(summary = "Take it out of the bin")
    Assignment restore(@PathVariable long id) {
        bin.restore(Shelf.ASSIGNMENTS, id);
        return assignments.get(id);
    }
}
