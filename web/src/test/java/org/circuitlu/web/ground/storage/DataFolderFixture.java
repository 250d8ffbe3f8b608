package org.circuitlu.web.ground.storage;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Response;
import org.circuitlu.web.testing.Workbench;
import org.springframework.core.io.ClassPathResource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Writes a data folder through the HTTP API, and zips it with the answers that this release gives about it. */
final class DataFolderFixture {
    /** Each path's answer: JSON, text, or null where only success is promised. */
    static final String ANSWERS = "answers.json";

    private static final String RECTIFIER = """
            Half-wave rectifier
            V1 in 0 SIN(0 5 1k)
            D1 in out diode
            R1 out 0 1k
            C1 out 0 1u
            .model diode D
            .tran 50u 2m
            .end
            """;

    private final Http http;
    private final List<String> lasting = new ArrayList<>();
    private final List<String> recomputed = new ArrayList<>();

    private DataFolderFixture(Http http) {
        this.http = http;
    }

    static void write(Path zip) throws IOException {
        try (Workbench workbench = Workbench.start()) {
            DataFolderFixture fixture = new DataFolderFixture(workbench.http());
            fixture.fill();
            Files.writeString(
                    workbench.dataFolder().resolve(ANSWERS), fixture.answers().toString());
            workbench.stop();
            zip(workbench.dataFolder(), zip);
        }
    }

    static void unzip(InputStream zip, Path folder) throws IOException {
        try (ZipInputStream in = new ZipInputStream(zip)) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                Path file = folder.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(in, file);
            }
        }
    }

    private void fill() throws IOException {
        String banner = "%%MatrixMarket matrix coordinate ";
        long example = matrix("example.mtx", sample("matrices/paper-example.mtx"));
        long repivot = matrix("repivot.mtx", sample("matrices/paper-example-repivot.mtx"));
        long complex = matrix("complex.mtx", banner + "complex general\n2 2 3\n1 1 0 1\n1 2 1 0\n2 2 1 1\n");
        long singular = matrix("singular.mtx", banner + "real general\n2 2 4\n1 1 1\n1 2 1\n2 1 1\n2 2 1\n");
        long pattern = matrix("pattern.mtx", banner + "pattern symmetric\n2 2 3\n1 1\n2 1\n2 2\n");
        http.patch("/api/matrices/" + example, Map.of("name", "Größe <10>", "notes", "Two\nlines"))
                .expect(200);

        long fast = solvedRun(example, Map.of("name", "Fast", "tags", List.of("lecture"), "repivotPercent", 5));
        long paper = solvedRun(
                example,
                Map.of(
                        "preset",
                        "paper",
                        "ordering",
                        "natural",
                        "threads",
                        2,
                        "denseEntries",
                        5,
                        "sequence",
                        List.of(repivot)));
        solvedRun(complex, Map.of());
        run(singular, Map.of(), "failed");
        run(pattern, Map.of(), "done");

        long comparison = http.post("/api/comparisons", Map.of("name", "Presets", "runs", List.of(fast, paper)))
                .expect(201)
                .id();
        lasting.add("/api/comparisons/" + comparison);
        recomputed.addAll(List.of("/compare/" + comparison, "/api/compare?runs=" + fast + "," + paper));

        long id = http.post("/api/simulations", Map.of("netlist", RECTIFIER, "tags", List.of("lecture")))
                .expect(202)
                .id();
        String simulation = "/api/simulations/" + id;
        assertEquals("done", http.awaitFinished(simulation).get("status").asString());
        Stream.of("", "/netlist", "/signals", "/outputs", "/iterations")
                .forEach(part -> lasting.add(simulation + part));
        recomputed.addAll(List.of(
                "/simulations/" + id, simulation + "/convergence", "/api/simulations/export?simulations=" + id));

        long pivoting = http.post(simulation + "/again", Map.of("factorization", "pivoting"))
                .expect(202)
                .id();
        http.awaitFinished("/api/simulations/" + pivoting);
        http.post("/api/comparisons", Map.of("name", "Factorizations", "simulations", List.of(id, pivoting)))
                .expect(201);

        lasting.addAll(List.of("/api/matrices", "/api/runs", "/api/runs/tags", "/api/comparisons", "/api/simulations"));
    }

    private long matrix(String name, String text) {
        long id = http.upload("/api/matrices", name, text).expect(201).id();
        Stream.of("", "/file", "/pattern").forEach(part -> lasting.add("/api/matrices/" + id + part));
        recomputed.add("/matrices/" + id);
        return id;
    }

    private long run(long matrix, Map<String, Object> options, String status) {
        long id = http.post("/api/matrices/" + matrix + "/runs", options)
                .expect(202)
                .id();
        assertEquals(status, http.awaitFinished("/api/runs/" + id).get("status").asString());
        lasting.add("/api/runs/" + id);
        recomputed.add("/runs/" + id);
        return id;
    }

    private long solvedRun(long matrix, Map<String, Object> options) {
        long id = run(matrix, options, "done");
        String run = "/api/runs/" + id;
        Stream.of(
                        "/solution",
                        "/trace",
                        "/timelines",
                        "/outlines",
                        "/patterns/matched",
                        "/patterns/ordered",
                        "/patterns/factors")
                .forEach(part -> lasting.add(run + part));
        Stream.of("/factors/L", "/permutations", "/schedule").forEach(part -> recomputed.add(run + part));
        recomputed.add("/api/runs/export?runs=" + id);
        return id;
    }

    private JsonNode answers() {
        ObjectNode answers = JsonMapper.shared().createObjectNode();
        lasting.forEach(path -> answers.set(path, answer(http.get(path).expect(200))));
        for (String path : recomputed) {
            http.get(path).expect(200);
            answers.putNull(path);
        }
        return answers;
    }

    static JsonNode answer(Response response) {
        return response.header("Content-Type").contains("json")
                ? response.json()
                : JsonMapper.shared().valueToTree(response.text());
    }

    private static String sample(String name) throws IOException {
        return new ClassPathResource("samples/" + name).getContentAsString(StandardCharsets.UTF_8);
    }

    private static void zip(Path folder, Path zip) throws IOException {
        Files.createDirectories(zip.getParent());
        try (Stream<Path> files = Files.walk(folder);
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                out.putNextEntry(new ZipEntry(folder.relativize(file).toString().replace('\\', '/')));
                Files.copy(file, out);
            }
        }
    }
}
