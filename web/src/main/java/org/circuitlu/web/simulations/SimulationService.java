package org.circuitlu.web.simulations;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.web.platform.DurableFiles;
import org.circuitlu.web.runs.JobQueue;
import org.circuitlu.web.simulations.Simulation.NetlistOrigin;
import org.springframework.stereotype.Service;

/** Starts, stops and deletes simulations. They share the queue of the runs, so that no timing disturbs another. */
@Service
final class SimulationService {
    static final int LONGEST_NAME = 200;

    private final SimulationStore store;
    private final NetlistLoader netlists;
    private final JobQueue queue;

    SimulationService(SimulationStore store, NetlistLoader netlists, JobQueue queue) {
        this.store = store;
        this.netlists = netlists;
        this.queue = queue;
    }

    /** One line of a user's text that fits the database. */
    static String oneLine(String text) {
        String line = text.replaceAll("\\p{Cc}+", " ").strip();
        boolean splitsAPair = line.length() > LONGEST_NAME && Character.isLowSurrogate(line.charAt(LONGEST_NAME));
        return line.substring(0, Math.min(line.length(), LONGEST_NAME - (splitsAPair ? 1 : 0)));
    }

    /** Stores a netlist and queues it. One that cannot be read is refused at once, and leaves nothing behind. */
    Simulation submit(InputStream content, String fileName, String main, String name, SimulationSettings settings)
            throws IOException {
        queue.checkRoom(1);
        Integer threads = settings.threads();
        if (threads != null) {
            queue.checkThreads(threads);
        }
        long id = store.nextId();
        boolean stored = false;
        try {
            MessageDigest digest = sha256();
            DurableFiles.write(store.netlistFile(id), out -> content.transferTo(new DigestOutputStream(out, digest)));
            NetlistOrigin origin =
                    new NetlistOrigin(fileName, main, HexFormat.of().formatHex(digest.digest()));
            Netlist netlist = netlists.load(store.netlistFile(id), origin);
            String title = oneLine(name.isBlank() ? netlist.title() : name);
            store.insert(id, title.isEmpty() ? fileName : title, origin, settings.resolvedFor(netlist));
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
        NetlistOrigin origin = earlier.netlist();
        try (InputStream in = Files.newInputStream(store.netlistFile(id))) {
            return submit(in, origin.fileName(), origin.main(), earlier.name(), changes.over(earlier.options()));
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

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256.", e);
        }
    }
}
