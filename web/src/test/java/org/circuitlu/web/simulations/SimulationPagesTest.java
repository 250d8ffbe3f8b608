package org.circuitlu.web.simulations;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Pattern;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Tab;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(WorkbenchExtension.class)
class SimulationPagesTest {
    private static final String PLOTTED =
            "[...document.querySelectorAll('#waveforms canvas')].flatMap(c => Chart.getChart(c).data.datasets)"
                    + ".filter(set => set.data.length > 100).length === ";

    @Test
    void aSampleShowsWaveformsAndIterationsAndOpensAMatrix(Tab tab) {
        Page page = tab.open("/simulations");
        button(page, "Simulate Ring oscillator").click();
        assertThat(page.locator("main")).containsText("It searched 2 times");
        page.waitForURL("**/simulations/*");
        tab.waitUntil(PLOTTED + 3);
        assertThat(page.locator("#summary")).containsText("re-pivoted in");
        assertThat(page.locator("#convergence canvas")).hasCount(4);
        page.getByLabel("Find a node").fill("i(");
        page.getByLabel("Plot i(vdd)").check();
        tab.waitUntil(PLOTTED + 4);
        page.getByLabel("Find a node").fill("");
        tab.checkAccessibility();
        tab.screenshots("simulation");

        button(page, "Transient").click();
        assertThat(page.locator("#convergence")).containsText("Each point stands for");
        page.getByLabel("Only re-pivots").check();
        page.reload();
        tab.waitUntil(PLOTTED + 4);
        Locator first = page.locator("#iteration-list tbody tr").first();
        assertThat(first).containsText("again");
        first.getByRole(AriaRole.BUTTON).click();
        page.waitForURL("**/matrices/*");
        assertThat(page.locator("h1")).containsText("Ring oscillator, 9 stages, iteration");
    }

    @Test
    void theThreeFactorizationsAreCompared(Tab tab) {
        Page page = tab.open("/simulations");
        button(page, "Edit Ring oscillator").click();
        tab.waitUntil("document.querySelector('#netlist').value.includes('.tran')");
        page.locator("#factorization").selectOption("all");
        tab.checkAccessibility();
        tab.screenshots("simulations");
        page.locator("#simulate").click();
        page.waitForURL("**/compare?simulations=*");
        tab.waitUntil("document.querySelectorAll('#charts canvas').length === 4");
        assertThat(page.locator("#figures th")).hasText(new String[] {"Figure", "Checked", "Pivoting", "Unchecked"});
        page.getByLabel("Signal", new Page.GetByLabelOptions().setExact(true)).selectOption("v(n2)");
        tab.waitUntil("Chart.getChart(document.querySelectorAll('#charts canvas')[3]).data.datasets.length === 3");
        tab.screenshots("simulations-compared");

        page.click("#save");
        page.fill("dialog input", "Table I");
        page.keyboard().press("Enter");
        assertThat(page.locator("h1")).hasText("Table I");
        Locator saved = tab.open("/compare").locator("#saved-list tr:has-text('Table I')");
        assertThat(saved).containsText("3 simulations");
        saved.locator("a").click();
        assertThat(page.locator("#figures th")).hasText(new String[] {"Figure", "Checked", "Pivoting", "Unchecked"});
    }

    @Test
    void aRefusedNetlistKeepsItsTextLinksToItsLinesAndOffersItsMatrix(Tab tab) {
        tab.expectConsoleError("status of 400");
        Page page = tab.open("/simulations");
        button(page, "Edit Rectifier").waitFor();
        page.locator("#netlist").fill(NetlistApiTest.LACKING);
        page.locator("#simulate").click();
        assertThat(page.locator(".obstacles a")).hasText(new String[] {"Line 5", "Line 6"});
        assertEquals(".model n NMOS LEVEL=54", selection(page));
        page.getByText("Line 6").click();
        assertEquals("T1 in 0 far 0 Z0=50", selection(page));
        tab.checkAccessibility();
        tab.screenshots("simulation-refused");

        button(page, "Edit Rectifier").click();
        button(page, "Cancel").click();
        assertThat(page.locator("#netlist")).hasValue(Pattern.compile("T1 in"));
        button(page, "Open its matrix").click();
        page.waitForURL("**/matrices/*");
        assertThat(page.locator(".caution")).containsText("For m1, a level 1 MOSFET stands in");
        tab.screenshots("matrix-stand-ins");
    }

    @Test
    void standInsRunOnRequestFromAFileAndSaySo(Tab tab) {
        tab.expectConsoleError("status of 400");
        Page page = tab.open("/simulations");
        button(page, "Edit Rectifier").waitFor();
        byte[] netlist = NetlistApiTest.LACKING.getBytes(StandardCharsets.UTF_16LE);
        page.locator("#netlist-file").setInputFiles(new FilePayload("mine.cir", "text/plain", netlist));
        page.locator("#simulate").click();
        page.getByText("Line 6").click();
        assertThat(page.locator("#netlist")).hasValue(NetlistApiTest.LACKING);
        button(page, "Run Newton’s method on the stand-ins").click();
        assertThat(page.locator("#summary")).containsText("not the circuit's results");
        assertThat(page.locator("#waveforms")).containsText("Voltages of the stand-ins, not of the circuit");
        tab.screenshots("simulation-stand-ins");
    }

    @Test
    void sweepsArePlottedAndTheirNetlistIsEditedAndRunAgain(Tab tab, Http http) {
        String url = SimulationApiTest.finished(http, Map.of("netlist", NetlistApiTest.AMPLIFIER));
        Page page = tab.open(url.substring("/api".length()));
        String lines = "Chart.getChart(document.querySelector('#sweep-%d canvas'))?.data.datasets.length === %d";
        tab.waitUntil(lines.formatted(1, 2) + " && " + lines.formatted(2, 1));
        assertThat(page.locator("#sweep-2")).containsText("One curve for each vcc, from 6 V to 12 V");
        page.locator("#sweep-1").getByLabel("v(e)").check();
        tab.waitUntil(lines.formatted(1, 3));
        tab.checkAccessibility();
        tab.screenshots("simulation-sweeps");
        page.getByLabel("Frequency", new Page.GetByLabelOptions().setExact(true))
                .selectOption("20");
        page.locator("#sweep-1").getByText("Open its matrix").click();
        page.waitForURL("**/matrices/*");
        assertThat(page.locator("h1")).hasText("Amplifier, 1000 Hz");

        tab.open(url.substring("/api".length())).click("#edit");
        assertThat(page.locator("#netlist")).hasValue(NetlistApiTest.AMPLIFIER);
        page.locator("#netlist").fill(SimulationApiTest.DIVIDER);
        page.locator("#simulate").click();
        assertThat(page.locator("#signals tbody tr").nth(1)).containsText("v(out)3 V");
    }

    private static Object selection(Page page) {
        return page.locator("#netlist").evaluate("e => e.value.slice(e.selectionStart, e.selectionEnd)");
    }

    @Test
    void anUploadIsNamedTaggedComparedExportedAndDeleted(Tab tab, Http http) {
        SimulationApiTest.finished(http, Map.of("netlist", SimulationApiTest.DIVIDER, "name", "<b>paired</b> one"));
        Page page = tab.open("/simulations");
        button(page, "Edit Rectifier").waitFor();
        byte[] netlist = SimulationApiTest.DIVIDER.replace("out", "<i>x").getBytes(StandardCharsets.UTF_8);
        page.locator("#netlist-file").setInputFiles(new FilePayload("mine.cir", "text/plain", netlist));
        page.locator("#simulate").click();
        page.locator("#signals table").waitFor();
        assertThat(page.locator("#signals tbody tr").nth(1)).containsText("v(<i>x)3 V");
        tab.screenshots("simulation-operating-point");
        button(page, "Rename").click();
        page.locator("dialog input").fill("<b>paired</b> two");
        page.keyboard().press("Enter");
        assertThat(page.locator("h1")).hasText("<b>paired</b> two");
        button(page, "Tags").click();
        page.locator("dialog input").fill("lecture");
        page.keyboard().press("Enter");
        page.locator("#badges a").click();
        assertThat(page.locator("#simulation-list tbody tr")).hasCount(1);

        tickBoth(tab.open("/simulations?q=paired"));
        button(page, "Compare").click();
        assertThat(page.locator("#notices")).containsText("not all the same netlist");
        tickBoth(tab.open("/simulations?q=paired"));
        tab.viewportScreenshots("simulation-list");
        Download exported = page.waitForDownload(() -> page.click("#export"));
        button(page, "Delete").click();
        page.locator("dialog")
                .getByText("Delete", new Locator.GetByTextOptions().setExact(true))
                .click();
        assertThat(page.locator("#simulation-list")).containsText("No simulation matches");
        page.setInputFiles("#import-file", exported.path());
        assertThat(page.locator("#simulation-list .badge:text-is('imported')")).hasCount(2);
    }

    @Test
    void aRunningSimulationShowsProgressAndIsCancelled(Tab tab, Http http) {
        long id = http.post("/api/simulations", Map.of("netlist", SimulationApiTest.ENDLESS))
                .id();
        try {
            Page page = tab.open("/simulations/" + id);
            tab.waitUntil("document.querySelector('#summary').textContent.includes('Transient')");
            button(page, "Cancel").click();
            assertThat(page.locator("#summary")).containsText("Cancelled");
        } finally {
            http.post("/api/simulations/" + id + "/cancel", "{}");
        }
    }

    private static void tickBoth(Page page) {
        Locator boxes = page.locator("#simulation-list tbody input");
        assertThat(boxes).hasCount(2);
        boxes.all().forEach(Locator::check);
    }

    private static Locator button(Page page, String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }
}
