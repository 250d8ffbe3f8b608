package org.circuitlu.web.runs;

import java.util.List;
import org.circuitlu.web.matrices.MatrixStore;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;

/** The list of runs and the page of one. Their scripts fill them from the API. */
@Controller
final class RunPages {
    private final RunStore runs;
    private final MatrixStore matrices;
    private final ObjectProvider<RunExtension> extensions;

    /** What the template needs of a {@link RunExtension}, whose own class may not be public. */
    public record Panel(String name, String title, String template) {}

    RunPages(RunStore runs, MatrixStore matrices, ObjectProvider<RunExtension> extensions) {
        this.runs = runs;
        this.matrices = matrices;
        this.extensions = extensions;
    }

    @GetMapping("/runs")
    String list() {
        return "runs/list";
    }

    @GetMapping("/runs/{id}")
    String run(@PathVariable long id, Model model) {
        Run run = runs.get(id);
        List<Panel> panels = extensions
                .orderedStream()
                .filter(extension -> runs.attachment(id, extension.name()).isPresent())
                .map(extension -> new Panel(extension.name(), extension.panelTitle(), extension.panelTemplate()))
                .toList();
        model.addAttribute("run", run);
        model.addAttribute("matrix", matrices.get(run.matrixId()));
        model.addAttribute("panels", panels);
        return "runs/run";
    }
}
