package org.circuitlu.app.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;
import org.circuitlu.LuOptions;
import org.circuitlu.SparseLu;

/** What a solver holds in the steady state, by its own count and by the JVM's count of live objects. */
final class HeldMemory {
    /** Enough for every plan of {@code factor} and {@code solve} to be made. */
    private static final int ITERATIONS = 30;

    /** The serial collector leaves dead objects in place, and in the count, in all but every fourth collection. */
    private static final int COUNTS = 4;

    private HeldMemory() {}

    /** {@code peerBytes} is 0 without a peer. */
    static Result.Memory of(Workload work, LuOptions options, long peerBytes) throws IOException {
        // The first job loads classes and the first count makes the JVM's own beans; neither belongs to a solver.
        Solvers.job(work, options, ITERATIONS).close();
        liveBytes();
        long before = liveBytes();
        try (SparseLu lu = Solvers.job(work, options, ITERATIONS)) {
            long held = liveBytes() - before;
            return new Result.Memory(lu.statistics().memoryBytes(), held, peerBytes);
        }
    }

    private static long liveBytes() throws IOException {
        long least = Long.MAX_VALUE;
        for (int count = 0; count < COUNTS; count++) {
            least = Math.min(least, histogramBytes());
        }
        return least;
    }

    /** The total of a histogram, which collects garbage first. The heap's use would count a large array in whole regions. */
    private static long histogramBytes() throws IOException {
        try {
            String histogram = ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "gcClassHistogram",
                            new Object[] {new String[0]},
                            new String[] {String[].class.getName()})
                    .toString()
                    .strip();
            return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
        } catch (JMException | NumberFormatException unsupported) {
            throw new IOException("This JVM does not count its live objects, so --memory cannot be used.", unsupported);
        }
    }
}
