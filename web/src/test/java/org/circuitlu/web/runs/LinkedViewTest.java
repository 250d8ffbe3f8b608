package org.circuitlu.web.runs;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.circuitlu.web.runs.Fixtures.sample;
import static org.circuitlu.web.runs.RunPageTest.awaitDrawn;
import static org.circuitlu.web.runs.RunPageTest.button;
import static org.circuitlu.web.runs.RunPageTest.download;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Tab;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

/** A run's linked pictures and lanes, the tour through them, and the ways to vary a run. */
@ExtendWith(WorkbenchExtension.class)
class LinkedViewTest {
    private static void clickAt(Locator canvas, double across, double down) {
        BoundingBox box = canvas.boundingBox();
        canvas.click(new Locator.ClickOptions().setPosition(across * box.width, down * box.height));
    }

    private static Map<String, Long> drawn(Page page, String picture) throws IOException {
        String csv = new String(download(page, page.locator("#threads").getByLabel("CSV of " + picture)), UTF_8);
        return csv.lines()
                .skip(1)
                .collect(Collectors.groupingBy(
                        line -> line.substring(line.lastIndexOf(',') + 1),
                        Collectors.summingLong(line -> Long.parseLong(line.split(",")[3]))));
    }

    private static long sum(JsonNode numbers) {
        return numbers.valueStream().mapToLong(JsonNode::asLong).sum();
    }

    /** The example falls into blocks under the fast preset, and the mesh has rectangles. */
    @Test
    void eachPictureDrawsTheEntriesThatItsTableCounts(Http http, Tab tab) throws IOException {
        for (String matrix : List.of(sample("paper-example"), Fixtures.mesh(6))) {
            long id = Fixtures.run(http, matrix, Map.of("denseEntries", 0, "denseShare", 0.5, "solveSlices", 3));
            JsonNode report = http.get("/api/runs/" + id + "/report").json();
            Page page = tab.open("/runs/" + id + "#threads");
            awaitDrawn(tab, ".panel-partition", 2);
            awaitDrawn(tab, ".panel-pattern", 1);
            for (String name : List.of("L", "U")) {
                JsonNode parts = report.required("partition").required(name.equals("L") ? "lowerParts" : "upperParts");
                Map<String, Long> drawn = drawn(page, "Partition of " + name);
                assertEquals(parts.required("sparseEntries").asLong(), drawn.getOrDefault("sparse-block", 0L));
                assertEquals(sum(parts.required("rectangleEntries")), drawn.getOrDefault("rectangle", 0L));
                assertEquals(sum(parts.required("triangleEntries")), drawn.getOrDefault("triangle", 0L));
            }
            Map<String, Long> factors = drawn(page, "The factors");
            assertEquals(report.at("/matrix/entries").asLong(), factors.get("entry"));
            assertEquals(
                    report.required("factorEntries").asLong(), factors.get("entry") + factors.getOrDefault("fill", 0L));
        }
    }

    @Test
    void theTwinRepivotsInOneClickAndItsPicturesAreLinkedInOneView(Tab tab) throws IOException {
        Page page = tab.open("/");
        assertThat(page.locator("#paper-matrices a")).hasCount(56);
        assertThat(page.locator("a:text-is('G2_circuit')"))
                .hasAttribute("href", "https://sparse.tamu.edu/AMD/G2_circuit");
        page.click(".tile:has-text('twin')");
        Locator status = page.locator(".linked-status");
        assertThat(status).containsText("failed at row 6");
        assertThat(page.locator(".findings")).containsText("1 re-pivoted");
        awaitDrawn(tab, "#threads", 6);
        for (String part : List.of(".linked-controls", ".linked-panels", ".panel-lanes", ".linked-status")) {
            assertThat(page.locator(part)).isInViewport(new LocatorAssertions.IsInViewportOptions().setRatio(1));
        }

        clickAt(page.locator(".panel-pattern canvas"), 0.5, 0.97);
        assertThat(status).hasText("Chosen: row 10, in level 1 of the EGraph and 8 of the ETree.");
        clickAt(page.locator(".panel-partition canvas").first(), 0.5, 0.97);
        assertThat(status).containsText("Slice 2 of L, from P1 to P2");

        page.click("#threads button[value=checked]");
        assertThat(page.locator(".panel-lanes h3")).containsText("Checked");
        page.getByLabel("Time in the call").press("End");
        Map<String, Long> byThread = drawn(page, "The factors");
        assertEquals(30, byThread.get("series-3") + byThread.get("series-6"));
        page.getByLabel("Time in the call").press("Home");
        assertEquals(Map.of("border", 30L), drawn(page, "The factors"));

        page.getByLabel("Deciding chain").check();
        assertThat(status).containsText("decided the call's length");
        button(page, "Show 1").click();
        assertThat(status).containsText(Pattern.compile("Thread \\d waited"));
    }

    @Test
    void theTourLeadsThroughAPartitionThatTheSolveUsed(Http http, Tab tab) {
        long id = Fixtures.run(http, Fixtures.mesh(8), Map.of("preset", "paper", "threads", 2, "denseEntries", 0));
        Page page = tab.open("/runs/" + id + "?tour=1#threads");
        for (String stop : List.of("The pattern", "The EGraph", "The ETree")) {
            assertThat(page.locator(".tour")).containsText(stop);
            button(page, "Next").click();
        }
        assertThat(page.locator(".linked-status")).containsText("Slice 2 of L");
        assertThat(page.locator(".panel-lanes h3")).containsText("Solve");
        tab.checkAccessibility();
        button(page, "Next").click();
        assertThat(page.locator(".panel-pattern .legend")).containsText("Thread 0");
        button(page, "Done").click();
        assertThat(page.locator(".tour")).hasCount(0);
    }

    @Test
    void aRunIsChangedAndComparedFromItsPage(Http http, Tab tab) {
        long id = Fixtures.run(http, Fixtures.mesh(4), Map.of("alpha", 5, "blocks", false, "threads", 1));
        Page page = tab.open("/runs/" + id);
        page.click("#change");
        assertThat(page.locator("#run-form [name=alpha]")).hasValue("5");
        page.check("[name=blocks]");
        page.fill("#run-form [name=threads]", "");
        page.fill("[name=solveSlices]", "3");
        page.click("#run-form [type=submit]");
        assertThat(page.locator("h1")).hasText("matrix, fast, α = 5, m = 3");

        button(page, "Paper against fast").click();
        assertThat(page.locator("#differences")).containsText("Presetpaperfast");
        assertThat(page.locator("#patterns canvas")).hasCount(6);
    }

    @Test
    void aSweepCanBeRunAgain(Http http) {
        List<Long> matrices = List.of(Fixtures.upload(http, Fixtures.mesh(2)));
        long first = http.post(
                        "/api/experiments",
                        Map.of("kind", "threshold", "matrices", matrices, "options", Map.of("repeats", 1)))
                .expect(202)
                .id();

        long second = http.post("/api/experiments/" + first + "/again", "")
                .expect(202)
                .id();

        JsonNode again = http.awaitFinished("/api/experiments/" + second);
        assertEquals("ε = 1", again.at("/measures/0/columns/3").asString());
        assertEquals(
                1,
                http.get("/api/runs/" + again.at("/runs/3/id"))
                        .json()
                        .at("/options/pivotThreshold")
                        .asDouble());
        assertTrue(again.at("/runs/0/id").asLong()
                > http.get("/api/experiments/" + first).json().at("/runs/3/id").asLong());
    }

    /** Thread 1 comes last to the barrier, and thread 0 then holds up its last row. */
    @Test
    void theDecidingChainCrossesToTheThreadThatWasWaitedFor(Tab tab) {
        Object chain = tab.open("/runs").evaluate("""
                async () => {
                  const {decidingChain} = await import('/js/runs/chain.js');
                  const span = (thread, activity, startNanos, endNanos, row, awaitedThread) => ({thread, activity,
                    startNanos, endNanos, row, awaitedThread, task: {firstRow: row, endRow: row + 1}});
                  const spans = [
                    span(0, 'work', 0, 2, 0), span(0, 'barrier-wait', 2, 11, null, 1), span(0, 'work', 11, 20, 2),
                    span(0, 'barrier-wait', 20, 26, null, 1),
                    span(1, 'barrier-wait', 1, 3), span(1, 'work', 3, 10, 1), span(1, 'barrier-wait', 10, 11),
                    span(1, 'work', 11, 12, 3), span(1, 'dependency-wait', 12, 21, 2, 0), span(1, 'work', 21, 25, 3),
                    span(1, 'barrier-wait', 25, 26)];
                  return decidingChain({threads: 2, spans}).map(link => `${link.span.thread}:${link.endNanos}`).join(' ');
                }""");

        assertEquals("0:1 1:3 1:10 0:11 0:20 1:21 1:25 0:26", chain);
    }

    @Test
    void aRatioOfTimesSaysSlowerOrFaster(Tab tab) {
        Object words = tab.open("/runs")
                .evaluate("async () => [7.76, 0.5, 1].map((await import('/js/shared/format.js')).pace)");

        assertEquals(List.of("7.76× slower", "2× faster", "as fast"), words);
    }

    @Test
    void theSimulatorPromisesNoGainWhereTheSolverSeesTooLittleWork(Http http) {
        String run = "/api/runs/" + Fixtures.run(http, Fixtures.mesh(30), Map.of("maxThreads", 2));
        assertTrue(http.get(run + "/report").text().contains("too little work"));

        for (JsonNode point : http.get(run + "/schedule").json().required("byThreads")) {
            assertTrue(
                    point.required("seconds").asDouble()
                            >= point.required("workSeconds").asDouble(),
                    point::toString);
        }
    }
}
