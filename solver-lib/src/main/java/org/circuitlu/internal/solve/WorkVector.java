package org.circuitlu.internal.solve;

/**
 * The vector y in which a solve works. Lane l of row r is at {@code start + r * lanes + l}, with the start and the lanes
 * of the kernel. The parts lie apart so that one index serves both, which saves a quarter of a complex solve.
 */
final class WorkVector {
    final double[] re;

    /** Empty for a real matrix. */
    final double[] im;

    WorkVector(SolveKernel kernel) {
        re = new double[kernel.vectorLength()];
        im = new double[kernel.f.width == 2 ? re.length : 0];
    }

    boolean suits(SolveKernel kernel) {
        return re.length >= kernel.vectorLength();
    }

    long memoryBytes() {
        return 8L * re.length + 8L * im.length;
    }
}
