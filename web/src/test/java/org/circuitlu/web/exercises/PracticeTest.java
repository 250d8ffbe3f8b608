package org.circuitlu.web.exercises;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Tab;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(WorkbenchExtension.class)
class PracticeTest {
    @Test
    void everyKindIsSolvedByKeyboardAndTheProgressIsKept(Tab tab, Http http) {
        for (ExerciseKind kind : ExerciseKind.values()) {
            Task task = kind.pose(5).task();
            Page page = tab.open("/exercises/" + kind + "?seed=5");
            new Keyboard(page).answer(task, new BruteForce(task).solve());
            assertThat(page.locator(".marking .notice")).containsText("Right.");
            assertThat(page.locator("#practised")).hasText("1 of 1 right");
            tab.checkAccessibility();
            tab.screenshots("exercise-" + kind);
        }
        for (int seed : new int[] {5, 6, 7}) {
            http.post(
                            "/api/exercises/fill/" + seed,
                            ExerciseKind.FILL.pose(seed).solution())
                    .expect(200);
        }
        http.post("/api/exercises/restart/6", Answer.of()).expect(200);
        http.post("/api/exercises/cuts/6", "{}").problem(400);
        assertTrue(http.get("/api/exercises/sudoku/1").problem(400).contains("no kind of exercise"));

        Locator tiles = tab.open("/exercises").locator("#kinds p");
        assertThat(tiles).hasText(new String[] {
            "3 of 3 right, the last 3 in a row",
            "1 of 1 right",
            "1 of 1 right",
            "1 of 1 right",
            "1 of 2 right",
            "1 of 1 right"
        });
        tab.screenshots("exercises");
    }
}
