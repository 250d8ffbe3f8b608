package org.circuitlu.web.simulations;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.web.engine.files.DurableFiles;
import org.circuitlu.web.engine.simulate.SimulationFolder;
import org.circuitlu.web.engine.simulate.SimulationSettings;
import org.circuitlu.web.ground.jobs.JobQueue;
import org.circuitlu.web.ground.jobs.JobStore;
import org.circuitlu.web.ground.tables.Names;
import org.circuitlu.web.ground.tables.Tags;
import org.circuitlu.web.simulations.Simulation.NetlistOrigin;
import org.springframework.stereotype.Component;

/** Checks a request for a simulation, and queues it. */
@Component
final class SimulationStarter {
    private final SimulationStore store;
    private final NetlistLoader netlists;
    private final JobQueue queue;

    SimulationStarter(SimulationStore store, NetlistLoader netlists, JobQueue queue) {
        this.store = store;
        this.netlists = netlists;
        this.queue = queue;
    }

    /** What to call a simulation and how to run it. A blank name stands for the netlist's title. */
    record Order(String name, List<String> tags, SimulationSettings settings) {
        Order {
            name = name.isBlank() ? "" : Names.checked(name);
            tags = Tags.checked(tags);
        }
    }

    /** Stores a netlist and queues it. One that cannot be read is refused at once, and leaves nothing behind. */
    Simulation submit(DurableFiles.Content content, String fileName, String main, Order order) {
        Integer threads = order.settings.threads();
        if (threads != null) {
            queue.checkThreads(threads);
        }
        JobStore.Preparation preparation = id -> {
            SimulationFolder folder = store.folder(id);
            DurableFiles.write(folder.netlist(), content);
            NetlistOrigin origin = new NetlistOrigin(fileName, main, folder.netlistHash());
            Netlist netlist = netlists.load(folder.netlist(), origin, order.settings);
            String name = order.name.isEmpty() ? Names.from(netlist.title(), fileName) : order.name;
            return SimulationStore.withInput(
                    JobStore.row(name, order.tags, order.settings.resolvedFor(netlist)), origin);
        };
        return store.get(store.submit(preparation, new SimulationWorker(store, netlists)));
    }

    /** Queues the same netlist again, with these options changed. */
    Simulation again(long id, SimulationSettings changes) throws IOException {
        Simulation earlier = store.get(id);
        Order order = new Order(earlier.name(), earlier.tags(), changes.over(earlier.options()));
        try (InputStream in = Files.newInputStream(store.folder(id).netlist())) {
            return submit(
                    in::transferTo,
                    earlier.netlist().fileName(),
                    earlier.netlist().main(),
                    order);
        }
    }
}
