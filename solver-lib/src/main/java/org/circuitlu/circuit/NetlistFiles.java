package org.circuitlu.circuit;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** The only way in which a netlist reaches a file, so that the caller decides what it may read. */
@FunctionalInterface
public interface NetlistFiles {
    /** Opens the main file, or one that {@link #resolve} named. The reader closes the stream. */
    InputStream open(String name) throws IOException;

    /**
     * Finds the file that {@code from} includes as {@code reference}. One file must always get one name, so that
     * recursion is seen. By default nothing can be included.
     */
    default Optional<String> resolve(String from, String reference) throws IOException {
        return Optional.empty();
    }

    /** The file system. An include is looked for beside the file that names it, then in the working directory. */
    static NetlistFiles onDisk() {
        return new DiskFiles();
    }
}
