package org.circuitlu.web.classes;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.circuitlu.web.exercises.Answer;
import org.circuitlu.web.exercises.BruteForce;
import org.circuitlu.web.exercises.Keyboard;
import org.circuitlu.web.exercises.Task;
import org.circuitlu.web.testing.Belongings;
import org.circuitlu.web.testing.Classroom;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Tab;
import org.circuitlu.web.testing.Workbench;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

@ExtendWith(WorkbenchExtension.class)
class AssignmentBrowserTest {
    private static final String ADA = "<img src=x onerror=alert(1)> Ada";
    private static final String BOB = "=1+1;@Bob, \"Jr\" Ü";

    @Test
    void aTeacherAndTwoStudentsGoThroughAnAssignment(Tab tab) throws IOException {
        try (Workbench workbench = Workbench.start(Classroom.settings())) {
            Page page = tab.open(workbench.url("/class"));
            tab.checkAccessibility();
            tab.screenshots("join");
            signIn(page, "", Classroom.TEACHER_PASSWORD);
            page.fill("#new-assignment [name=name]", "Week <b>3</b>");
            for (String kind : List.of("levels", "lanes", "restart", "cuts")) {
                page.fill("[name=" + kind + "]", "0");
            }
            page.getByText("Make the assignment").click();
            assertThat(page.locator("#link")).hasText(workbench.url("/assignments/1"));
            String results = page.url();

            List<Task> adas = work(tab, workbench, ADA, true);
            assertThat(page.locator("#score")).hasText("2 of 2 answered, 2 right");
            List<Task> bobs = work(tab, workbench, BOB, false);
            assertThat(page.locator("#score")).hasText("2 of 2 answered, 1 right");
            assertNotEquals(adas.get(0).entries(), bobs.get(0).entries());
            tab.checkAccessibility();
            tab.screenshots("assignment");
            String why = page.getByText("See why in the lesson").getAttribute("href");
            tab.open(workbench.url("/assignments/1/handout"));
            assertThat(page.locator(".sheet h2")).hasCount(2);
            assertThat(page.locator(".answers-sheet")).hasCount(0);
            tab.open(workbench.url(why));
            assertThat(page.locator("#sentence")).containsText("So the parent of row 1");

            leave(page);
            tab.open(results);
            signIn(page, "", Classroom.TEACHER_PASSWORD);
            assertThat(page.locator("h1")).hasText("Week <b>3</b>");
            assertThat(page.locator("#results .student-name")).hasText(new String[] {ADA, BOB});
            assertThat(page.locator("#results .score")).hasText(new String[] {"✓", "✓", "✓", "✗"});
            tab.checkAccessibility();
            tab.screenshots("results");
            List<String> csv = Files.readAllLines(
                    page.waitForDownload(() -> page.click("#csv")).path());
            assertEquals("\uFEFFstudent,1 Mark the fill,2 Draw the ETree,answered,solved,last answer", csv.get(0));
            assertTrue(csv.get(1).startsWith(ADA + ",1,1,2,2,20"), csv.get(1));
            assertTrue(csv.get(2).startsWith("\"'=1+1;'@Bob, \"\"Jr\"\" Ü\",1,0,2,1,20"), csv.get(2));

            page.click(".score.wrong");
            assertThat(page.locator(".lead")).hasText("The answers of " + BOB + ".");
            assertThat(page.locator(".marking")).containsText("Not quite");
            page.getByText("Print").click();
            page.fill("#count", "3");
            page.keyboard().press("Enter");
            assertThat(page.locator(".answers-sheet li")).hasCount(6);
            tab.open(workbench.url("/class"));
            assertThat(page.locator("#student-list .student-name")).hasText(new String[] {ADA, BOB});
            tab.screenshots("class");
            tab.open(workbench.url("/runs"));
            assertThat(page.locator(".owner")).hasText(new String[] {BOB, ADA});
            tab.screenshots("class-runs");
            tab.open(workbench.url("/matrices/1"));
            assertThat(page.locator("#ownership")).containsText("This is the work of " + ADA);
            page.check("#share-with-class");
            assertThat(page.locator("#toasts")).containsText("Every student");
            tab.checkAccessibility();
            leave(page);
        }
    }

    /** A student follows the link, joins, and answers both exercises; the second one wrongly unless able. */
    private static List<Task> work(Tab tab, Workbench workbench, String name, boolean able) {
        leave(tab.page());
        Page page = tab.open(workbench.url("/assignments/1"));
        signIn(page, name, Classroom.CLASS_PASSWORD);
        assertThat(page.locator("#key")).isVisible();
        Http student =
                Classroom.withSecret(workbench.http(), page.locator("#key").textContent());
        page.click("#continue");
        assertThat(page.locator("#menu .account")).hasText(name);
        long matrix = student.upload("/api/matrices", "own.mtx", Belongings.MATRIX)
                .expect(201)
                .id();
        student.post("/api/matrices/" + matrix + "/runs", Map.of("repeats", 1)).expect(202);

        List<Task> tasks = Pupil.tasks(student, 1);
        Keyboard keyboard = new Keyboard(page);
        keyboard.answer(tasks.get(0), new BruteForce(tasks.get(0)).solve());
        keyboard.press(".marking button.primary", "Enter");
        Answer tree = new BruteForce(tasks.get(1)).solve();
        tree.numbers()[0] = able ? tree.numbers()[0] : -1;
        keyboard.answer(tasks.get(1), tree);
        // Now that the solution is known, it no longer counts.
        JsonNode again = student.post("/api/assignments/1/answers/1", new BruteForce(tasks.get(1)).solve())
                .expect(200)
                .json();
        assertEquals(able, again.at("/marking/correct").asBoolean());
        return tasks;
    }

    private static void signIn(Page page, String name, String password) {
        page.waitForLoadState();
        page.fill("[name=name]", name);
        page.fill("[name=password]", password);
        page.keyboard().press("Enter");
        assertThat(page.locator("#join")).isHidden();
        page.waitForLoadState();
    }

    private static void leave(Page page) {
        page.navigate("about:blank");
        page.context().clearCookies();
    }
}
