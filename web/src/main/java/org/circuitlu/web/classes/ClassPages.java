package org.circuitlu.web.classes;

import org.circuitlu.web.exercises.ExerciseKind;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;

@Controller
final class ClassPages {
    private final AssignmentStore assignments;

    ClassPages(AssignmentStore assignments) {
        this.assignments = assignments;
    }

    @GetMapping("/class")
    String overview(Model model) {
        model.addAttribute("kinds", ExerciseKind.values());
        return "classes/class";
    }

    @GetMapping("/class/assignments/{id}")
    String results(@PathVariable long id, Model model) {
        model.addAttribute("assignment", assignments.get(id));
        return "classes/results";
    }

    @GetMapping("/assignments/{id}")
    String assignment(@PathVariable long id, Model model) {
        model.addAttribute("assignment", assignments.get(id));
        return "classes/assignment";
    }

    @GetMapping("/assignments/{id}/handout")
    String handout(@PathVariable long id, Model model) {
        model.addAttribute("assignment", assignments.get(id));
        return "classes/handout";
    }
}
