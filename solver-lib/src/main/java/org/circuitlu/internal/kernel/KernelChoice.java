package org.circuitlu.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/**
 * A dense kernel, and why it is the one.
 *
 * @param kernel the kernel
 * @param vector whether it is the vector kernel
 * @param reason a sentence for the user
 */
public record KernelChoice(DenseKernel kernel, boolean vector, String reason) {
    private static final String MODULE = "jdk.incubator.vector";

    /** The scalar twin, for this reason. */
    public static KernelChoice scalar(String reason) {
        return new KernelChoice(new ScalarKernel(), false, reason);
    }

    /** The kernel that is fastest on this JVM; decided once. */
    public static KernelChoice automatic() {
        return Automatic.CHOICE;
    }

    /** The vector kernel, even where it is slow. */
    public static KernelChoice forcedVector() {
        DenseKernel kernel = loadVectorKernel();
        if (kernel == null) {
            throw new IllegalArgumentException(
                    "The vector kernel was asked for, but the JVM was started without --add-modules " + MODULE + ".");
        }
        return new KernelChoice(kernel, true, "The vector kernel was forced.");
    }

    private static @Nullable DenseKernel loadVectorKernel() {
        return ModuleLayer.boot().findModule(MODULE).isPresent() ? new VectorKernel() : null;
    }

    private static KernelChoice choose() {
        DenseKernel kernel = loadVectorKernel();
        if (kernel == null) {
            return scalar("The Vector API is not loaded. Start Java with --add-modules " + MODULE
                    + " for the faster vector kernel.");
        }
        if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
            return scalar("Without the jdk.management module it is unknown whether vector code would be compiled.");
        }
        if (!VmOptions.optimizes()) {
            return scalar("The JVM's optimizing compiler (C2) is off, and vector code is very slow without it.");
        }
        if (!VmOptions.is("UseFMA", "true")) {
            return scalar("The processor has no fused multiply-add, and vector code is very slow without it.");
        }
        return new KernelChoice(
                kernel, true, "The Vector API is available, with " + kernel.lanes() + " doubles a vector and FMA.");
    }

    private static final class Automatic {
        static final KernelChoice CHOICE = choose();

        static {
            if (!CHOICE.vector) {
                System.getLogger("org.circuitlu")
                        .log(System.Logger.Level.INFO, "Using the scalar kernel. " + CHOICE.reason);
            }
        }
    }

    /** Apart, so that its optional module is only touched once it is known to be there. */
    private static final class VmOptions {
        static boolean optimizes() {
            return !System.getProperty("java.vm.info", "").contains("interpreted")
                    && !System.getProperty("java.vm.info", "").contains("emulated-client")
                    && (is("TieredCompilation", "false") || is("TieredStopAtLevel", "4"));
        }

        static boolean is(String option, String value) {
            try {
                HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
                return vm != null && value.equals(vm.getVMOption(option).getValue());
            } catch (IllegalArgumentException unknownOption) {
                return false;
            }
        }
    }
}
