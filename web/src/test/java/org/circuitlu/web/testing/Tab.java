package org.circuitlu.web.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.ColorScheme;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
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

    /**
     * The contrast rule is most of an audit's time. A text in the normal flow that has the same type and colours as one
     * that has passed, all the way up to the root, passes too. The rule cannot judge text in an SVG, but is slow to say so.
     */
    private static final String JUDGE_LIKE_TEXTS_ONCE = """
            {
              const check = axe._audit.checks['color-contrast'];
              const judge = check.evaluate;
              const passed = new Set();
              const looks = vNode => {
                if (!vNode) return '';
                if (!vNode.looks) {
                  const s = getComputedStyle(vNode.actualNode);
                  const inFlow = ['static', 'relative'].includes(s.position) && s.transform === 'none';
                  vNode.looks = [looks(vNode.parent), s.color, s.backgroundColor, s.backgroundImage, s.opacity, s.mixBlendMode,
                    s.textShadow, s.fontSize, s.fontWeight, inFlow || Math.random()].join();
                }
                return vNode.looks;
              };
              check.evaluate = function (node, options, vNode) {
                if (node instanceof SVGElement) return undefined;
                if (passed.has(looks(vNode))) return true;
                let ratio;
                const data = given => {
                  ratio = given.contrastRatio;
                  this.data(given);
                };
                const verdict = judge.call({...this, data}, node, options, vNode);
                // Without a ratio it passed as hidden, which says nothing of its colours.
                if (verdict && ratio) passed.add(looks(vNode));
                return verdict;
              };
            }""";

    private final Supplier<Workbench> shared;
    private final Page page;
    private final List<String> errors = new ArrayList<>();
    private final List<String> expectedErrors = new ArrayList<>();
    private final Set<String> origins = new HashSet<>();

    Tab(Page page, Supplier<Workbench> shared) {
        this.page = page;
        this.shared = shared;
        page.setDefaultTimeout(TIMEOUT_MILLIS);
        PlaywrightAssertions.setDefaultAssertionTimeout(TIMEOUT_MILLIS);
        page.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                errors.add(message.text() + " (" + message.location() + ")");
            }
        });
        page.onPageError(errors::add);
        page.onFrameNavigated(frame -> {
            if (frame.url().startsWith("http")) {
                origins.add(frame.url().replaceFirst("(//[^/]*).*", "$1"));
            }
        });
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
            page.evaluate(axeSource() + "\n;" + JUDGE_LIKE_TEXTS_ONCE + ";0");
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

    /** Leaves nothing stored for the next test. */
    void close() {
        page.close();
        page.context().clearCookies();
        CDPSession browser = page.context().newCDPSession(page.context().pages().get(0));
        for (String origin : origins) {
            JsonObject what = new JsonObject();
            what.addProperty("origin", origin);
            what.addProperty("storageTypes", "local_storage");
            browser.send("Storage.clearDataForOrigin", what);
        }
        browser.detach();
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
