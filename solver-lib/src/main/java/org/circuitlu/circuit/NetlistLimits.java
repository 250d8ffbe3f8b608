package org.circuitlu.circuit;

/**
 * How large a netlist may be, since a few lines of nested subcircuits can stand for billions of elements. Immutable:
 * each {@code with} method returns a changed copy.
 */
public final class NetlistLimits {
    /** The heap that a byte of text and an element take at worst, the factors of the matrix apart. */
    private static final int HEAP_PER_BYTE = 24;

    private static final int HEAP_PER_ELEMENT = 2000;

    private final int maxBytes;
    private final int maxElements;

    private NetlistLimits(int maxBytes, int maxElements) {
        if (maxBytes < 1 || maxElements < 1) {
            throw new IllegalArgumentException(
                    "maxBytes and maxElements must be positive, but are " + maxBytes + " and " + maxElements + ".");
        }
        this.maxBytes = maxBytes;
        this.maxElements = maxElements;
    }

    /** What this JVM's heap can hold. */
    public static NetlistLimits defaults() {
        long heap = Runtime.getRuntime().maxMemory();
        return new NetlistLimits(
                (int) Math.min(1 << 30, heap / HEAP_PER_BYTE), (int) Math.min(1 << 27, heap / HEAP_PER_ELEMENT));
    }

    /** The most text, both with its includes and with its subcircuits expanded. */
    public NetlistLimits withMaxBytes(int maxBytes) {
        return new NetlistLimits(maxBytes, maxElements);
    }

    /** The most elements and subcircuit instances, once expanded. */
    public NetlistLimits withMaxElements(int maxElements) {
        return new NetlistLimits(maxBytes, maxElements);
    }

    /** See {@link #withMaxBytes}. */
    public int maxBytes() {
        return maxBytes;
    }

    /** See {@link #withMaxElements}. */
    public int maxElements() {
        return maxElements;
    }
}
