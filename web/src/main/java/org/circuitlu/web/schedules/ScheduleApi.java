package org.circuitlu.web.schedules;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.circuitlu.web.ground.http.ConflictException;
import org.circuitlu.web.ground.http.NotFoundException;
import org.circuitlu.web.runs.Run;
import org.circuitlu.web.runs.RunStore;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** The schedule simulator, on a stored run. It does not wait in the queue. */
@Tag(name = "Schedule simulator")
@RestController
class ScheduleApi {
    private final RunStore runs;
    private final RunCalibrator calibrator;

    ScheduleApi(RunStore runs, RunCalibrator calibrator) {
        this.runs = runs;
        this.calibrator = calibrator;
    }

    @Operation(summary = "Simulate a run's schedule on 1 to 64 threads")
    @GetMapping("/api/runs/{id}/schedule")
    ScheduleStudy.Result ofRun(@PathVariable long id, @ParameterObject ScheduleQuery query) {
        Run run = runs.get(id);
        Path file = runs.attachment(id, SimulatorExtension.NAME)
                .orElseThrow(() -> new NotFoundException("Run " + id + " has no task graphs to simulate."));
        try (InputStream in = Files.newInputStream(file)) {
            return new ScheduleStudy(ScheduleModelFile.read(in), query, calibrator.calibrate(run, query.phase()))
                    .result();
        } catch (IOException unreadable) {
            throw new ConflictException("The task graphs of run " + id + " cannot be read. Run it again.");
        }
    }
}
