package org.circuitlu.web.comparisons;

import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
final class ComparePages {
    private final ComparisonStore comparisons;

    ComparePages(ComparisonStore comparisons) {
        this.comparisons = comparisons;
    }

    @GetMapping("/compare")
    String compare(@RequestParam(defaultValue = "") String runs, @RequestParam(defaultValue = "") String simulations) {
        if (!simulations.isEmpty()) {
            return "comparisons/simulations";
        }
        return runs.contains(",") ? "comparisons/comparison" : "comparisons/start";
    }

    @GetMapping("/compare/{id}")
    String saved(@PathVariable long id, Model model) {
        SavedComparison saved = comparisons.get(id);
        model.addAttribute("savedId", id);
        model.addAttribute("savedName", saved.name());
        if (saved.simulations() != null) {
            return "comparisons/simulations";
        }
        return saved.experiment() == null ? "comparisons/comparison" : "experiments/experiment";
    }
}
