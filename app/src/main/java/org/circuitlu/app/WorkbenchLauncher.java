package org.circuitlu.app;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.circuitlu.web.WorkbenchApplication;
import org.circuitlu.web.engine.Product;

/** Starts the workbench, says where it is, and opens it in the browser. */
final class WorkbenchLauncher {
    private WorkbenchLauncher() {}

    /** Serves until the process is told to end. */
    static void serve(List<String> settings, PrintWriter out) throws InterruptedException {
        WorkbenchApplication.Serving serving = WorkbenchApplication.serve(settings.toArray(String[]::new));
        out.println(Product.NAME + " " + Product.version() + " is running at " + serving.url());
        out.println("Its data is in " + serving.dataFolder() + ". Press Ctrl+C to stop.");
        out.flush();
        if (serving.openBrowser()) {
            open(browserCommand(System.getProperty("os.name", ""), System.getenv(), serving.url()));
        }
        Thread.currentThread().join();
    }

    /**
     * The system's own opener, or nothing where there is no desktop. java.awt.Desktop would load a whole toolkit into
     * the server, and put an icon in the macOS dock.
     */
    static List<String> browserCommand(String system, Map<String, String> variables, String url) {
        if (variables.containsKey("CI") || variables.containsKey("SSH_CONNECTION")) {
            return List.of();
        }
        String name = system.toLowerCase(Locale.ROOT);
        if (name.startsWith("windows")) {
            return List.of("rundll32", "url.dll,FileProtocolHandler", url);
        }
        if (name.startsWith("mac")) {
            return List.of("open", url);
        }
        boolean desktop = !variables.getOrDefault("DISPLAY", "").isEmpty()
                || !variables.getOrDefault("WAYLAND_DISPLAY", "").isEmpty();
        return desktop ? List.of("xdg-open", url) : List.of();
    }

    private static void open(List<String> command) {
        if (command.isEmpty()) {
            return;
        }
        try {
            new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException ignored) {
            // The address has been printed, which is all that a desktop without an opener can use.
        }
    }
}
