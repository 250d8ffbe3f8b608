package org.circuitlu.app;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import org.circuitlu.web.engine.JobMonitor;

/** One line of progress that rewrites itself and is gone at the end. Without a terminal it prints nothing. */
final class TerminalProgress implements JobMonitor, AutoCloseable {
    private static final long INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int BAR_WIDTH = 30;

    private final PrintWriter out;
    private final boolean shown;
    private long nextNanos = System.nanoTime();
    private int width;

    @SuppressWarnings("SystemConsoleNull") // On JDK 17 and 25 there is a console only at a terminal.
    TerminalProgress(PrintWriter out) {
        this(out, System.console() != null);
    }

    TerminalProgress(PrintWriter out, boolean shown) {
        this.out = out;
        this.shown = shown;
    }

    @Override
    public void progress(String stage, double fraction) {
        if (shown && System.nanoTime() - nextNanos >= 0) {
            nextNanos = System.nanoTime() + INTERVAL_NANOS;
            int filled = (int) (fraction * BAR_WIDTH);
            String bar =
                    " [" + "#".repeat(filled) + " ".repeat(BAR_WIDTH - filled) + "] " + (int) (100 * fraction) + " %";
            rewrite(fraction > 0 ? stage + bar : stage);
        }
    }

    @Override
    public boolean cancelled() {
        return false;
    }

    @Override
    public void close() {
        if (width > 0) {
            rewrite("");
        }
    }

    private void rewrite(String text) {
        out.print(text + " ".repeat(Math.max(0, width - text.length())) + "\r");
        out.flush();
        width = text.length();
    }
}
