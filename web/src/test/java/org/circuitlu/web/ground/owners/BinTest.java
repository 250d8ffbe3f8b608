package org.circuitlu.web.ground.owners;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.LoadState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.circuitlu.web.testing.Belongings;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Tab;
import org.circuitlu.web.testing.Workbench;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.jdbc.core.simple.JdbcClient;

@ExtendWith(WorkbenchExtension.class)
class BinTest {
    @Test
    void everythingComesBackAsItWas(Http http) {
        Belongings things = Belongings.store(http, "binned");
        List<String> before = answers(http, things);
        for (String path : things.paths()) {
            http.delete(path).expect(204);
            http.get(path).problem(404);
            http.patch(path, Map.of("name", "changed")).problem(404);
            assertEquals(
                    "binned",
                    http.post(path + "/restore", "")
                            .expect(200)
                            .json()
                            .get("name")
                            .asString());
            assertEquals(before, answers(http, things), path);
        }
        http.post("/api/runs/999999/restore", "").problem(404);
    }

    @Test
    void aMatrixTakesItsRunsAlongButBringsBackNoneThatWasDeletedItself(Http http) {
        Belongings things = Belongings.store(http, "along");
        String matrix = "/api/matrices/" + things.matrices().get(0);
        String kept = "/api/runs/" + things.runs().get(0);
        String dropped =
                "/api/runs/" + http.post(kept + "/again", "{}").expect(202).id();
        http.delete(dropped).expect(204);
        http.delete(matrix).expect(204);
        http.delete("/api/runs/" + things.runs().get(1)).expect(204);

        assertEquals(0, http.get("/api/runs?q=along").json().get("total").asInt());
        assertFalse(http.get("/api/runs/tags").text().contains("along"));
        assertEquals(1, http.get("/api/bin").json().at("/1/runs").asInt());
        assertTrue(http.post(dropped + "/restore", "").problem(409).contains("Restore the matrix first"));
        http.post(matrix + "/restore", "").expect(200);
        http.get(kept + "/solution").expect(200);
        http.get(dropped).problem(404);
    }

    @Test
    void theBinOutlastsARestartExpiresAndIsEmptiedOnAFullDisk() throws IOException {
        try (Workbench workbench = Workbench.start()) {
            Http http = workbench.http();
            Belongings things = Belongings.store(http, "old");
            things.paths().stream()
                    .filter(path -> !path.contains("runs"))
                    .forEach(path -> http.delete(path).expect(204));
            workbench
                    .bean(JdbcClient.class)
                    .sql(
                            "UPDATE matrix SET deleted_at = DATEADD(HOUR, CASE id WHEN 1 THEN -721 ELSE -719 END, deleted_at)")
                    .update();

            workbench.restart("--circuitlu.limits.disk-reserve=100000TB");
            assertFalse(Files.exists(workbench.dataFolder().resolve("runs/1")));
            http.post("/api/matrices/1/restore", "").problem(404);
            http.post("/api/matrices/2/restore", "").expect(200);
            http.get("/api/runs/2/solution").expect(200);
            http.delete("/api/bin/matrices/2").problem(404);

            http.delete("/api/matrices/2").expect(204);
            http.delete("/api/bin").expect(204);
            assertEquals("[]", http.get("/api/bin").text());
            for (String folder : List.of("matrices", "runs", "simulations")) {
                try (Stream<Path> files = Files.list(workbench.dataFolder().resolve(folder))) {
                    assertEquals(List.of(), files.toList());
                }
            }
        }
    }

    @Test
    void aDeletionIsUndoneFromTheNextPageOrFromTheBin(Http http, Tab tab) {
        long id = http.upload("/api/matrices", "<b>undone.mtx", Belongings.MATRIX)
                .expect(201)
                .id();
        Page page = tab.open("/matrices/" + id);
        page.waitForLoadState(LoadState.NETWORKIDLE);
        page.click("#delete-matrix");
        page.click("dialog[open] button.danger");
        page.click("#toasts >> text=Undo");
        assertThat(page.locator("h1")).hasText("<b>undone");
        page.waitForLoadState(LoadState.NETWORKIDLE);

        http.delete("/api/matrices/" + id).expect(204);
        tab.open("/bin");
        assertThat(page.locator("tbody td").first()).hasText("<b>undone");
        tab.screenshots("bin");
        page.getByLabel("Restore: <b>undone").click();
        assertThat(page.locator("#toasts")).containsText("Restored");
        http.get("/api/matrices/" + id).expect(200);
    }

    private static List<String> answers(Http http, Belongings things) {
        return things.paths().stream()
                .map(path -> http.get(path).expect(200).text())
                .toList();
    }
}
