package org.circuitlu.web.simulations;

import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;

@Controller
final class SimulationPages {
    private final SimulationStore store;

    SimulationPages(SimulationStore store) {
        this.store = store;
    }

    @GetMapping("/simulations")
    String start() {
        return "simulations/start";
    }

    @GetMapping("/simulations/{id}")
    String simulation(@PathVariable long id, Model model) {
        Simulation simulation = store.get(id);
        model.addAttribute("id", id);
        model.addAttribute("name", simulation.name());
        model.addAttribute("fileName", simulation.netlist().fileName());
        model.addAttribute("createdAt", simulation.createdAt());
        return "simulations/simulation";
    }
}
