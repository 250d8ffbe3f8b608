package org.circuitlu.web.lessons;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.circuitlu.web.lessons.storyboard.Recording;
import org.circuitlu.web.lessons.storyboard.SmallMatrix;
import org.circuitlu.web.schedules.TestMatrices;
import org.circuitlu.web.testing.Tab;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(WorkbenchExtension.class)
class LessonBrowserTest {
    /** Presses the right arrow through all steps, and reports each sentence and whatever does not fit the window. */
    private static final String STEP_THROUGH = """
            steps => Array.from({length: steps}, (_, k) => {
              // A new address costs the browser as much as the drawing, and another test follows it.
              history.replaceState = () => {};
              if (k > 0) document.body.dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowRight', bubbles: true}));
              delete history.replaceState;
              const cut = [...document.querySelectorAll('.stage > section, #side, .stage .legend, #sentence, #transport')]
                .filter(e => e.getBoundingClientRect().bottom > innerHeight
                  || e.scrollHeight > e.clientHeight + 1 || e.scrollWidth > e.clientWidth + 1)
                .map(e => ` does not fit: ${e.id || e.className}`);
              const spills = [...document.querySelectorAll('.cell text')]
                .some(text => text.getBBox().width > text.previousSibling.getBBox().width);
              if (spills) cut.push(' a number spills out of its cell');
              const nodes = [...document.querySelectorAll('.node circle')].map(circle => circle.getBBox());
              if (nodes.some((a, i) => nodes.slice(0, i).some(b => Math.hypot(a.x - b.x, a.y - b.y) < 0.9 * a.width))) {
                cut.push(' nodes overlap');
              }
              const drawn = ['.cell', '.node', '.track', '#side li, #side .answer'].every(s => document.querySelector(s));
              return document.querySelector('#sentence').textContent + cut + (drawn ? '' : ' not drawn');
            })""";

    @Test
    void everyLessonStepsFromItsStartToItsQuestionWithinTheWindow(Tab tab) {
        Page page = tab.open("/learn");
        tab.checkAccessibility();
        page.getByText("Start the first lesson").click();
        for (Lesson lesson : Lesson.ALL) {
            Recording recording = lesson.recordOn(Examples.named(lesson.example()), Map.of());
            List<String> sentences =
                    recording.steps().stream().map(Recording.Step::text).toList();
            assertThat(page.locator("h1")).hasText(lesson.title());
            assertThat(page.locator("#position")).hasText("1 of " + sentences.size());
            assertEquals(sentences, page.evaluate(STEP_THROUGH, sentences.size()));

            Locator choices = page.locator(".answer input");
            Arrays.stream(recording.question().correct())
                    .forEach(k -> choices.nth(k).check());
            page.locator("#side button.primary").click();
            assertThat(page.locator("#side .notice"))
                    .hasText("Right. " + recording.question().explanation());
            if (lesson.number() < Lesson.ALL.size()) {
                page.getByText("Next lesson").click();
            }
        }
    }

    @Test
    void everyLessonFitsTheWindowOnALargeMatrixThatNeedsPivoting(Tab tab) {
        SmallMatrix matrix =
                TestMatrices.scattered(30, new Random(3)).with(12, 12, 1e-9).with(12, 20, -1);
        String fragment = matrix.fragment();
        for (Lesson lesson : Lesson.ALL) {
            List<String> sentences = lesson.recordOn(matrix, Map.of()).steps().stream()
                    .map(Recording.Step::text)
                    .toList();
            Page page = open(tab, "/learn/" + lesson.name() + fragment);
            assertEquals(sentences, page.evaluate(STEP_THROUGH, sentences.size()));
        }
    }

    @Test
    void thePlayerPlaysScrubsAndKeepsItsPlaceInTheAddress(Tab tab) {
        Page page = open(tab, "/learn/scheduling?threads=3&example=paper");
        Locator position = page.locator("#position");
        page.keyboard().press("ArrowRight");
        page.locator("#forward").click();
        page.locator("#back").click();
        assertThat(page.locator("#sentence")).containsText("3 threads");
        assertThat(page.locator(".code [aria-current]")).containsText("first level with");
        page.locator("#speed").selectOption("5");
        page.locator("#play").click();
        assertThat(position).not().containsText("2 of");
        page.locator("#scrubber").fill("6");
        assertThat(page.locator("#play")).hasText("Play");
        String sentence = page.locator("#sentence").textContent();

        page.reload();
        assertThat(position).containsText("6 of");
        assertThat(page.locator("#sentence")).hasText(sentence);
        assertThat(page.locator(".track")).hasCount(3);
    }

    @Test
    void pointingAtARowLightsItInEveryPicture(Tab tab) {
        Page page = open(tab, "/learn/scheduling?example=paper&step=99");
        page.locator(".node[data-rows='5']").hover();
        assertThat(page.locator(".matrix-row.lit")).hasText("6");
        assertThat(page.locator(".span.work.lit text")).hasText("6");
        page.locator(".span.work[data-rows='3']").hover();
        assertThat(page.locator(".node.lit")).hasText("4");
    }

    @Test
    void aWrongPredictionIsCorrectedAndCanBeReplayed(Tab tab) {
        Page page = open(tab, "/learn/up-looking?step=99");
        page.locator(".answer input").first().check();
        page.locator("#side button.primary").click();
        assertThat(page.locator("#side .notice")).containsText("Not quite");
        assertThat(page.locator(".answer.correct")).hasText(new String[] {"3", "8", "9"});
        tab.checkAccessibility();
        page.getByText("Replay with this change").click();
        assertThat(page.locator("#sentence")).containsText("23 of A and 11 of fill");
    }

    @Test
    void anEditChangesTheLessonAndTravelsInTheLink(Tab tab) {
        Page page = open(tab, "/learn/repivoting");
        Locator sentence = page.locator("#sentence");
        page.locator("#edit").click();
        assertThat(sentence).containsText("Columns 6 and 10 were exchanged, and rows 6, 8, 9 and 10 were computed");
        setValue(page, 6, 6, "4");
        assertThat(sentence).containsText("Every pivot passed");
        setValue(page, 3, 3, "1e-9");
        assertThat(sentence).containsText("Columns 3 and 8 were exchanged");
        assertThat(page.locator("#editor [name=toggle]")).isInViewport();
        tab.checkAccessibility();

        String link = page.url();
        page.navigate("about:blank");
        open(tab, link);
        // Two steps lie between the summary and the question.
        List.of("End", "ArrowLeft", "ArrowLeft", "ArrowLeft").forEach(page.keyboard()::press);
        assertThat(sentence).containsText("Columns 3 and 8 were exchanged");
        page.getByLabel("1. Up-looking LU").click();
        assertThat(page.locator("#example")).hasValue("own");
        page.locator("#to-notes").click();
        assertThat(page.locator("#notes h2")).isInViewport();
        assertTrue(page.url().contains("#matrix="));
    }

    @Test
    void togglingAnEntryMovesFillGraphAndSchedule(Tab tab) {
        tab.expectConsoleError("status of 422");
        Page page = open(tab, "/learn/scheduling?example=paper");
        page.locator("#edit").click();
        assertThat(page.locator(".cell.fill")).hasCount(8);
        String lanes = page.locator("#lanes-panel svg").innerHTML();
        Locator entry = page.locator(".cell.entry[data-rows='3']:has(title:text('(4,1)'))");
        entry.click();
        entry.click();
        assertThat(page.locator(".cell.fill")).hasCount(6);
        assertThat(page.locator(".edge")).hasCount(8);
        assertTrue(!lanes.equals(page.locator("#lanes-panel svg").innerHTML()));

        for (String key : List.of("ArrowRight", "ArrowRight", "ArrowRight", " ")) {
            page.keyboard().press(key);
        }
        assertThat(page.locator("#sentence")).containsText("singular");
        page.keyboard().press(" ");
        assertThat(page.locator("#sentence")).containsText("speed-up");
    }

    @Test
    void anUploadedMatrixReplacesTheExample(Tab tab) {
        Page page = open(tab, "/learn/graphs#matrix=3;1,1");
        assertThat(page.locator("#toasts")).containsText("damaged");
        page.locator("#edit").click();
        byte[] file = "1 1 2\n2 1 1\n2 2 2\n3 2 1\n3 3 2\n".getBytes(StandardCharsets.UTF_8);
        page.locator("[name=file]").setInputFiles(new FilePayload("chain.txt", "text/plain", file));
        assertThat(page.locator("#sentence")).containsText("The EGraph has 3 levels");
        page.locator("[name=size]").fill("32");
        page.keyboard().press("Enter");
        assertThat(page.locator(".node")).hasCount(32);
        assertThat(page.locator("#simulator .stats")).containsText("Simulated speed");
    }

    private static Page open(Tab tab, String address) {
        Page page = tab.open(address);
        tab.waitUntil("!document.querySelector('main[aria-busy]')");
        return page;
    }

    private static void setValue(Page page, int row, int column, String value) {
        Map.of("row", row, "column", column).forEach((name, index) -> {
            page.locator("#editor [name=" + name + "]").fill(String.valueOf(index));
            page.keyboard().press("Enter");
        });
        page.locator("#editor [name=value]").fill(value);
        page.keyboard().press("Enter");
    }
}
