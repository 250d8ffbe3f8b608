package org.circuitlu.web.ground.startup;

import org.circuitlu.web.engine.files.DiskFull;
import org.circuitlu.web.engine.settings.StartupException;
import org.h2.mvstore.MVStoreException;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringBootExceptionReporter;
import org.springframework.boot.web.server.PortInUseException;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/** Explains a failed start, and keeps Spring from logging a stack trace for what the caller prints as one message. */
@Order(Ordered.HIGHEST_PRECEDENCE)
public final class StartupFailures implements SpringBootExceptionReporter {
    @Override
    public boolean reportException(Throwable failure) {
        return explaining(failure) != null;
    }

    /** The failure as something that a user can mend, or null if it is a fault of the program. */
    public static @Nullable StartupException explaining(Throwable failure) {
        if (DiskFull.caused(failure)) {
            return new StartupException(DiskFull.MESSAGE, failure);
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof StartupException refusal) {
                return refusal;
            }
            if (cause instanceof PortInUseException taken) {
                return portInUse(taken.getPort(), failure);
            }
            if (cause instanceof MVStoreException damage) {
                return new StartupException(
                        "The database in the data folder cannot be opened. Restore it from a backup, or choose another folder with --circuitlu.data-dir=DIR. H2 says: "
                                + damage.getMessage(),
                        failure);
            }
        }
        return StartupException.ofSetting(failure);
    }

    static StartupException portInUse(int port, Throwable cause) {
        return new StartupException(
                "Port " + port + " is in use. Stop the program that has it, or choose another with --server.port=N.",
                cause);
    }
}
