package org.circuitlu.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** What the JVM says of the processor and of its compiler. Asking does not load the Vector API, which is slow to start. */
public final class Processor {
    private static final boolean CAN_ASK =
            ModuleLayer.boot().findModule("jdk.management").isPresent();

    /** Whether {@link Math#fma} is one instruction. */
    public static final boolean HAS_FMA = option("UseFMA").equals("true");

    private Processor() {}

    /** a·b + c, fused where the processor can. Without the instruction, {@link Math#fma} is a thousand times slower. */
    public static double fma(double a, double b, double c) {
        return HAS_FMA ? Math.fma(a, b, c) : a * b + c;
    }

    static boolean canAsk() {
        return CAN_ASK;
    }

    /** Whether hot code reaches the optimizing compiler, C2. */
    static boolean optimizes() {
        String mode = System.getProperty("java.vm.info", "");
        return !mode.contains("interpreted")
                && !mode.contains("emulated-client")
                && (option("TieredCompilation").equals("false")
                        || option("TieredStopAtLevel").equals("4"));
    }

    /** The doubles in the widest vector; 0 if that is not known. */
    static int lanes() {
        String bytes = option("MaxVectorSize");
        return bytes.isEmpty() ? 0 : Integer.parseInt(bytes) / Double.BYTES;
    }

    private static String option(String name) {
        return CAN_ASK ? Options.value(name) : "";
    }

    /** Apart, so that its optional module is only touched once it is known to be there. */
    private static final class Options {
        private static final HotSpotDiagnosticMXBean VM =
                ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);

        static String value(String name) {
            try {
                return VM == null ? "" : VM.getVMOption(name).getValue();
            } catch (IllegalArgumentException unknownOption) {
                return "";
            }
        }
    }
}
