package org.circuitlu.web.engine.measure;

import java.lang.management.ManagementFactory;
import java.util.regex.Pattern;
import javax.management.JMException;
import javax.management.ObjectName;

/** The JVM's compiler. Until it has finished with the vector kernel, that runs up to a hundred times slower. */
final class Jit {
    private static final Pattern NUMERIC_CODE =
            Pattern.compile("org\\.circuitlu\\.(schedule|internal\\.(factor|kernel|solve))\\.");

    private Jit() {}

    /** Whether the solver's numeric code is being compiled or waits to be; false on a JVM that does not tell. */
    static boolean busyWithSolver() {
        try {
            Object queue = ManagementFactory.getPlatformMBeanServer()
                    .invoke(new ObjectName("com.sun.management:type=DiagnosticCommand"), "compilerQueue", null, null);
            return NUMERIC_CODE.matcher(String.valueOf(queue)).find();
        } catch (JMException notHotSpot) {
            return false;
        }
    }
}
