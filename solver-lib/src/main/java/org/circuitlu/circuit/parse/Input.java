package org.circuitlu.circuit.parse;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** The files that a netlist may read, and how much of them. */
public interface Input {
    /** Opens a file that {@link #resolve} named, or the main one. */
    InputStream open(String name) throws IOException;

    /** The one name of the file that {@code from} includes as {@code reference}, if there is such a file. */
    Optional<String> resolve(String from, String reference) throws IOException;

    /** The most text, both as read and with subcircuits expanded. */
    int maxBytes();

    /** The most elements and subcircuit instances, once expanded. */
    int maxElements();
}
