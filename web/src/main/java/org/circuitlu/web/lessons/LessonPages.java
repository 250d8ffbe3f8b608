package org.circuitlu.web.lessons;

import org.circuitlu.web.lessons.storyboard.SmallMatrix;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;

/** The course's front page and the player. */
@Controller
class LessonPages {
    @GetMapping("/learn")
    String course(Model model) {
        model.addAttribute("lessons", Lesson.ALL);
        return "lessons/course";
    }

    @GetMapping("/learn/{name}")
    String lesson(@PathVariable String name, Model model) {
        model.addAttribute("lessons", Lesson.ALL);
        model.addAttribute("lesson", Lesson.named(name));
        model.addAttribute("largest", SmallMatrix.MAX_SIZE);
        return "lessons/lesson";
    }

    @GetMapping("/learn/{name}/handout")
    String handout(@PathVariable String name, Model model) {
        model.addAttribute("lesson", Lesson.named(name));
        model.addAttribute("largest", SmallMatrix.MAX_SIZE);
        return "lessons/handout";
    }
}
