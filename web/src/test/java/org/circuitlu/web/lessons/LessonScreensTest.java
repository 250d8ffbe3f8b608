package org.circuitlu.web.lessons;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import java.util.List;
import org.circuitlu.web.testing.Await;
import org.circuitlu.web.testing.Tab;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The lessons on a phone, on a projector and on paper, and their links to runs. */
@ExtendWith(WorkbenchExtension.class)
class LessonScreensTest {
    /** Steps through a lesson, and names the steps at which something is out of view. */
    private static final String OUT_OF_VIEW = """
            () => Array.from({length: Number(document.querySelector('#scrubber').max)}, (_, k) => {
              history.replaceState = () => {};
              if (k > 0) document.querySelector('#forward').click();
              delete history.replaceState;
              const picture = [...document.querySelectorAll('.stage > section')].find(e => e.offsetHeight);
              const fits = [picture, ...document.querySelectorAll('#sentence, #forward')].every(e => {
                const box = e.getBoundingClientRect();
                return box.top >= 0 && box.bottom <= innerHeight && box.right <= innerWidth && e.scrollHeight <= e.clientHeight + 1;
              });
              return fits && picture.offsetHeight > 200 && document.documentElement.scrollWidth <= innerWidth ? [] : [k + 1];
            }).flat()""";

    @Test
    void onAPhoneTheSentenceAndNextStayBesideThePicture(Tab tab) {
        tab.page().setViewportSize(390, 750);
        for (Lesson lesson : Lesson.ALL) {
            Page page = open(tab, "/learn/" + lesson.name());
            assertEquals(List.of(), page.evaluate(OUT_OF_VIEW), lesson.name());
            assertThat(page.locator(".answer").first()).isInViewport();
        }
        tab.page().click("#menu-toggle");
        for (Locator link : tab.page().locator("#menu a").all()) {
            assertThat(link).isInViewport(new LocatorAssertions.IsInViewportOptions().setRatio(1));
        }
    }

    @Test
    void inFullScreenTheTypeGrowsWithTheScreen(Tab tab) {
        Page page = open(tab, "/learn/graphs?step=8");
        // A window in full screen cannot be resized, and the player fills one that refuses it just as well.
        page.evaluate("document.documentElement.requestFullscreen = undefined");
        page.keyboard().press("f");
        assertThat(page.locator(".site-header")).isHidden();
        List<String> texts = List.of("#sentence", "h1", "#forward", ".node text", ".axis-label", ".code li");
        List<Double> small = texts.stream()
                .map(text -> page.locator(text).first().boundingBox().height)
                .toList();
        page.setViewportSize(1920, 1080);
        for (int k = 0; k < texts.size(); k++) {
            Locator text = page.locator(texts.get(k)).first();
            double least = 1.35 * small.get(k);
            Await.until(
                    texts.get(k) + " to grow",
                    () -> ((Number) text.evaluate("e => e.getBoundingClientRect().height")).doubleValue() > least);
        }
        assertThat(page.locator("#forward")).isInViewport();
        page.keyboard().press("Escape");
        assertThat(page.locator(".site-header")).isVisible();
    }

    @Test
    void aControlReadsWhatIsShownAndThenWhatWasChosen(Tab tab) {
        int step = Frame.saying(Frame.of("solving"), "With m = 8").index() + 1;
        Page page = open(tab, "/learn/solving?step=" + step);
        assertThat(page.locator("[name=slices]").first()).hasValue("8");
        assertThat(page.locator(".cut-label")).hasCount(9);
        page.keyboard().press("Home");
        assertThat(page.locator("[name=slices]").first()).hasValue("4");
    }

    @Test
    void aHandoutHasEverySentenceAndTheAnswerApart(Tab tab) {
        for (Lesson lesson : Lesson.ALL) {
            List<Frame> frames = Frame.of(lesson.name());
            Page page = open(tab, "/learn/" + lesson.name() + "/handout");
            String sheet = page.locator(".sheet").first().textContent();
            String explanation = frames.get(0).recording().question().explanation();
            frames.forEach(frame -> assertTrue(sheet.contains(frame.text()), frame.text()));
            assertFalse(sheet.contains(explanation));
            assertThat(page.locator(".answers-sheet")).containsText(explanation);
            assertThat(page.locator(".answers-sheet")).hasCSS("break-before", "page");
            assertThat(page.locator(".sheet .cell").first()).isVisible();
        }
        tab.page().uncheck("#with-answers");
        assertThat(tab.page().locator(".answers-sheet")).isHidden();
    }

    @Test
    void aLessonLeadsToARunOfItsMatrixAndBack(Tab tab) {
        Page page = open(tab, "/learn/up-looking");
        page.click("#to-run");
        // By key, since the sections above still grow, and would move the link from under a click.
        page.locator("#lesson-links").getByText("EGraph and ETree").press("Enter");
        assertThat(page.locator("#example")).hasValue("own");
        assertTrue(page.url().endsWith(Examples.paper().fragment()), page.url());
    }

    private static Page open(Tab tab, String address) {
        Page page = tab.open(address);
        tab.waitUntil("!document.querySelector('main[aria-busy]')");
        return page;
    }
}
