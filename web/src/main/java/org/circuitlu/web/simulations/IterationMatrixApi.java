package org.circuitlu.web.simulations;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.LinkedHashMap;
import java.util.Map;
import org.circuitlu.web.ground.http.NotFoundException;
import org.circuitlu.web.ground.jobs.JobQueue;
import org.circuitlu.web.ground.owners.Person;
import org.circuitlu.web.matrices.MatrixStore;
import org.circuitlu.web.simulations.Replay.ReplayState;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/simulations/{id}/iterations/{number}/matrix")
@Tag(name = "Simulations")
final class IterationMatrixApi {
    /** Beyond this many requests, the oldest that has ended is forgotten. Its matrix stays. */
    private static final int REMEMBERED = 200;

    private final SimulationStore store;
    private final NetlistLoader netlists;
    private final MatrixStore matrices;
    private final JobQueue queue;

    /** Guarded by this object's monitor. */
    private final Map<String, Replay> replays = new LinkedHashMap<>();

    IterationMatrixApi(SimulationStore store, NetlistLoader netlists, MatrixStore matrices, JobQueue queue) {
        this.store = store;
        this.netlists = netlists;
        this.matrices = matrices;
        this.queue = queue;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(
            summary = "Store an iteration's matrix, with its right-hand side and the names of its rows",
            description = "The simulation runs again up to that iteration, in the queue.")
    synchronized ReplayState request(@PathVariable long id, @PathVariable long number) {
        Simulation simulation = store.get(id);
        long iterations = simulation.results().newton().iterations();
        if (number < 1 || number > iterations) {
            throw new NotFoundException(
                    "The simulation has the iterations 1 to " + iterations + ", not " + number + ".");
        }
        String key = key(id, number);
        Replay earlier = replays.get(key);
        if (earlier == null || earlier.ended()) {
            queue.checkRoom(1);
            if (replays.size() >= REMEMBERED) {
                replays.values().stream().filter(Replay::ended).findFirst().ifPresent(replays.values()::remove);
            }
            Replay replay = new Replay(simulation, number, store, netlists, matrices);
            replays.put(key, replay);
            queue.submit(key, replay);
        }
        return state(id, number);
    }

    @GetMapping
    @Operation(summary = "Get the status of that request, and then the matrix's id")
    synchronized ReplayState state(@PathVariable long id, @PathVariable long number) {
        Replay replay = replays.get(key(id, number));
        if (replay == null) {
            throw new NotFoundException("This matrix has not been asked for. POST to this address first.");
        }
        return replay.state(queue.progress(key(id, number)));
    }

    @PostMapping("/cancel")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Cancel that request")
    ReplayState cancel(@PathVariable long id, @PathVariable long number) {
        queue.cancel(key(id, number));
        return state(id, number);
    }

    private static String key(long id, long number) {
        return "simulation-" + id + "-iteration-" + number + "-for-"
                + Person.current().id();
    }
}
