package org.circuitlu.app;

import org.circuitlu.web.WorkbenchApplication;

/** The entry point of the jar. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        WorkbenchApplication.main(args);
    }
}
