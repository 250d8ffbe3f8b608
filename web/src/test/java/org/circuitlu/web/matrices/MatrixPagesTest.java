package org.circuitlu.web.matrices;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.circuitlu.web.matrices.MatrixTexts.SMALL;
import static org.circuitlu.web.matrices.MatrixTexts.store;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.circuitlu.io.Vectors;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.intake.MatrixContent;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Tab;
import org.circuitlu.web.testing.Workbench;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(WorkbenchExtension.class)
class MatrixPagesTest {
    private static final int SAMPLES = 8;

    private static final String DROP = """
            files => {
              const dataTransfer = new DataTransfer();
              for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
              document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true}));
            }""";

    private static final String IS_DRAWN = """
            [...document.querySelectorAll('%s')].filter(canvas => canvas.getContext('2d')
              .getImageData(0, 0, canvas.width, canvas.height).data.some(byte => byte > 0)).length >= %d""";

    @Test
    void anUploadIsRunAndFoundAgainAfterARestart(Tab tab) throws IOException {
        try (Workbench own = Workbench.start()) {
            Page page = tab.open(own.url("/matrices"));
            assertThat(page.locator("#gallery-count")).containsText("None yet");
            tab.waitUntil(IS_DRAWN.formatted("#samples canvas", SAMPLES));
            tab.checkAccessibility();

            byte[] grid = MatrixTexts.grid(12).getBytes(StandardCharsets.UTF_8);
            page.setInputFiles("#matrix-files", new FilePayload("grid.mtx", "text/plain", grid));
            assertThat(page.locator("h1")).hasText("grid");
            page.locator("main button.primary").click();
            page.waitForURL(Pattern.compile("/runs/\\d+"));
            awaitRunCharts(tab);

            page.navigate("about:blank");
            Path leftOver = Files.writeString(own.dataFolder().resolve("matrices/999.matrix"), "an interrupted upload");
            own.restart();
            assertFalse(Files.exists(leftOver));

            tab.open(own.url("/")).locator("#recent-runs a[href^='/runs/']").click();
            awaitRunCharts(tab);
            page.navigate("about:blank");
        }
    }

    @Test
    void aSampleOpensInOneClickAndTheThemeIsRemembered(Tab tab) {
        Page page = tab.open("/");
        page.click("#theme-toggle");
        page.getByLabel("Only the matrix: The paper's example").click();

        assertThat(page.locator("h1")).hasText("The paper's example");
        assertThat(page.locator("html")).hasAttribute("data-theme", "dark");
        assertThat(page.locator(".origin")).containsText("synthetic");
        page.click("#theme-toggle");
        assertThat(page.locator("#theme-toggle")).hasAttribute("aria-pressed", "false");
        tab.open("/");
        assertThat(page.locator("#samples .tile")).hasCount(SAMPLES);
    }

    @Test
    void droppedFilesEachReportTheirResultAndCanBeSearched(Tab tab) {
        tab.expectConsoleError("status of 400");
        Page page = tab.open("/matrices?q=dropped");
        assertThat(page.locator("#gallery-count")).containsText("0 matrices found");
        page.evaluate(
                DROP,
                Map.of(
                        "dropped one.mtx",
                        SMALL,
                        "dropped two.mtx",
                        MatrixTexts.COMPLEX,
                        "dropped bad.mtx",
                        SMALL.replace("70", "nan")));

        assertThat(page.locator("#uploads .good")).hasCount(2);
        assertThat(page.locator("#uploads .bad")).containsText("line 9");
        assertThat(page.locator("#gallery .tile")).hasCount(2);
        page.fill("#search", "dropped TWO");
        assertThat(page.locator("#gallery .tile")).hasCount(1);
        assertThat(page.locator("#gallery .badge")).hasText("complex");
        assertThat(page).hasURL(Pattern.compile("q=dropped\\+TWO"));
        tab.waitUntil(IS_DRAWN.formatted("#gallery canvas", 1));
    }

    @Test
    void aMatrixIsRenamedAnnotatedAndDeleted(Http http, Tab tab) {
        String markup = "<img src=x onerror=alert(1)> & co";
        long id = store(http, "plain", SMALL);
        Page page = tab.open("/matrices/" + id);
        assertThat(page.locator(".stats")).containsText("Stored zeros1");

        page.click("#rename-matrix");
        page.fill("dialog input", markup);
        page.keyboard().press("Enter");
        assertThat(page.locator("h1")).hasText(markup);
        page.fill("#matrix-notes", "\n</textarea>checked");
        page.click("#notes-form button");
        assertThat(page.locator("#toasts")).containsText("saved");
        page.reload();
        assertThat(page.locator("h1")).hasText(markup);
        assertThat(page.locator("#matrix-notes")).hasValue("\n</textarea>checked");

        page.locator("#matrix-notes").pressSequentially("unsaved");
        List<String> questions = new ArrayList<>();
        page.onceDialog(dialog -> {
            questions.add(dialog.type());
            dialog.dismiss();
        });
        page.evaluate("setTimeout(() => location.assign('/runs'))");
        page.waitForCondition(() -> questions.contains("beforeunload"));

        page.click("#delete-matrix");
        page.locator("dialog[open]").press("Escape");
        assertThat(page.locator("dialog")).hasCount(0);
        http.get("/api/matrices/" + id).expect(200);
        page.click("#delete-matrix");
        page.click("dialog[open] button.danger");
        assertThat(page.locator("h1")).hasText("Matrices");
        http.get("/api/matrices/" + id).expect(404);
    }

    @Test
    void theViewerZoomsFromBinsToValuesAndKeepsItsViewInTheUrl(Http http, Tab tab) throws IOException {
        Page page = tab.open("/matrices/" + store(http, "grid", MatrixTexts.grid(60)));
        Locator canvas = page.locator(".pattern canvas");
        Locator readout = page.locator(".pattern-readout");
        assertThat(readout).containsText("Rows 1–3,600, columns 1–3,600; bins of");

        canvas.dblclick();
        page.mouse().wheel(0, -600);
        page.mouse().move(0, 0);
        assertThat(readout).containsText("single entries");

        page.fill("#go-to-row", "1000");
        page.keyboard().press("Enter");
        assertThat(readout).hasText("Row 1,000, column 1,000: 4.5");
        page.keyboard().press("ArrowRight");
        assertThat(readout).hasText("Row 1,000, column 1,001: -1");
        page.keyboard().press("ArrowRight");
        assertThat(readout).hasText("Row 1,000, column 1,002: no entry");

        page.getByText("Magnitude").click();
        assertThat(page).hasURL(Pattern.compile("view=994,994,11"));
        page.reload();
        assertThat(readout).containsText("Rows 995–1,005");
        assertThat(page.locator("#matrix-pattern .legend")).containsText("|value|");
        Path csv = page.waitForDownload(
                        () -> page.getByLabel("CSV of Pattern of A").click())
                .path();
        assertTrue(Files.readAllLines(csv).contains("1000,1001,1,1,0,-1,,entry"));
        Path png = page.waitForDownload(
                        () -> page.getByLabel("PNG of Size of the values").click())
                .path();
        assertEquals("PNG", new String(Files.readAllBytes(png), 1, 3, StandardCharsets.US_ASCII));

        canvas.press("0");
        assertThat(readout).containsText("Rows 1–3,600");
        tab.screenshots("matrix");
    }

    @Test
    void rowsOfACircuitAreNamed(Workbench workbench, Tab tab) {
        SparseMatrix a = SparseMatrix.fromRows(2, new int[] {0, 1, 2}, new int[] {0, 1}, new double[] {2, 0});
        MatrixContent content = new MatrixContent(a, Vectors.none(2), List.of("v(in)", "v(out)"));
        long id = workbench.bean(MatrixStore.class).add("named", "A test", content, List.of("A note."));

        Page page = tab.open("/matrices/" + id);
        assertThat(page.locator(".pattern-readout")).containsText("single entries");
        page.fill("#go-to-row", "2");
        page.keyboard().press("Enter");
        assertThat(page.locator(".pattern-readout")).hasText("Row 2 (v(out)), column 2: 0 (stored zero)");
        assertThat(page.locator(".import-notes")).hasText("A note.");
    }

    @Test
    void whatCannotBeSolvedIsDrawnAndExplained(Http http, Tab tab) {
        Map<String, String> explanations = Map.of(
                MatrixTexts.RECTANGULAR, "not square",
                MatrixTexts.SINGULAR, "Only 2 of its 3 rows",
                MatrixTexts.PATTERN, "no values");
        explanations.forEach((text, explanation) -> {
            Page page = tab.open("/matrices/" + store(http, "odd", text));
            assertThat(page.locator("main > .notice")).containsText(explanation);
            tab.waitUntil(IS_DRAWN.formatted(".pattern canvas", 1));
        });

        tab.expectConsoleError("status of 404");
        assertThat(tab.open("/matrices/0").locator("main")).containsText("There is no matrix 0.");
    }

    private static void awaitRunCharts(Tab tab) {
        // The page reloads when the run ends, which a locator survives and a script does not.
        assertThat(tab.page().locator(".chart canvas").nth(2)).isVisible();
        tab.waitUntil(IS_DRAWN.formatted(".chart canvas", 3));
    }
}
