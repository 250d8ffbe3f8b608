package org.circuitlu.web.platform;

import org.h2.mvstore.MVStoreException;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.web.server.PortInUseException;
import org.springframework.core.NestedExceptionUtils;
import org.yaml.snakeyaml.error.YAMLException;

/** The workbench will not start. The message is for the user, and says what to do. */
public final class StartupException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    StartupException(String message) {
        super(message);
    }

    StartupException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The refusal that explains this failure, or else the failure itself. */
    public static RuntimeException preferredTo(RuntimeException failure) {
        StartupException refusal = explaining(failure);
        return refusal == null ? failure : refusal;
    }

    /** The failure as something that a user can mend, or null if it is a fault of the program. */
    static @Nullable StartupException explaining(Throwable failure) {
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
            if (cause instanceof BindException setting) {
                String reason = NestedExceptionUtils.getMostSpecificCause(cause).getMessage();
                return new StartupException("The setting " + setting.getName() + " is wrong: " + reason, failure);
            }
            if (cause instanceof MVStoreException damage) {
                return new StartupException(
                        "The database in the data folder cannot be opened. Restore it from a backup, or choose another folder with --circuitlu.data-dir=DIR. H2 says: "
                                + damage.getMessage(),
                        failure);
            }
            if (cause instanceof YAMLException) {
                return new StartupException("application.yml is not valid YAML: " + cause.getMessage(), failure);
            }
        }
        return null;
    }

    static StartupException portInUse(int port, Throwable cause) {
        return new StartupException(
                "Port " + port + " is in use. Stop the program that has it, or choose another with --server.port=N.",
                cause);
    }
}
