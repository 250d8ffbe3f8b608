package org.circuitlu.web.engine;

import java.util.Locale;

/** How a constant is spelled in JSON, options, routes, file names and CSS classes. */
public final class EnumNames {
    private EnumNames() {}

    /** "dependency-wait" for {@code DEPENDENCY_WAIT}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
