package org.circuitlu.web.schedules;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.circuitlu.io.MatrixMarket;
import org.circuitlu.web.runs.RunStore;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Tab;
import org.circuitlu.web.testing.Workbench;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

@ExtendWith(WorkbenchExtension.class)
class RunSimulatorTest {
    @Test
    void aRunsPageSimulatesItAndDrawsMeasuredRunsOnTop(Http http, Tab tab) throws IOException {
        long matrix = upload(http, 21);
        long run = run(http, matrix, Map.of("threads", 2, "denseEntries", 100, "repeats", 1));
        run(http, matrix, Map.of("threads", 1, "ordering", "natural", "repeats", 1));
        Page page = tab.open("/runs/" + run);
        Locator panel = page.locator("#simulator");
        assertThat(panel).containsText("No run has these options on one thread");

        panel.getByText("Measure on 1 thread").click();
        assertThat(panel).containsText("one-thread time of run");
        assertThat(panel.locator(".legend").first()).containsText("Measured");
        JsonNode study = http.get("/api/runs/" + run + "/schedule").expect(200).json();
        assertEquals(2, study.get("measured").size());
        JsonNode single = http.get("/api/runs/" + study.at("/measured/1/runId")).json();
        assertEquals(
                single.at("/report/times/checked/median").asDouble(),
                study.at("/byThreads/0/seconds").asDouble(),
                1e-12);

        panel.locator("[name=threads]").fill("64");
        panel.locator("[name=mode]").selectOption("pipeline");
        page.keyboard().press("Enter");
        assertThat(panel.locator(".stats")).containsText("on 64 threads");
        assertThat(panel.locator(".stats")).containsText("0 of");
        panel.locator("[name=graph]").selectOption("solve");
        panel.locator("[name=slices]").selectOption("2");
        page.reload();
        assertThat(panel).containsText("Simulated solve as m changes");
        assertThat(panel.locator("[name=slices]")).hasValue("2");
    }

    @Test
    void aPatternIsSimulatedWithoutTimesAndADamagedFileIsReported(Http http, Workbench workbench) throws IOException {
        String pattern = "%%MatrixMarket matrix coordinate pattern general\n3 3 4\n1 1\n2 2\n3 1\n3 3\n";
        long matrix =
                http.upload("/api/matrices", "pattern.mtx", pattern).expect(201).id();
        long run = run(http, matrix, Map.of("preset", "paper", "ordering", "natural"));
        String url = "/api/runs/" + run + "/schedule";
        JsonNode study = http.get(url + "?threads=2&barrierNanos=0").expect(200).json();
        assertEquals(2, study.at("/schedule/levels").asInt());
        assertTrue(study.at("/notes/0").asString().contains("counts as a nanosecond"));

        Files.writeString(
                workbench
                        .bean(RunStore.class)
                        .attachment(run, SimulatorExtension.NAME)
                        .orElseThrow(),
                "x");
        assertTrue(http.get(url).problem(409).contains("Run it again"));
        http.get("/api/runs/0/schedule").problem(404);
    }

    private static long upload(Http http, int side) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        MatrixMarket.write(TestMatrices.mesh(side), file);
        return http.upload("/api/matrices", "mesh.mtx", file.toByteArray())
                .expect(201)
                .id();
    }

    private static long run(Http http, long matrix, Map<String, Object> options) {
        long id = http.post("/api/matrices/" + matrix + "/runs", options)
                .expect(202)
                .id();
        assertEquals("done", http.awaitFinished("/api/runs/" + id).get("status").asString());
        return id;
    }
}
