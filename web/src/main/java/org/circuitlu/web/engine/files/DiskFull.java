package org.circuitlu.web.engine.files;

import java.io.IOException;
import java.util.regex.Pattern;

/** Recognises a full disk, for which Java has no exception type, only the operating system's words. */
public final class DiskFull {
    /** The one wording for a full disk, wherever it strikes. */
    public static final String MESSAGE =
            "The disk is full. Free some space, or delete matrices or runs and empty the bin, and try again. Nothing stored was lost.";

    private static final Pattern SYSTEM_MESSAGE =
            Pattern.compile("No space left on device|not enough space on the disk|Dis[ck] quota exceeded");

    private DiskFull() {}

    /** Whether a full disk is behind this failure, however deeply it is wrapped. */
    public static boolean caused(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof IOException
                    && SYSTEM_MESSAGE
                            .matcher(String.valueOf(cause.getMessage()))
                            .find()) {
                return true;
            }
        }
        return false;
    }
}
