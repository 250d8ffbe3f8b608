package org.circuitlu.web.testing;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** The machine's own Chromium, started once for all tests. */
final class Chromium implements AutoCloseable {
    /** In order of preference. The headless shell draws the same pages, without a browser's window around them. */
    private static final List<String> NAMES = List.of(
            "chromium-headless-shell",
            "chrome-headless-shell",
            "chromium",
            "chromium-browser",
            "google-chrome",
            "chrome.exe");

    private static final List<String> USUAL_PLACES = List.of(
            "/Applications/Chromium.app/Contents/MacOS/Chromium",
            "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
            "C:/Program Files/Google/Chrome/Application/chrome.exe");

    /**
     * Chromium would draw an address bar for each test, as a web page that costs more than most of ours. A second list
     * of features replaces Playwright's, so this one repeats those that steady a test or keep it off the network.
     */
    private static final List<String> FLAGS = List.of(
            "--disable-gpu",
            // A page lives for a second or two, which does not repay the slowest compiler.
            "--js-flags=--no-turbofan --min-semi-space-size=64 --single-threaded-gc",
            // Fewer processes have less to say to each other.
            "--in-process-gpu",
            "--renderer-process-limit=1",
            "--disable-site-isolation-trials",
            "--enable-features=NetworkServiceInProcess2",
            "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,InitialWebUI,"
                    + "SpareRendererForSitePerProcess,AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,"
                    + "PaintHolding,HttpsUpgrades,Translate,LensOverlay,AimEnabled,MediaRouter,DialMediaRouteProvider,"
                    + "GlobalMediaControls,OptimizationHints,NetworkTimeServiceQuerying");

    /** A page that a click has opened shows its buttons before its scripts have wired them. Clicks wait for those. */
    private static final String NO_CLICKS_BEFORE_SCRIPTS = """
            {
              const sheet = new CSSStyleSheet();
              sheet.replaceSync('* { pointer-events: none !important }');
              document.adoptedStyleSheets = [sheet];
              document.addEventListener('DOMContentLoaded', () => sheet.replaceSync(''));
            }""";

    private static final String MISSING = "No Chromium found. Install it, or name it with -Dchromium=PATH.";

    private Playwright playwright;
    private BrowserContext context;

    /**
     * A tab of 1280 x 720. All tabs share one cache and one process, so scripts are fetched and compiled once. Without a
     * browser the test is skipped, or fails under CI.
     */
    Page newPage() {
        if (context == null) {
            Path executable = find().orElseGet(Chromium::skipOrFail);
            playwright = Playwright.create(
                    new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
            context = playwright
                    .chromium()
                    .launch(new BrowserType.LaunchOptions()
                            .setExecutablePath(executable)
                            .setArgs(FLAGS))
                    .newContext(new Browser.NewContextOptions()
                            .setViewportSize(1280, 720)
                            .setLocale("en-US"));
            context.addInitScript(NO_CLICKS_BEFORE_SCRIPTS);
            // Stays open, to keep the process between tests.
            context.newPage();
        }
        return context.newPage();
    }

    private static Optional<Path> find() {
        String named = System.getProperty("chromium");
        Stream<Path> onPath = NAMES.stream()
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)));
        Stream<Path> candidates =
                named == null ? Stream.concat(onPath, USUAL_PLACES.stream().map(Path::of)) : Stream.of(Path.of(named));
        return candidates.filter(Files::isExecutable).findFirst();
    }

    private static Path skipOrFail() {
        if (System.getenv("CI") != null) {
            return Assertions.fail(MISSING);
        }
        System.err.println("*** BROWSER TEST SKIPPED *** " + MISSING);
        return Assumptions.abort(MISSING);
    }

    @Override
    public void close() {
        if (playwright != null) {
            playwright.close();
        }
    }
}
