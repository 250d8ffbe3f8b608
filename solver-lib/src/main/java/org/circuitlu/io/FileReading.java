package org.circuitlu.io;

import java.io.Serializable;

/**
 * One way to read a file that allows several: a layout of a bare table, or one of its variables.
 *
 * @param name what to pass to a reader to choose it, such as {@code dense-header}
 * @param description a phrase for people, such as "a dense 3 x 3 matrix, under a header line"
 */
public record FileReading(String name, String description) implements Serializable {
    /** How a note starts when the reading that was taken is a guess. */
    public static final String WARNING = "Warning: ";
}
