package org.circuitlu.web.matrices;

import java.io.IOException;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;

@Controller
final class MatrixPages {
    private final MatrixStore store;

    MatrixPages(MatrixStore store) {
        this.store = store;
    }

    @GetMapping("/")
    String home(Model model) throws IOException {
        model.addAttribute("paperMatrices", PaperMatrix.all());
        return "matrices/home";
    }

    @GetMapping("/matrices")
    String gallery() {
        return "matrices/gallery";
    }

    @GetMapping("/matrices/{id}")
    String matrix(@PathVariable long id, Model model) {
        StoredMatrix matrix = store.get(id);
        model.addAttribute("matrix", matrix).addAttribute("guesses", Guess.among(matrix.importNotes()));
        return "matrices/matrix";
    }
}
