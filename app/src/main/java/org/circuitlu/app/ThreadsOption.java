package org.circuitlu.app;

import org.circuitlu.web.engine.settings.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The --threads of solve and simulate. */
final class ThreadsOption {
    @Option(names = "--threads", paramLabel = "N", description = "Exactly N threads. Default: as many as help.")
    private @Nullable Integer threads;

    /** The number, once held against the limit; null leaves the choice to the solver. */
    @Nullable
    Integer within(Limits limits) {
        if (threads != null && (threads < 1 || threads > limits.threads())) {
            throw new IllegalArgumentException("--threads is " + threads + ", but must be from 1 to " + limits.threads()
                    + " (circuitlu.limits.threads).");
        }
        return threads;
    }
}
