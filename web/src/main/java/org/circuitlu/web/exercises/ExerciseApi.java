package org.circuitlu.web.exercises;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.Arrays;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/exercises")
@Tag(name = "Exercises")
final class ExerciseApi {
    private final Practice practice;

    ExerciseApi(Practice practice) {
        this.practice = practice;
    }

    @GetMapping
    @Operation(summary = "List the kinds of exercise, with your progress in each")
    List<Practice.Progress> kinds() {
        return Arrays.stream(ExerciseKind.values()).map(practice::of).toList();
    }

    @GetMapping("/{type}/{seed}")
    @Operation(summary = "Get an exercise", description = "Any whole number is a seed, and always gives the same one.")
    Task task(@PathVariable String type, @PathVariable long seed) {
        return ExerciseKind.of(type).pose(seed).task();
    }

    @PostMapping("/{type}/{seed}")
    @Operation(summary = "Have an answer marked, and counted in your progress")
    Marking mark(@PathVariable String type, @PathVariable long seed, @RequestBody Answer answer) {
        ExerciseKind kind = ExerciseKind.of(type);
        Marking marking = kind.pose(seed).mark(answer);
        practice.count(kind, seed, marking.correct());
        return marking;
    }
}
