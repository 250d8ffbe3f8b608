package org.circuitlu.web.comparisons;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.circuitlu.web.matrices.MatrixTexts.grid;
import static org.circuitlu.web.matrices.MatrixTexts.store;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.regex.Pattern;
import org.circuitlu.web.engine.JobMonitor;
import org.circuitlu.web.ground.jobs.Job;
import org.circuitlu.web.ground.jobs.JobQueue;
import org.circuitlu.web.ground.jobs.JobStatus;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Tab;
import org.circuitlu.web.testing.Workbench;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(WorkbenchExtension.class)
class ComparePagesTest {
    @Test
    void runsAreChosenComparedAndSaved(Http http, Tab tab) throws IOException {
        long matrix = store(http, "grid", grid(10));
        long one = Runs.finish(http, matrix, Map.of("name", "picked <b>one</b>", "threads", 1));
        long two = Runs.finish(http, matrix, Map.of("name", "=picked(2)", "threads", 2, "ordering", "natural"));

        Page page = tab.open("/compare");
        page.getByLabel("Search runs").fill("picked");
        assertThat(page.locator("#run-picker .check")).hasCount(2);
        page.getByLabel("picked <b>one</b>").check();
        assertThat(page.locator("#compare-runs")).isDisabled();
        page.getByLabel("=picked(2)").check();
        tab.checkAccessibility();
        page.click("#compare-runs");

        assertThat(page).hasURL(Pattern.compile("runs=" + one + "," + two));
        assertThat(page.locator("#runs li").first()).containsText("picked <b>one</b>");
        assertThat(page.locator("#differences")).containsText("Orderingautonatural");
        assertThat(page.locator("#figures tr:has-text('Factor entries') .badge.bad"))
                .isVisible();
        assertThat(page.locator("#level-charts canvas")).hasCount(2);
        assertEquals(2, page.evaluate("Chart.getChart(document.querySelector('#levels canvas')).data.datasets.length"));
        page.click("#timelines button[value=solve]");
        assertThat(page).hasURL(Pattern.compile("call=solve"));
        Path spans = page.waitForDownload(
                        () -> page.getByLabel("CSV of One traced call").click())
                .path();
        assertEquals(
                3,
                Files.readAllLines(spans).stream()
                        .filter(line -> line.contains(",solve,"))
                        .map(line -> line.substring(0, line.indexOf(",solve,")))
                        .distinct()
                        .count());
        String csv = Files.readString(page.waitForDownload(
                        () -> page.getByLabel("CSV of Every figure").click())
                .path());
        assertTrue(csv.contains("Threads used,count," + two + ",'=picked(2),2,"), csv);
        tab.checkAccessibility();
        tab.screenshots("comparison");

        page.getByText("Make baseline").click();
        assertThat(page.locator("#figures tr:has-text('Factor entries') .badge.good"))
                .isVisible();
        page.click("#save");
        page.fill("dialog input", "<i>kept</i>");
        page.keyboard().press("Enter");
        assertThat(page.locator("h1")).hasText("<i>kept</i>");

        tab.open("/compare").getByText("<i>kept</i>").click();
        assertThat(page.locator("#runs li").first()).containsText("=picked(2)");
        page.click("#delete-saved");
        page.click("dialog button.danger");
        assertThat(page.locator("h1")).hasText("Compare");
        assertTrue(http.get("/api/comparisons").json().findValuesAsString("name").stream()
                .noneMatch("<i>kept</i>"::equals));
    }

    @Test
    void differentMatricesAreWarnedOfAndAMissingRunIsNamed(Http http, Tab tab) {
        long small = Runs.finish(http, store(http, "small", grid(3)), Map.of());
        long large = Runs.finish(http, store(http, "large", grid(4)), Map.of());
        Page page = tab.open("/compare?runs=" + small + "," + large);
        assertThat(page.locator("#notices")).containsText("different matrices");
        assertThat(page.locator("#differences")).containsText("the same options");
        assertThat(page.locator("#timeline canvas")).isVisible();

        tab.expectConsoleError("status of 404");
        assertThat(tab.open("/compare?runs=" + small + ",0").locator("#notices"))
                .containsText("no run 0");
    }

    @Test
    void anExperimentStartsInOneClick(Http http, Tab tab) {
        long first = store(http, "first", grid(4));
        long second = store(http, "second", grid(5));
        Page page = tab.open("/compare?matrices=" + first + "," + second);
        page.locator("#experiments").getByText("The three factorizations").click();

        assertThat(page.locator("h1")).hasText("The three factorizations: first and 1 more");
        assertThat(page.locator("#measures")).containsText("Geometric mean");
        assertThat(page.locator("#measures .change")).hasCount(6);
        assertThat(page.locator("#experiment-runs .badge.good")).hasCount(2);
        assertThat(page.locator("#progress")).isHidden();
        tab.screenshots("experiment");
    }

    @Test
    void aWaitingExperimentCanBeCancelled(Http http, Workbench workbench, Tab tab) {
        CountDownLatch release = new CountDownLatch(1);
        workbench.bean(JobQueue.class).submit("hold", new Job() {
            @Override
            public void run(JobMonitor monitor) throws InterruptedException {
                release.await();
            }

            @Override
            public void abandon(JobStatus status, String reason) {}
        });
        try {
            Page page = tab.open("/compare?matrices=" + store(http, "waiting", grid(4)));
            page.locator("#experiments").getByText("Fill by ordering").click();
            assertThat(page.locator("#progress-text")).hasText("0 of 4 runs have ended. Waiting in the queue.");
            page.click("#cancel");
            assertThat(page.locator("#measures")).containsText("4 runs were cancelled");
        } finally {
            release.countDown();
        }
    }
}
