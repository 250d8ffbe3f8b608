package org.circuitlu.app;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.module.ModuleFinder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs the program again in a JVM that has the vector module, which a jar's manifest cannot ask for. The two behave as
 * one process: the same JVM flags, streams and exit code, and neither outlives the other.
 */
final class Relaunch {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";
    private static final String PARENT_PROPERTY = "circuitlu.parent-pid";
    private static final String INCUBATOR_WARNING = "WARNING: Using incubator modules: " + VECTOR_MODULE;
    private static final Set<String> NEEDS_NO_SOLVER = Set.of("-h", "--help", "-V", "--version");

    /** Their options are among the JVM's input arguments already, and would apply twice. */
    private static final Set<String> OPTION_VARIABLES =
            Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    /** Shorter than a JVM takes to start, so that a restart after a kill finds the data folder free. */
    private static final long PARENT_POLL_MILLIS = 100;

    private static final long SHUTDOWN_GRACE_SECONDS = 20;
    private static final int KILLED = 137;

    private Relaunch() {}

    static boolean needsSolver(String[] args) {
        for (String arg : args) {
            if (NEEDS_NO_SOLVER.contains(arg)) {
                return false;
            }
        }
        return true;
    }

    static boolean isNeeded(String[] args) {
        return needsSolver(args)
                && ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()
                && System.getProperty(PARENT_PROPERTY) == null
                && Boolean.parseBoolean(System.getProperty("circuitlu.relaunch", "true"))
                && ModuleFinder.ofSystem().find(VECTOR_MODULE).isPresent()
                && !holdsAPort(jvmFlags());
    }

    /** Returns the second JVM's exit code. */
    static int run(String[] args) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command(args)).inheritIO().redirectError(ProcessBuilder.Redirect.PIPE);
        builder.environment().keySet().removeAll(OPTION_VARIABLES);
        Process child = builder.start();
        Runtime.getRuntime().addShutdownHook(new Stopper(child));
        copyWithoutWarning(child.getErrorStream(), System.err);
        return child.waitFor();
    }

    /** In the second JVM, ends it when the first has gone. A first JVM that is killed outright cannot do that. */
    static void followParent() {
        Long parent = Long.getLong(PARENT_PROPERTY);
        if (parent == null) {
            return;
        }
        Thread watcher = new Thread(
                () -> {
                    while (ProcessHandle.current()
                            .parent()
                            .map(ProcessHandle::pid)
                            .equals(Optional.of(parent))) {
                        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PARENT_POLL_MILLIS));
                    }
                    Runtime.getRuntime().halt(KILLED);
                },
                "parent-watcher");
        watcher.setDaemon(true);
        watcher.start();
    }

    private static List<String> command(String[] args) {
        long pid = ProcessHandle.current().pid();
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(jvmFlags());
        command.add("--add-modules=" + VECTOR_MODULE);
        command.add("-D" + PARENT_PROPERTY + "=" + pid);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        for (String arg : args) {
            // A shell's <(...) is a descriptor of this process, which the child does not inherit.
            boolean descriptor = arg.startsWith("/dev/fd/") && Files.isDirectory(Path.of("/proc/self/fd"));
            command.add(descriptor ? arg.replace("/dev/", "/proc/" + pid + "/") : arg);
        }
        return command;
    }

    private static List<String> jvmFlags() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments();
    }

    /** A debugger or JMX port can be opened only once, and is meant for the JVM that does the work. */
    private static boolean holdsAPort(List<String> flags) {
        for (String flag : flags) {
            if (flag.contains("jdwp") || flag.contains("jmxremote.port")) {
                return true;
            }
        }
        return false;
    }

    /** No flag turns off the JVM's warning about the module, and the user did not ask for the module. */
    private static void copyWithoutWarning(InputStream from, PrintStream to) throws IOException {
        byte[] warning = (INCUBATOR_WARNING + System.lineSeparator()).getBytes(StandardCharsets.US_ASCII);
        for (int matched = 0; matched < warning.length; matched++) {
            int next = from.read();
            if (next != warning[matched]) {
                to.write(warning, 0, matched);
                if (next >= 0) {
                    to.write(next);
                }
                break;
            }
        }
        from.transferTo(to);
        to.flush();
    }

    /** A class and not a lambda, the first of which takes a JVM 20 ms to link. */
    private static final class Stopper extends Thread {
        private final Process child;

        Stopper(Process child) {
            this.child = child;
        }

        @Override
        public void run() {
            // Through the handle, since Process.destroy would close the stream that carries the child's last words.
            child.toHandle().destroy();
            try {
                child.waitFor(SHUTDOWN_GRACE_SECONDS, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
