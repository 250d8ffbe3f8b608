package org.circuitlu.web.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Page;
import java.util.List;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What makes the browser tests quick hides no fault from them. */
@ExtendWith(WorkbenchExtension.class)
class TabTest {
    private static final String LAST_OF_THREE_IN = """
            colour => {
              document.querySelector('main').innerHTML = '<div><p>Some text</p></div>'.repeat(3);
              document.querySelector('main').lastChild.style.background = colour;
            }""";

    @Test
    void oneFaintTextAmongItsLikeFailsTheAuditInItsTheme(Tab tab) {
        Page page = tab.open("/learn");
        for (String[] fault : new String[][] {{"#555", "light"}, {"#aaa", "dark"}}) {
            page.evaluate(LAST_OF_THREE_IN, fault[0]);
            String message =
                    assertThrows(AssertionError.class, tab::checkAccessibility).getMessage();
            assertTrue(message.contains(fault[1] + ":\ncolor-contrast"), message);
        }
        page.navigate("about:blank");
    }

    @RepeatedTest(2)
    void aTabStartsWithNothingStoredAndHearsOfErrors(Tab tab) {
        Page page = tab.open("/learn");
        assertEquals(List.of(0, 0, ""), page.evaluate("[localStorage.length, sessionStorage.length, document.cookie]"));
        page.evaluate("localStorage.left = sessionStorage.left = document.cookie = 'left=over'");
        page.evaluate("reportError(new Error('uncaught'))");
        page.navigate("about:blank");
        assertThrows(AssertionError.class, tab::checkConsole);
        tab.expectConsoleError("uncaught");
    }
}
