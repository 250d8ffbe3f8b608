package org.circuitlu.web.runs;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.circuitlu.web.runs.Fixtures.sample;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Tab;
import org.circuitlu.web.testing.Workbench;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

@ExtendWith(WorkbenchExtension.class)
class RunPageTest {
    /** Axes and labels are grey, so only data gives a canvas strongly coloured pixels. */
    private static final String HAS_COLOUR = """
            canvas => {
              if (!canvas.width) return false;
              const {data} = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
              let coloured = 0;
              for (let k = 0; k < data.length; k += 4) {
                const [r, g, b, a] = data.subarray(k, k + 4);
                if (a > 200 && Math.max(r, g, b) - Math.min(r, g, b) > 70) coloured++;
              }
              return coloured > 20;
            }""";

    private static FilePayload file(String name, String content) {
        return new FilePayload(name, "text/plain", content.getBytes(UTF_8));
    }

    static Locator button(Page page, String text) {
        return page.locator("button:text-is('" + text + "'):visible");
    }

    private static void awaitReport(Page page) {
        assertThat(page.locator("#sections a").first()).isVisible();
    }

    static void awaitDrawn(Tab tab, String section, int canvases) {
        tab.waitUntil("[...document.querySelectorAll('%s canvas')].filter(%s).length >= %d"
                .formatted(section, HAS_COLOUR, canvases));
    }

    static byte[] download(Page page, Locator link) throws IOException {
        Download download = page.waitForDownload(link::click);
        return Files.readAllBytes(download.path());
    }

    @Test
    void anUploadIsRunDrawnAndFoundAgainAfterARestart(Tab tab) {
        try (Workbench own = Workbench.start()) {
            Page page = tab.open(own.url("/runs"));
            assertThat(page.locator("#no-runs")).isVisible();
            tab.open(own.url("/matrices"));
            page.setInputFiles("#matrix-files", file("grid.mtx", Fixtures.mesh(12)));
            page.fill("#run-form [name=threads]", "2");
            page.click("#run-form [type=submit]");
            awaitReport(page);
            String summary = page.textContent("#summary");

            page.navigate("about:blank");
            own.restart();
            tab.open(own.url("/runs"));
            page.click("a:text-is('grid, fast, 2 threads')");

            assertThat(page.locator("#summary")).hasText(summary);
            assertThat(page.locator(".findings")).containsText("Limited by");
            Map.of("#summary", 1, "#stages", 4, "#ordering", 1, "#threads", 4)
                    .forEach((section, canvases) -> awaitDrawn(tab, section, canvases));
            tab.checkAccessibility();
            page.navigate("about:blank");
        }
    }

    @Test
    void theFormSendsOptionsARightHandSideAndASequence(Http http, Tab tab) {
        Page page = tab.open("/matrices/" + Fixtures.upload(http, sample("paper-example")));
        assertThat(page.locator("#run-form [type=submit]")).isEnabled();
        page.click("summary:text('All options')");
        page.click("summary:text('Right-hand side and sequence')");
        page.check("[name=preset][value=paper]");
        assertThat(page.locator("[name=blocks]")).not().isChecked();
        page.selectOption("[name=ordering]", "natural");
        page.fill("[name=repeats]", "2");
        page.setInputFiles("[name=steps]", file("weak.mtx", sample("paper-example-repivot")));
        page.setInputFiles("[name=rhs]", file("b.txt", "1\n2\n"));
        tab.expectConsoleError("status of 400");
        page.click("#run-form [type=submit]");
        assertThat(page.locator("#run-refusal")).containsText("10 rows");
        tab.checkAccessibility();

        page.setInputFiles("[name=rhs]", file("b.txt", "1\n".repeat(10)));
        page.click("#run-form [type=submit]");
        awaitReport(page);

        JsonNode run =
                http.get("/api/runs/" + page.getAttribute("#run", "data-run")).json();
        assertEquals(
                "{\"preset\":\"paper\",\"ordering\":\"natural\",\"repeats\":2}",
                run.required("options").toString());
        assertThat(page.locator("#downloads")).containsText("1, uploaded");
        assertThat(page.locator("#sequence tbody tr")).hasCount(1);
        awaitDrawn(tab, "#sequence", 2);
        page.click("#threads button[value=repivot]");
        assertThat(page.locator("#threads .notice")).containsText("failed at row 6");
        assertThat(page.locator("#threads .notice")).containsText("rows 6, 8, 9 and 10 again");
    }

    @Test
    void thePicturesAnswerAndKeepTheirStateInTheAddress(Http http, Tab tab) throws IOException {
        Page page = tab.open("/runs/" + Fixtures.run(http, sample("paper-example"), Map.of("ordering", "natural")));
        awaitDrawn(tab, "#stages", 4);
        page.getByLabel("Zoom in on 4.").click();
        assertThat(page.locator("#stages .pattern-readout").first()).not().containsText("Rows 1–10");
        page.locator(".panel-levels canvas").first().click(new Locator.ClickOptions().setPosition(50, 60));
        assertThat(page.locator(".linked-status")).hasText("EGraph level 1: 4 rows.");
        button(page, "Re-pivot (provoked)").click();
        assertThat(page.locator(".linked-status")).containsText("computed again");
        page.fill("[aria-label=Level]", "2");
        page.waitForURL(Pattern.compile("view="));

        page.reload();
        assertThat(page.locator(".linked-status")).hasText("EGraph level 2: 3 rows.");
        assertThat(page.locator("#threads .notice")).containsText("Provoked.");
        page.locator(".panel-lanes canvas").press("+");
        assertThat(button(page, "Reset zoom")).isVisible();

        String levels = new String(download(page, page.getByLabel("CSV of EGraph levels")), UTF_8);
        assertEquals(
                List.of("4", "3", "2", "1"),
                levels.lines().skip(1).map(line -> line.split(",")[1]).toList());
        assertEquals('P', download(page, page.getByLabel("PNG of Timeline"))[1]);
        assertTrue(new String(download(page, page.getByText("Solution x")), UTF_8).startsWith("%%MatrixMarket"));

        assertThat(page.locator("#partition")).containsText("300,000");
        button(page, "Run again with lower thresholds").click();
        assertThat(page.locator("#partition table")).hasCount(2);
        awaitDrawn(tab, ".panel-partition", 2);
        assertThat(page.locator("h1")).containsText("dense entries 0");
    }

    @Test
    void aWaitingRunShowsItsPlaceAndCanBeCancelledRenamedAndDeleted(Http http, Tab tab, Workbench workbench)
            throws Exception {
        long id;
        Page page = tab.page();
        try (AutoCloseable hold = Fixtures.holdQueue(workbench)) {
            id = Fixtures.start(http, Fixtures.upload(http, Fixtures.SINGULAR), Map.of());
            tab.open("/runs/" + id);
            assertThat(page.locator("#progress")).containsText("behind 1 job");
            tab.checkAccessibility();
            button(page, "Cancel").click();
            assertThat(page.locator("#notices")).containsText("cancelled");
        }
        for (String control : List.of("#rename", "#edit-tags")) {
            page.click(control);
            page.fill("dialog input", "<b>bold</b>");
            button(page, "Save").click();
            assertThat(page.locator("dialog")).hasCount(0);
        }
        assertThat(page.locator("#badges a")).hasText("<b>bold</b>");
        page.reload();
        assertThat(page.locator("h1")).hasText("<b>bold</b>");

        assertThat(page.locator("#badges a")).isVisible();
        page.click("#delete");
        page.click("dialog .danger");
        page.waitForURL("**/runs");
        http.get("/api/runs/" + id).problem(404);
    }

    @Test
    void matricesWithNoSolutionSayWhyAndShowWhatIsKnown(Http http, Tab tab) {
        Page page = tab.open("/runs/" + Fixtures.run(http, Fixtures.PATTERN, Map.of()));
        assertThat(page.locator("#notices")).containsText("pattern with no values");
        awaitDrawn(tab, "#threads", 3);

        tab.open("/runs/" + Fixtures.run(http, Fixtures.REAL + "2 2 2\n1 1 1\n2 1 1\n", Map.of()));
        assertThat(page.locator("#notices")).containsText("structurally singular");
        awaitDrawn(tab, "#stages", 1);

        tab.open("/runs/" + Fixtures.run(http, Fixtures.SINGULAR, Map.of()));
        assertThat(page.locator("#notices")).containsText("numerically singular");
        awaitDrawn(tab, "#stages", 4);
    }

    @Test
    void oneClickShowsARecoveryBesideThePapersWrongAnswer(Tab tab) {
        Page page = tab.open("/");
        page.click(".tile:has-text('Growth matrix')");

        assertThat(page.locator("#notices .good")).containsText("fast: recovered");
        assertThat(page.locator("#notices .bad")).containsText("paper: do not use x");
        assertThat(page.locator("#figures")).containsText("Largest error in x");
        assertThat(page.locator("main")).not().containsText("singular");
    }

    @Test
    void aLinkToTheLastSectionStaysThereWhileThePanelAboveItGrows(Http http, Tab tab) {
        Page page = tab.open("/runs/" + Fixtures.run(http, sample("paper-example"), Map.of()) + "#downloads");
        awaitDrawn(tab, "#simulator", 2);
        assertThat(page.locator("#downloads h2")).isInViewport();
    }

    @Test
    void aHundredThousandLevelsFitAHundredBars(Tab tab) {
        Object facts = tab.open("/runs").evaluate("""
                async () => {
                  const {levelSeries} = await import('/js/runs/level-bins.js');
                  const bins = levelSeries(Array.from({length: 100000}, (_, k) => (k ? 2 : 500)), 777);
                  const rows = bins.reduce((sum, bin) => sum + bin.y * (bin.last - bin.first + 1), 0);
                  return [bins.length <= 120, bins[0].y, bins.some(bin => bin.first === 777), Math.round(rows)];
                }""");

        assertEquals(List.of(true, 500, true, 200_498), facts);
    }
}
