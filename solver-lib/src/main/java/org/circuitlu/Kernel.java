package org.circuitlu;

/** The code that does the dense arithmetic on supernodes. */
public enum Kernel {
    /** The vector kernel where it is available and fast, otherwise the scalar one. */
    AUTO,
    /** The Vector API. Needs {@code --add-modules jdk.incubator.vector}. */
    VECTOR,
    /** Plain Java. */
    SCALAR
}
