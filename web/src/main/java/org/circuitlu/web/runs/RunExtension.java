package org.circuitlu.web.runs;

import java.io.IOException;
import java.io.OutputStream;
import org.circuitlu.LuOptions;
import org.circuitlu.inspect.Inspection;

/** A bean by which another feature keeps a file with every run, and adds a panel to the run's page. */
public interface RunExtension {
    /** Lower-case letters and hyphens. It names the file and the panel's anchor, so it never changes. */
    String name();

    /** Writes the file, from the live solver of a run whose analysis succeeded. */
    void record(Inspection inspection, LuOptions options, OutputStream out) throws IOException;

    /** The panel's heading. */
    String panelTitle();

    /** A template with the fragment {@code panel(runId)}. */
    String panelTemplate();
}
