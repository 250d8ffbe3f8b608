package org.circuitlu.web.exercises;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import com.microsoft.playwright.Page;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.circuitlu.web.lessons.storyboard.Recording;

/** Answers the exercise on a page with keys alone. */
public final class Keyboard {
    private static final int MOST_TABS = 60;

    private final Page page;

    public Keyboard(Page page) {
        this.page = page;
    }

    /** Enters the answer and has it checked. The focus must be before the exercise, or in it. */
    public void answer(Task task, Answer answer) {
        assertThat(page.locator(".exercise .task")).hasText(task.text());
        switch (task.kind()) {
            case FILL -> markFill(answer);
            case RESTART ->
                Arrays.stream(answer.numbers())
                        .forEach(row -> press(".answer:nth-child(" + (row + 1) + ") input", " "));
            case LANES -> {
                for (int thread = 0; thread < answer.lanes().length; thread++) {
                    for (int row : answer.lanes()[thread]) {
                        press("[aria-label='Row " + (row + 1) + " on thread " + thread + "']", "Enter");
                    }
                }
            }
            default -> {
                for (int k = 0; k < answer.numbers().length; k++) {
                    String select = ".choosers label:nth-of-type(" + (k + 1) + ") select";
                    tabTo(select);
                    int downs = (Integer) page.locator(select)
                            .evaluate(
                                    "(e, value) => [...e.options].findIndex(o => o.value == value)",
                                    answer.numbers()[k]);
                    IntStream.range(0, downs).forEach(any -> page.keyboard().press("ArrowDown"));
                }
            }
        }
        press(".exercise > button.primary", "Enter");
        assertThat(page.locator(".marking .notice")).isVisible();
    }

    public void press(String selector, String key) {
        tabTo(selector);
        page.keyboard().press(key);
    }

    private void markFill(Answer answer) {
        tabTo(".fill-grid input");
        Recording.Place at = new Recording.Place(0, 0);
        for (Recording.Place place : answer.places()) {
            move(place.row() - at.row(), "ArrowDown", "ArrowUp");
            move(place.column() - at.column(), "ArrowRight", "ArrowLeft");
            page.keyboard().press(" ");
            at = place;
        }
    }

    private void move(int steps, String forward, String back) {
        IntStream.range(0, Math.abs(steps)).forEach(any -> page.keyboard().press(steps > 0 ? forward : back));
    }

    private void tabTo(String selector) {
        for (int tabs = 0; tabs < MOST_TABS; tabs++) {
            String key = (String) page.evaluate("""
                    selector => document.activeElement.matches(selector) ? ''
                      : document.activeElement.compareDocumentPosition(document.querySelector(selector)) & Node.DOCUMENT_POSITION_FOLLOWING ? 'Tab' : 'Shift+Tab'""", selector);
            if (key.isEmpty()) {
                return;
            }
            page.keyboard().press(key);
        }
        fail("The Tab key does not reach " + selector);
    }
}
