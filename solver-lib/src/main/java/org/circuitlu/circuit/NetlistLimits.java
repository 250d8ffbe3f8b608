package org.circuitlu.circuit;

/**
 * How large a netlist may be. A few lines of nested subcircuits can stand for billions of elements.
 *
 * @param maxBytes the most text, both with its includes and with its subcircuits expanded
 * @param maxElements the most elements and subcircuit instances, once expanded
 */
public record NetlistLimits(int maxBytes, int maxElements) {
    /** The heap that a byte of text and an element take at worst, the factors of the matrix apart. */
    private static final int HEAP_PER_BYTE = 24;

    private static final int HEAP_PER_ELEMENT = 2000;

    /** Checks that both limits are positive. */
    public NetlistLimits {
        if (maxBytes <= 0 || maxElements <= 0) {
            throw new IllegalArgumentException("The limits " + maxBytes + " and " + maxElements + " must be above 0.");
        }
    }

    /** What this JVM's heap can hold. */
    public static NetlistLimits defaults() {
        long heap = Runtime.getRuntime().maxMemory();
        return new NetlistLimits(
                (int) Math.min(1 << 30, heap / HEAP_PER_BYTE), (int) Math.min(1 << 27, heap / HEAP_PER_ELEMENT));
    }
}
