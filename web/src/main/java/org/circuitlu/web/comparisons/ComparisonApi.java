package org.circuitlu.web.comparisons;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import org.circuitlu.web.comparisons.Comparer.Subject;
import org.circuitlu.web.comparisons.ComparisonStore.Member;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.http.ConflictException;
import org.circuitlu.web.ground.tables.Names;
import org.circuitlu.web.matrices.MatrixStore;
import org.circuitlu.web.runs.Run;
import org.circuitlu.web.runs.RunStore;
import org.circuitlu.web.simulations.SimulationStore;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Comparisons")
final class ComparisonApi {
    /** As many as there are colours to tell them apart. */
    private static final int MOST_RUNS = 8;

    private final ComparisonStore comparisons;
    private final RunStore runs;
    private final MatrixStore matrices;
    private final SimulationStore simulations;

    ComparisonApi(ComparisonStore comparisons, RunStore runs, MatrixStore matrices, SimulationStore simulations) {
        this.comparisons = comparisons;
        this.runs = runs;
        this.matrices = matrices;
        this.simulations = simulations;
    }

    record NewComparison(
            String name,
            @Nullable List<Long> runs,

            @Schema(description = "In place of runs") @Nullable
            List<Long> simulations) {
        NewComparison {
            name = Names.checked(name);
        }
    }

    record ComparisonEdit(String name) {
        ComparisonEdit {
            name = Names.checked(name);
        }
    }

    @GetMapping("/api/compare")
    @Operation(
            summary = "Compare two to eight runs",
            description = "A change in a time is within the noise when the middle halves of the two runs' samples"
                    + " overlap, or their medians are within 5 %.")
    Comparison compare(
            @Parameter(description = "Run ids, the baseline first, as 3,5,8") @RequestParam("runs") List<Long> ids) {
        return new Comparer(subjects(ids)).compare();
    }

    @PostMapping("/api/comparisons")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Save a comparison of runs, or of simulations, under a name")
    SavedComparison save(@RequestBody NewComparison request) {
        if (request.simulations() != null) {
            if (request.runs() != null) {
                throw new BadRequestException("Give either runs or simulations, not both.");
            }
            List<Long> ids = checked(request.simulations(), "simulations");
            ids.forEach(simulations::get);
            return comparisons.addOfSimulations(request.name(), ids);
        }
        List<Member> members = subjects(request.runs()).stream()
                .map(run -> new Member(run.id(), ""))
                .toList();
        return comparisons.add(request.name(), null, members);
    }

    @GetMapping("/api/comparisons")
    @Operation(summary = "List the saved comparisons and experiments, newest first")
    List<SavedComparison> list() {
        return comparisons.list();
    }

    @GetMapping("/api/comparisons/{id}")
    @Operation(summary = "Get the name and the runs of a saved comparison or experiment")
    SavedComparison get(@PathVariable long id) {
        return comparisons.get(id);
    }

    @PatchMapping("/api/comparisons/{id}")
    @Operation(summary = "Rename a saved comparison or experiment")
    SavedComparison rename(@PathVariable long id, @RequestBody ComparisonEdit edit) {
        comparisons.rename(id, edit.name());
        return comparisons.get(id);
    }

    @DeleteMapping("/api/comparisons/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Move a saved comparison or experiment to the bin, but not its runs")
    void delete(@PathVariable long id) {
        comparisons.delete(id);
    }

    @PostMapping("/api/comparisons/{id}/restore")
    @Operation(summary = "Take a saved comparison or experiment out of the bin")
    SavedComparison restore(@PathVariable long id) {
        comparisons.restore(id);
        return comparisons.get(id);
    }

    private List<Subject> subjects(@Nullable List<Long> ids) {
        return checked(ids, "runs").stream().map(this::subject).toList();
    }

    private static List<Long> checked(@Nullable List<Long> ids, String what) {
        if (ids == null
                || ids.size() < 2
                || ids.size() > MOST_RUNS
                || ids.stream().anyMatch(Objects::isNull)
                || new HashSet<>(ids).size() < ids.size()) {
            throw new BadRequestException("A comparison needs 2 to " + MOST_RUNS + " different " + what + ".");
        }
        return ids;
    }

    private Subject subject(long id) {
        Run run = runs.get(id);
        RunReport report = runs.report(id)
                .orElseThrow(() -> new ConflictException(
                        "Run " + id + " has no figures to compare: its status is " + run.status() + "."));
        return new Subject(id, run.name(), matrices.get(run.matrixId()), report);
    }
}
