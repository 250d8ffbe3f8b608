package org.circuitlu.web.simulations;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.circuitlu.web.engine.simulate.IterationFile;
import org.circuitlu.web.engine.simulate.IterationFile.IterationSpan;
import org.circuitlu.web.engine.simulate.SignalFile;
import org.circuitlu.web.engine.simulate.SignalFile.Signal;
import org.circuitlu.web.engine.simulate.SimulationFolder;
import org.circuitlu.web.engine.simulate.SimulationReport;
import org.circuitlu.web.engine.simulate.SimulationReport.SweepFacts;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.http.Downloads;
import org.circuitlu.web.ground.http.NotFoundException;
import org.circuitlu.web.ground.tables.Listing;
import org.circuitlu.web.ground.tables.Paging;
import org.circuitlu.web.simulations.Waveforms.SignalTrace;
import org.circuitlu.web.simulations.Waveforms.VoltageDifference;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/** What a simulation found. */
@RestController
@RequestMapping("/api/simulations/{id}")
@Tag(name = "Simulations")
final class SimulationResultApi {
    private static final int MOST_WAVEFORMS = 16;
    private static final int OVERVIEW_BINS = 500;

    private static final String SWEEP = "One of the report's sweeps, from 1, in place of the transient";

    private final SimulationStore store;

    SimulationResultApi(SimulationStore store) {
        this.store = store;
    }

    @GetMapping("/report")
    @Operation(summary = "Download the report")
    ResponseEntity<SimulationReport> report(@PathVariable long id) {
        Simulation simulation = store.get(id);
        return Downloads.attachment(simulation.name(), "-report.json", MediaType.APPLICATION_JSON)
                .body(simulation.results());
    }

    @GetMapping("/signals")
    @Operation(summary = "List the voltages and currents, with their operating point")
    Listing<Signal> signals(
            @PathVariable long id,
            @Parameter(description = "Text to find in the name") @RequestParam(defaultValue = "") String q,
            @Parameter(description = SWEEP) @RequestParam(defaultValue = "0") int sweep,
            @ParameterObject Paging paging)
            throws IOException {
        String wanted = q.strip().toLowerCase(Locale.ROOT);
        return paging.of(signalFile(id, sweep).signals().stream()
                .filter(signal -> signal.name().contains(wanted))
                .toList());
    }

    @GetMapping("/waveforms")
    @Operation(
            summary = "Get waveforms",
            description = "Long ones are thinned to their peaks; the CSV has every point.")
    List<SignalTrace> waveforms(
            @PathVariable long id,
            @Parameter(description = "The indexes of up to 16 signals") @RequestParam List<Integer> signals,
            @Parameter(description = SWEEP) @RequestParam(defaultValue = "0") int sweep)
            throws IOException {
        if (signals.size() > MOST_WAVEFORMS) {
            throw new BadRequestException("Ask for at most " + MOST_WAVEFORMS + " waveforms at a time.");
        }
        SignalFile file = signalFile(id, sweep);
        double[] times = file.times();
        List<SignalTrace> traces = new ArrayList<>();
        for (Integer index : signals) {
            Signal signal = file.signals().stream()
                    .filter(candidate -> candidate.hasWaveform()
                            && Integer.valueOf(candidate.index()).equals(index))
                    .findFirst()
                    .orElseThrow(() -> new NotFoundException("No waveform is stored for the signal " + index + "."));
            traces.add(Waveforms.thinned(signal, times, file.waveform(signal), sweep > 0));
        }
        return traces;
    }

    @GetMapping("/outputs")
    @Operation(summary = "Download the outputs as CSV, as the simulate command writes them")
    ResponseEntity<StreamingResponseBody> outputs(
            @PathVariable long id, @Parameter(description = SWEEP) @RequestParam(defaultValue = "0") int sweep)
            throws IOException {
        SignalFile file = signalFile(id, sweep);
        Simulation simulation = store.get(id);
        SimulationReport report = simulation.results();
        SweepFacts facts = sweep == 0 ? null : report.allSweeps().get(sweep - 1);
        return Downloads.attachment(
                        simulation.name(),
                        facts == null ? ".csv" : facts.analysis().equals("ac") ? ".ac.csv" : ".dc.csv",
                        new MediaType("text", "csv", StandardCharsets.UTF_8))
                .body(stream -> {
                    Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
                    file.writeCsv(
                            out, facts == null ? "time" : facts.variables().get(0), report.allStandIns());
                    out.flush();
                });
    }

    @GetMapping("/iterations")
    @Operation(summary = "List the Newton iterations", description = "The first 200,000 are kept.")
    Listing<IterationSpan> iterations(
            @PathVariable long id,
            @Parameter(description = "Only those that re-pivoted") @RequestParam(defaultValue = "false")
                    boolean repivoted,
            @ParameterObject Paging paging)
            throws IOException {
        return paging.of(iterationsOf(id).stream()
                .filter(iteration -> !repivoted || iteration.repivots() > 0)
                .toList());
    }

    @GetMapping("/convergence")
    @Operation(summary = "Get the Newton iterations for a chart, joined into at most 500 spans")
    List<IterationSpan> convergence(
            @PathVariable long id,
            @Parameter(description = "Those of the transient, and not of the operating point")
                    @RequestParam(name = "transient", defaultValue = "false")
                    boolean inTime,
            @Parameter(description = "Those of the sweeps") @RequestParam(defaultValue = "false") boolean sweeps)
            throws IOException {
        return IterationFile.binned(
                iterationsOf(id).stream()
                        .filter(iteration -> iteration.stage().equals("transient") == inTime
                                && iteration.stage().endsWith("-sweep") == sweeps)
                        .toList(),
                OVERVIEW_BINS);
    }

    @GetMapping("/difference")
    @Operation(summary = "Get the largest difference in voltage from another simulation")
    VoltageDifference difference(@PathVariable long id, @RequestParam long baseline) throws IOException {
        return Waveforms.difference(signalFile(id, 0), signalFile(baseline, 0));
    }

    private SignalFile signalFile(long id, int sweep) throws IOException {
        if (sweep < 0 || sweep > store.get(id).results().allSweeps().size()) {
            throw new NotFoundException("Simulation " + id + " has no sweep " + sweep + ".");
        }
        return new SignalFile(store.folder(id).signals(sweep));
    }

    private List<IterationSpan> iterationsOf(long id) throws IOException {
        return IterationFile.read(withResults(id).iterations());
    }

    private SimulationFolder withResults(long id) {
        store.get(id).results();
        return store.folder(id);
    }
}
