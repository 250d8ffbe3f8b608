package org.circuitlu.web.runs;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.circuitlu.web.platform.Imported;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/** The routes that carry runs from one workbench to another. */
@RestController
@RequestMapping("/api/runs")
@Tag(name = "Runs")
final class RunTransferApi {
    private final RunExport exporter;
    private final RunImport importer;

    RunTransferApi(RunExport exporter, RunImport importer) {
        this.exporter = exporter;
        this.importer = importer;
    }

    @GetMapping("/export")
    @Operation(summary = "Download runs, with their matrices, as one file")
    ResponseEntity<StreamingResponseBody> export(
            @Parameter(description = "Ids, as in 1,2,3") @RequestParam List<Long> runs) {
        ExportManifest manifest =
                exporter.plan(runs.stream().filter(Objects::nonNull).toList());
        List<String> names = manifest.runs().stream().map(Run::name).toList();
        return ExportManifest.FORMAT.download(names, manifest, zip -> exporter.write(manifest, zip));
    }

    @PostMapping(path = "/import", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(
            summary = "Add the runs of an exported file",
            description = "Runs and matrices that are already here are not added again.")
    Imported importRuns(@RequestParam MultipartFile file) throws IOException {
        return importer.add(file);
    }
}
