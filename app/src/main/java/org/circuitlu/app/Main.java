package org.circuitlu.app;

import java.io.IOException;

/** The entry point of the jar. It loads little, since it may only be here to start a second JVM. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        if (Relaunch.isNeeded(args)) {
            System.exit(Relaunch.run(args));
        }
        Rehearsal.startFor(args);
        Relaunch.followParent();
        System.exit(CircuitLuCommand.commandLine(args).execute(args));
    }
}
