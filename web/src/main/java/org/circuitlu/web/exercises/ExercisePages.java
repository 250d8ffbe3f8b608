package org.circuitlu.web.exercises;

import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;

@Controller
final class ExercisePages {
    @GetMapping("/exercises")
    String kinds() {
        return "exercises/kinds";
    }

    @GetMapping("/exercises/{type}")
    String practise(@PathVariable String type, Model model) {
        model.addAttribute("kind", ExerciseKind.of(type));
        return "exercises/practice";
    }
}
