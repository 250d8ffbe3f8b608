package org.circuitlu.web.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.ColorScheme;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.core.io.ClassPathResource;

/** A browser tab that remembers console errors and can audit and photograph its page. */
public final class Tab {
    /** Long, so that a busy machine does not fail a test. */
    private static final int TIMEOUT_MILLIS = 60_000;

    private static final Path SCREENSHOTS = Path.of("target", "screenshots");

    /** Lets scripts repaint and colour transitions end. */
    private static final String SETTLE = """
            async () => {
              await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
              document.getAnimations().filter(a => a instanceof CSSTransition).forEach(a => a.finish());
            }""";

    private static final String AUDIT = """
            async options => (await axe.run({resultTypes: ['violations'], preload: false, ...options})).violations
              .filter(v => v.impact === 'serious' || v.impact === 'critical')
              .flatMap(v => v.nodes.slice(0, 5).map(n => `${v.id} at ${n.target}: ${n.failureSummary}`))
              .join('\\n')""";

    private final BrowserContext context;
    private final Supplier<Workbench> shared;
    private final Page page;
    private final List<String> errors = new ArrayList<>();
    private final List<String> expectedErrors = new ArrayList<>();

    Tab(BrowserContext context, Supplier<Workbench> shared) {
        this.context = context;
        this.shared = shared;
        context.setDefaultTimeout(TIMEOUT_MILLIS);
        PlaywrightAssertions.setDefaultAssertionTimeout(TIMEOUT_MILLIS);
        context.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                errors.add(message.text() + " (" + message.location() + ")");
            }
        });
        context.onWebError(error -> errors.add(error.error()));
        page = context.newPage();
    }

    public Page page() {
        return page;
    }

    /** Goes to a path of the shared workbench, or to a whole URL such as {@code workbench.url("/runs")}. */
    public Page open(String pathOrUrl) {
        page.navigate(pathOrUrl.startsWith("/") ? shared.get().url(pathOrUrl) : pathOrUrl);
        return page;
    }

    /** Waits until a JavaScript expression is truthy. */
    public void waitUntil(String expression) {
        Await.until(expression, () -> (Boolean) page.evaluate("Boolean(" + expression + ")"));
    }

    /** Lets console errors with this text pass. Chromium logs one for each refused request: "status of 400". */
    public void expectConsoleError(String text) {
        expectedErrors.add(text);
    }

    /** Fails on a serious or critical axe-core violation in the page as it is now, in either theme. */
    public void checkAccessibility() {
        if (page.isClosed() || page.url().equals("about:blank")) {
            return;
        }
        if (!(Boolean) page.evaluate("'axe' in window")) {
            page.evaluate(axeSource() + "\n;0");
        }
        inBothThemes(theme -> {
            // Only colours change with the theme.
            String options = theme.equals("dark") ? "{runOnly: ['color-contrast']}" : "{}";
            String violations = (String) page.evaluate("(" + AUDIT + ")(" + options + ")");
            assertTrue(violations.isEmpty(), "Accessibility of " + page.url() + ", " + theme + ":\n" + violations);
        });
    }

    /** With -Dscreenshots, writes the whole page, 1280 wide, to target/screenshots/NAME-light.png and NAME-dark.png. */
    public void screenshots(String name) {
        photographIfWanted(name, true);
    }

    /** As {@link #screenshots}, but only the 1280 x 720 that are in view. */
    public void viewportScreenshots(String name) {
        photographIfWanted(name, false);
    }

    void checkConsole() {
        List<String> unexpected = errors.stream()
                .filter(error -> expectedErrors.stream().noneMatch(error::contains))
                .toList();
        assertTrue(unexpected.isEmpty(), "Console errors:\n" + String.join("\n", unexpected));
    }

    void recordFailure(String test) {
        errors.forEach(error -> System.err.println("Console error: " + error));
        try {
            photograph("failed-" + test, true);
        } catch (PlaywrightException e) {
            System.err.println("No screenshot of the failure: " + e.getMessage());
        }
    }

    void close() {
        context.close();
    }

    /** Pictures are for people to look at: they assert nothing, and are slow to take. */
    private void photographIfWanted(String name, boolean wholePage) {
        if (Boolean.getBoolean("screenshots")) {
            inBothThemes(theme -> photograph(name + "-" + theme, wholePage));
        }
    }

    private void photograph(String name, boolean wholePage) {
        page.screenshot(
                new Page.ScreenshotOptions().setFullPage(wholePage).setPath(SCREENSHOTS.resolve(name + ".png")));
    }

    private void inBothThemes(Consumer<String> action) {
        for (ColorScheme scheme : List.of(ColorScheme.DARK, ColorScheme.LIGHT)) {
            page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
            page.evaluate(SETTLE);
            action.accept(scheme.name().toLowerCase(Locale.ROOT));
        }
    }

    private static String axeSource() {
        try {
            return new ClassPathResource("axe.min.js").getContentAsString(StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
