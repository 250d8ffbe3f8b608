package org.circuitlu.web.runs;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.circuitlu.web.engine.measure.RunFolder;
import org.circuitlu.web.engine.measure.RunFolder.Indices;
import org.circuitlu.web.engine.pattern.PatternQuery;
import org.circuitlu.web.engine.pattern.PatternWindow;
import org.circuitlu.web.engine.report.SpanTable;
import org.circuitlu.web.engine.report.Timeline;
import org.circuitlu.web.ground.http.NotFoundException;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.core.io.InputStreamResource;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What the pictures of a run are drawn from. Indices are positions in the permuted matrix, from 0. */
@RestController
@RequestMapping("/api/runs/{id}")
@Tag(name = "Runs")
final class RunPictureApi {
    private final RunStore runs;

    /** The rows from {@code start} up to but without {@code end}. */
    record DiagonalBlock(int start, int end) {}

    /** A part that was cut in two; its rows from {@code separator} on lie between the halves. */
    record Dissection(int start, int separator, int end, int depth) {}

    record Outlines(List<DiagonalBlock> blocks, List<Dissection> dissections) {}

    RunPictureApi(RunStore runs) {
        this.runs = runs;
    }

    @GetMapping("/patterns/{stage:matched|ordered|factors|lower}")
    @Operation(
            summary = "Get a window of the pattern at a stage: matched, ordered or factors",
            description = "lower is L alone if the run has several blocks and stored it, and otherwise the factors.")
    PatternWindow pattern(@PathVariable long id, @PathVariable String stage, @ParameterObject PatternQuery query)
            throws IOException {
        RunResults results = RunResults.of(runs, id);
        Path file = results.folder().pattern(RunFolder.Stage.valueOf(stage.toUpperCase(Locale.ROOT)));
        if (stage.equals("lower") && !Files.exists(file)) {
            file = results.folder().pattern(RunFolder.Stage.FACTORS);
        }
        if (!Files.exists(file)) {
            throw results.lacking("ordering");
        }
        return PatternWindow.read(file, query);
    }

    @GetMapping("/outlines")
    @Operation(summary = "Get the diagonal blocks of more than one row, and the separators of the dissection")
    Outlines outlines(@PathVariable long id) throws IOException {
        RunResults results = RunResults.of(runs, id);
        int[] starts = results.indices(Indices.BLOCK_START);
        int[] cuts = results.indices(Indices.SEPARATORS);
        return new Outlines(
                IntStream.range(1, starts.length)
                        .filter(k -> starts[k] - starts[k - 1] > 1)
                        .mapToObj(k -> new DiagonalBlock(starts[k - 1], starts[k]))
                        .toList(),
                IntStream.iterate(0, k -> k + 3 < cuts.length, k -> k + 4)
                        .mapToObj(k -> new Dissection(cuts[k], cuts[k + 1], cuts[k + 2], cuts[k + 3]))
                        .toList());
    }

    @GetMapping("/levels/{graph:egraph|etree}")
    @Operation(summary = "Get the rows in some levels of the egraph or the etree")
    int[] rowsOfLevels(
            @PathVariable long id,
            @PathVariable String graph,
            @Parameter(description = "The first level, from 0") @RequestParam int first,
            @Parameter(description = "The last level; the first by default") @RequestParam(required = false) @Nullable
                    Integer last)
            throws IOException {
        int[] levels = levelsOfRows(id, graph);
        int highest = last == null ? first : last;
        return IntStream.range(0, levels.length)
                .filter(row -> levels[row] >= first && levels[row] <= highest)
                .toArray();
    }

    @GetMapping("/row-levels/{graph:egraph|etree}")
    @Operation(summary = "Get each row's level in the egraph or the etree")
    int[] levelsOfRows(@PathVariable long id, @PathVariable String graph) throws IOException {
        return RunResults.of(runs, id).indices(graph.equals("egraph") ? Indices.EGRAPH_LEVELS : Indices.ETREE_LEVELS);
    }

    @GetMapping("/timelines/{call}")
    @Operation(summary = "Get every span of a traced call whose timeline has allSpans")
    @ApiResponse(responseCode = "200", content = @Content(schema = @Schema(implementation = SpanTable.class)))
    ResponseEntity<InputStreamResource> spans(@PathVariable long id, @PathVariable String call) throws IOException {
        RunFolder folder = RunResults.of(runs, id).folder();
        if (!folder.hasSpans(call)) {
            throw new NotFoundException("Run " + id + " has no more spans of '" + call + "' than its timelines give.");
        }
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_JSON)
                .body(new InputStreamResource(folder.openSpans(call)));
    }

    @GetMapping("/timelines")
    @Operation(summary = "Get each traced call, with every thread's spans and totals")
    List<Timeline> timelines(@PathVariable long id) {
        return runs.timelines(id);
    }
}
