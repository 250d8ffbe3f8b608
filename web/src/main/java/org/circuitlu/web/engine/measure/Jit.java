package org.circuitlu.web.engine.measure;

import java.lang.management.ManagementFactory;
import java.util.regex.Pattern;
import javax.management.JMException;
import javax.management.ObjectName;
import org.circuitlu.LuStatistics;

/** The JVM's compiler. Until it has finished with the vector kernel, the slower scalar twin stands in. */
public final class Jit {
    private static final Pattern NUMERIC_CODE =
            Pattern.compile("org\\.circuitlu\\.(schedule|internal\\.(factor|kernel|solve))\\.");

    /** The library's thread that has the vector kernel compiled, and ends when that is done. */
    private static final String WARM_UP_THREAD = "vector warm-up for CircuitLU";

    /** From the kernel's reason, for as long as the vector code has not had work enough to be compiled. */
    private static final String STAND_IN = "stands in";

    private Jit() {}

    public static boolean twinStandsIn(LuStatistics statistics) {
        return statistics.kernelReason().contains(STAND_IN);
    }

    /** Whether the solver's numeric code is being compiled or waits to be; false on a JVM that does not tell. */
    static boolean busyWithSolver() {
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().equals(WARM_UP_THREAD)) {
                return true;
            }
        }
        try {
            Object queue = ManagementFactory.getPlatformMBeanServer()
                    .invoke(new ObjectName("com.sun.management:type=DiagnosticCommand"), "compilerQueue", null, null);
            return NUMERIC_CODE.matcher(String.valueOf(queue)).find();
        } catch (JMException notHotSpot) {
            return false;
        }
    }
}
