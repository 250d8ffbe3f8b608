package org.circuitlu.web.engine.settings;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.core.NestedExceptionUtils;
import org.yaml.snakeyaml.error.YAMLException;

/** The workbench or a command will not start. The message is for the user, and says what to do. */
public final class StartupException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public StartupException(String message) {
        super(message);
    }

    public StartupException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The wrong setting behind a failure, or null if there is none. */
    public static @Nullable StartupException ofSetting(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof BindException setting) {
                String reason = NestedExceptionUtils.getMostSpecificCause(cause).getMessage();
                return new StartupException("The setting " + setting.getName() + " is wrong: " + reason, failure);
            }
            if (cause instanceof YAMLException) {
                return new StartupException("application.yml is not valid YAML: " + cause.getMessage(), failure);
            }
        }
        return null;
    }
}
