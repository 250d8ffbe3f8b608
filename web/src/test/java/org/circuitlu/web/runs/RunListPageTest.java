package org.circuitlu.web.runs;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.util.List;
import java.util.regex.Pattern;
import org.circuitlu.web.ground.jobs.JobStatus;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Tab;
import org.circuitlu.web.testing.Workbench;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(WorkbenchExtension.class)
class RunListPageTest {
    private static Locator names(Page page) {
        return page.locator("tbody a[href^='/runs/']");
    }

    @Test
    void theListIsPagedSortedAndFilteredByItsAddress(Http http, Tab tab, Workbench workbench) {
        long matrix = Fixtures.upload(http, Fixtures.PATTERN);
        for (int k = 10; k < 37; k++) {
            Fixtures.insert(
                    workbench, matrix, "run " + k, List.of(k % 9 == 0 ? "ninth" : "other"), JobStatus.CANCELLED);
        }
        Page page = tab.open("/runs?matrix=" + matrix);
        page.click(".pager button:text-is('Next')");
        assertThat(names(page)).hasText(new String[] {"run 11", "run 10"});
        page.click("#sort-name");
        assertThat(page.locator(".pager span")).hasText("1–25 of 27");
        page.selectOption("[name=tag]", "ninth");
        assertThat(names(page)).hasText(new String[] {"run 18", "run 27", "run 36"});

        page.reload();
        assertThat(names(page)).hasText(new String[] {"run 18", "run 27", "run 36"});
        page.fill("[name=q]", "run 2");
        assertThat(names(page)).hasText(new String[] {"run 27"});
        page.selectOption("[name=status]", "done");
        assertThat(page.locator("#table")).containsText("No run matches");
    }

    @Test
    void selectedRunsAreTaggedExportedImportedRunAgainAndDeleted(Http http, Tab tab, Workbench workbench) {
        long matrix = Fixtures.upload(http, Fixtures.REAL + "1 1 1\n1 1 42.4242\n");
        long first = Fixtures.insert(workbench, matrix, "<i>one</i>", List.of(), JobStatus.CANCELLED);
        long second = Fixtures.insert(workbench, matrix, "two", List.of(), JobStatus.CANCELLED);
        Page page = tab.open("/runs?matrix=" + matrix);
        page.getByLabel("Select two").check();
        assertThat(page.locator("#compare")).isDisabled();
        page.getByLabel("Select <i>one</i>").check();
        assertThat(page.locator("#compare")).isEnabled();
        assertThat(page).hasURL(Pattern.compile("selected=" + second + "," + first));

        page.click("#tag");
        page.fill("dialog input", "kept");
        page.press("dialog input", "Enter");
        assertThat(page.locator("tbody a:text-is('kept')")).hasCount(2);
        Download exported = page.waitForDownload(() -> page.click("#export"));
        tab.checkAccessibility();

        page.click("#delete");
        page.click("dialog .danger");
        assertThat(names(page)).hasCount(0);
        page.setInputFiles("#import-file", exported.path());
        assertThat(names(page)).hasText(new String[] {"two", "<i>one</i>"});

        page.getByLabel("Select two").check();
        page.click("#again");
        assertThat(page.locator("tbody .badge:text-is('done')")).hasCount(1);
    }
}
