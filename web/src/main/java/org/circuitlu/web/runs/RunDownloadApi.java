package org.circuitlu.web.runs;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.circuitlu.io.MatrixMarket;
import org.circuitlu.io.Vectors;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.intake.Cautions;
import org.circuitlu.web.engine.measure.FactorPart;
import org.circuitlu.web.engine.measure.RunFolder.Indices;
import org.circuitlu.web.engine.report.ChromeTrace;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.ground.http.Downloads;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/** A run's results as files. */
@RestController
@RequestMapping("/api/runs/{id}")
@Tag(name = "Runs")
final class RunDownloadApi {
    private static final MediaType CSV = new MediaType("text", "csv", StandardCharsets.UTF_8);
    private static final String IDENTITY =
            "L U + F = B, where B(i, j) = rowScale(i) A(row(i), column(j)) columnScale(j)"
                    + " by the run's permutations";

    private final RunStore runs;
    private final FactorDownloads factors;

    RunDownloadApi(RunStore runs, FactorDownloads factors) {
        this.runs = runs;
        this.factors = factors;
    }

    @GetMapping("/report")
    @Operation(summary = "Download the report")
    ResponseEntity<RunReport> report(@PathVariable long id) throws IOException {
        RunResults results = RunResults.of(runs, id);
        return Downloads.attachment(results.run().name(), "-report.json", MediaType.APPLICATION_JSON)
                .body(results.report());
    }

    @GetMapping("/trace")
    @Operation(summary = "Download the traced calls as Chrome trace events, which Perfetto opens")
    ResponseEntity<ChromeTrace> trace(@PathVariable long id) throws IOException {
        RunResults results = RunResults.of(runs, id);
        String name = results.run().name();
        return Downloads.attachment(name, "-trace.json", MediaType.APPLICATION_JSON)
                .body(ChromeTrace.of(name, results.folder().detailedTimelines()));
    }

    @GetMapping("/solution")
    @Operation(summary = "Download the refined x as Matrix Market, one column for each right-hand side")
    ResponseEntity<StreamingResponseBody> solution(@PathVariable long id) throws IOException {
        RunResults results = RunResults.of(runs, id);
        Vectors x = results.solutions();
        String[] comments = comments(results);
        return Downloads.attachment(results.run().name(), "-x.mtx", MediaType.APPLICATION_OCTET_STREAM)
                .body(out -> MatrixMarket.write(x, out, comments));
    }

    @GetMapping("/factors/{part:L|U|F}")
    @Operation(
            summary = "Download L, U or F as Matrix Market",
            description = IDENTITY + ". F has the entries outside the diagonal blocks. The matrix is factored again.")
    ResponseEntity<StreamingResponseBody> factor(@PathVariable long id, @PathVariable String part) throws IOException {
        RunResults results = RunResults.of(runs, id);
        FactorPart wanted = switch (part) {
            case "L" -> FactorPart.LOWER;
            case "U" -> FactorPart.UPPER;
            default -> FactorPart.OFF_DIAGONAL;
        };
        SparseMatrix factor = factors.compute(results, wanted);
        String[] comments = comments(results, part + " of " + IDENTITY);
        return Downloads.attachment(results.run().name(), "-" + part + ".mtx", MediaType.APPLICATION_OCTET_STREAM)
                .body(out -> MatrixMarket.write(factor, out, comments));
    }

    @GetMapping("/permutations")
    @Operation(summary = "Download the row, the column and their scales at each position as CSV, counted from 1")
    ResponseEntity<StreamingResponseBody> permutations(@PathVariable long id) throws IOException {
        RunResults results = RunResults.of(runs, id);
        int[] rows = results.indices(Indices.ROW_ORDER);
        int[] columns = results.indices(Indices.COLUMN_ORDER);
        Vectors scales = results.scales();
        double[] rowScale = scales.get(0);
        double[] columnScale = scales.get(1);
        return Downloads.attachment(results.run().name(), "-permutations.csv", CSV)
                .body(out -> {
                    Writer csv = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
                    csv.write("position,row,column,rowScale,columnScale\n");
                    for (int k = 0; k < rows.length; k++) {
                        csv.write((k + 1) + "," + (rows[k] + 1) + "," + (columns[k] + 1) + "," + rowScale[rows[k]] + ","
                                + columnScale[columns[k]] + "\n");
                    }
                    csv.flush();
                });
    }

    private static String[] comments(RunResults results, String... own) throws IOException {
        return Stream.concat(Cautions.among(results.report().warnings()).stream(), Stream.of(own))
                .toArray(String[]::new);
    }
}
