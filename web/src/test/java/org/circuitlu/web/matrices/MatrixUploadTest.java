package org.circuitlu.web.matrices;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.circuitlu.web.matrices.MatrixTexts.SMALL;
import static org.circuitlu.web.matrices.MatrixTexts.store;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Response;
import org.circuitlu.web.testing.Tab;
import org.circuitlu.web.testing.Workbench;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

/** Choosing a reading, and giving a stored matrix its right-hand side. */
@ExtendWith(WorkbenchExtension.class)
class MatrixUploadTest {
    private static final String AUGMENTED = "2 1 1 5\n1 3 2 10\n3 2 4 1\n";
    private static final String LABELLED = ",in,out\nin,4,-1\nout,0,3\n";

    @Test
    void anAmbiguousTableIsRefusedWithItsReadingsAndOneCanBeChosen(Http http) {
        JsonNode problem =
                http.upload("/api/matrices", "t.txt", AUGMENTED).expect(400).json();
        assertEquals(
                List.of("augmented", "entries-complex"),
                problem.get("readings").findValuesAsString("name").subList(0, 2));

        JsonNode previews = http.upload("/api/matrices/readings", "t.txt", AUGMENTED)
                .expect(200)
                .json();
        assertEquals(9, previews.at("/0/corner").size());
        assertEquals(10, previews.at("/0/sideCorner/1/parts/0").asDouble());
        assertEquals("[2,3,7]", previews.at("/1/filledBins").toString());
        assertEquals(
                0,
                http.upload("/api/matrices/readings", "t.mtx", SMALL)
                        .expect(200)
                        .json()
                        .size());

        JsonNode facts = send(http, "/api/matrices", AUGMENTED, "augmented")
                .expect(201)
                .json()
                .get("facts");
        assertEquals(9, facts.get("entries").asInt());
        assertEquals(1, facts.get("rightHandSides").asInt());
        send(http, "/api/matrices", AUGMENTED, "sparse").expect(400);
        send(http, "/api/matrices", SMALL, "dense").expect(400);
    }

    @Test
    void aRightHandSideGoesToTheRowsOfItsNames(Http http, Workbench workbench) {
        JsonNode before =
                http.upload("/api/matrices", "g.csv", LABELLED).expect(201).json();
        long id = before.get("id").asLong();
        String url = "/api/matrices/" + id;
        assertEquals("[\"in\",\"out\"]", http.get(url + "/labels").json().toString());

        http.upload(url + "/right-hand-sides", "first.txt", "1\n2\n").expect(200);
        JsonNode after = http.upload(url + "/right-hand-sides", "g_b.csv", ",b\nout,8\nin,7\n")
                .expect(200)
                .json();
        assertNotEquals(before.get("contentHash"), after.get("contentHash"));
        String notes = after.get("importNotes").toString();
        assertTrue(notes.contains("g_b.csv") && !notes.contains("first.txt"), notes);

        http.upload(url + "/right-hand-sides", "g_b.txt", "1\n2\n3\n").expect(400);
        http.upload(url + "/right-hand-sides", "g_b.mtx", MatrixTexts.COMPLEX).expect(409);
        http.upload(url + "/right-hand-sides", "g_b.mtx", SMALL).expect(409);
        assertArrayEquals(
                new double[] {7, 8},
                workbench.bean(MatrixStore.class).load(id).rightHandSides().get(0));

        http.upload(url + "/runs", "b.txt", "7,5\n8,5\n").expect(400);
        JsonNode run =
                send(http, url + "/runs", "7,5\n8,5\n", "decimals").expect(202).json();
        assertTrue(run.get("notes").toString().contains("decimal marks"), run::toString);
        http.awaitFinished("/api/runs/" + run.get("id").asLong());
    }

    @Test
    void theWorkbenchDrawsEachReadingAndStoresTheChosenOne(Tab tab) {
        tab.expectConsoleError("status of 400");
        Page page = tab.open("/matrices");
        page.setInputFiles("#matrix-files", file("textbook.txt", AUGMENTED));
        Locator readings = page.locator("dialog .reading");
        assertThat(readings.first().locator(".side")).hasText(new String[] {"5", "10", "1"});
        assertThat(readings.nth(1).locator(".stored")).hasText(new String[] {"2+10i", "1+5i", "4+1i"});
        readings.first().click();
        tab.checkAccessibility();
        tab.viewportScreenshots("readings");
        page.click("dialog button.primary");

        assertThat(page.locator("h1")).hasText("textbook");
        assertThat(page.locator(".guess.info")).containsText("[A b], as chosen");
        assertThat(page.locator(".dropzone")).containsText("It has a right-hand side");
    }

    @Test
    void aGuessIsShownOnThePageAndCanBeUndone(Http http, Tab tab) {
        String text = "1 1 4\n2 1 1\n2 2 3\n";
        Page page = tab.open("/matrices/" + store(http, "guessed", text));
        assertThat(page.locator(".guess.warning")).containsText("could also be a dense 3 x 3 matrix");
        tab.screenshots("guess");

        page.waitForFileChooser(() -> page.click(".guess button")).setFiles(file("again.txt", text));
        page.check("dialog input[value=dense]");
        page.click("dialog button.primary");
        assertThat(page.locator("h1")).hasText("again");
        assertThat(page.locator(".guess")).containsText("a dense 3 x 3 matrix, as chosen");
    }

    @Test
    void aFileNamedForAMatrixBecomesItsRightHandSide(Http http, Tab tab) {
        tab.expectConsoleError("status of 409");
        Page page = tab.open("/matrices");
        page.setInputFiles(
                "#matrix-files", new FilePayload[] {file("paired_b.mtx", "1\n2\n3\n"), file("paired.mtx", SMALL)});
        assertThat(page.locator("h1")).hasText("paired");
        assertThat(page.locator(".import-notes")).containsText("The right-hand side is paired_b.mtx.");

        assertThat(page.locator(".stats")).isVisible();
        page.setInputFiles("#matrix-files", file("any name.txt", "4\n5\n6\n"));
        assertThat(page.locator(".import-notes")).containsText("The right-hand side is any name.txt.");

        long later = store(http, "later", SMALL);
        tab.open("/").setInputFiles("#matrix-files", file("later_rhs.csv", "1\n2\n3\n"));
        assertThat(page).hasURL(Pattern.compile("/matrices/" + later + "$"));
        assertThat(page.locator(".import-notes")).containsText("later_rhs.csv");

        tab.open("/").setInputFiles("#matrix-files", file("later_b.mtx", SMALL));
        assertThat(page.locator("h1")).hasText("later_b");
    }

    @Test
    void theRunFormAsksAboutARightHandSideWithTwoReadings(Http http, Tab tab) {
        Page page = tab.open("/matrices/" + store(http, "asked", SMALL));
        page.setInputFiles("[name=rhs]", file("b.txt", "7 4\n8 5\n9 6\n"));
        page.click("#run-form button.primary");
        page.check("dialog input[value=columns-complex]");
        assertThat(page.locator("dialog .reading:has(:checked) .side").first()).hasText("7+4i");
        page.click("dialog button.primary");
        page.waitForURL(Pattern.compile("/runs/\\d+"));
        http.awaitFinished(page.url().replaceFirst(".*/runs/", "/api/runs/"));
        tab.open("/matrices");
    }

    private static Response send(Http http, String url, String text, String reading) {
        return http.upload(url, "t.txt", text.getBytes(UTF_8), Map.of("reading", reading));
    }

    private static FilePayload file(String name, String text) {
        return new FilePayload(name, "text/plain", text.getBytes(UTF_8));
    }
}
