package org.circuitlu.web.simulations;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.web.platform.DurableFiles;
import org.circuitlu.web.platform.Names;
import org.circuitlu.web.platform.Tags;
import org.circuitlu.web.runs.JobQueue;
import org.circuitlu.web.runs.RunStatus;
import org.circuitlu.web.simulations.Simulation.NetlistOrigin;
import org.springframework.stereotype.Service;

/** Starts, stops and deletes simulations. They share the queue of the runs, so that no timing disturbs another. */
@Service
final class SimulationService {
    private final SimulationStore store;
    private final NetlistLoader netlists;
    private final JobQueue queue;

    SimulationService(SimulationStore store, NetlistLoader netlists, JobQueue queue) {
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
    Simulation submit(InputStream content, String fileName, String main, Order order) throws IOException {
        queue.checkRoom(1);
        Integer threads = order.settings.threads();
        if (threads != null) {
            queue.checkThreads(threads);
        }
        long id = store.table().nextId();
        SimulationFolder folder = store.folder(id);
        boolean stored = false;
        try {
            DurableFiles.write(folder.netlist(), content::transferTo);
            NetlistOrigin origin = new NetlistOrigin(fileName, main, folder.netlistHash());
            Netlist netlist = netlists.load(folder.netlist(), origin);
            store.insert(new Simulation(
                    id,
                    order.name.isEmpty() ? Names.from(netlist.title(), fileName) : order.name,
                    order.tags,
                    RunStatus.QUEUED,
                    null,
                    false,
                    false,
                    origin,
                    order.settings.resolvedFor(netlist),
                    Instant.now(),
                    null,
                    null));
            stored = true;
        } finally {
            if (!stored) {
                store.delete(id);
            }
        }
        queue.submit(key(id), new SimulationJob(id, store, netlists));
        return get(id);
    }

    /** Queues the same netlist again, with these options changed. */
    Simulation again(long id, SimulationSettings changes) throws IOException {
        Simulation earlier = store.get(id);
        Order order = new Order(earlier.name(), earlier.tags(), changes.over(earlier.options()));
        try (InputStream in = Files.newInputStream(store.folder(id).netlist())) {
            return submit(in, earlier.netlist().fileName(), earlier.netlist().main(), order);
        }
    }

    Simulation get(long id) {
        return store.get(id).withProgress(queue.progress(key(id)).orElse(null));
    }

    void cancel(long id) {
        queue.cancel(key(store.get(id).id()));
    }

    void delete(long id) throws IOException {
        queue.cancelAndWait(key(store.get(id).id()));
        store.delete(id);
    }

    private static String key(long id) {
        return "simulation-" + id;
    }
}
