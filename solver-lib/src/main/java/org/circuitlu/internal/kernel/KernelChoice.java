package org.circuitlu.internal.kernel;

import org.jspecify.annotations.Nullable;

/** A dense kernel, and why it is the one. The automatic choice has the scalar twin stand in while it is compiled. */
public final class KernelChoice {
    private static final String MODULE = "jdk.incubator.vector";

    private final DenseKernel first;
    private final @Nullable Gate gate;
    private final int lanes;
    private final boolean vector;
    private final String reason;

    private KernelChoice(DenseKernel first, @Nullable Gate gate, int lanes, boolean vector, String reason) {
        this.first = first;
        this.gate = gate;
        this.lanes = lanes;
        this.vector = vector;
        this.reason = reason;
    }

    /** The scalar twin, for this reason. */
    public static KernelChoice scalar(String reason) {
        return new KernelChoice(new ScalarKernel(ScalarKernel.LANES), null, ScalarKernel.LANES, false, reason);
    }

    /** The kernel that is fastest on this JVM; decided once. */
    public static KernelChoice automatic(boolean complex) {
        return complex ? Automatic.COMPLEX : Automatic.REAL;
    }

    /** The vector kernel, from the first call on and even where it is slow. */
    public static KernelChoice forcedVector() {
        if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
            throw new IllegalArgumentException(
                    "The vector kernel was asked for, but the JVM was started without --add-modules " + MODULE + ".");
        }
        return atOnce("The vector kernel was forced.");
    }

    /** The kernel to call now. */
    public DenseKernel current() {
        return gate != null && gate.isOpen() ? gate.compiled : first;
    }

    /** Counts work, in model cycles, that the kernel is about to do. */
    public void noteWork(long cost) {
        if (gate != null) {
            gate.noteWork(cost);
        }
    }

    /** The rows of a panel that one vector holds. */
    public int lanes() {
        return lanes;
    }

    /** Whether it is the vector kernel, now or once that is compiled. */
    public boolean vector() {
        return vector;
    }

    /** Whether vector code is to wait behind a {@link CompileGate}. */
    public boolean waitsForCompiler() {
        return gate != null;
    }

    /** A sentence for the user. */
    public String reason() {
        return gate == null || gate.isOpen()
                ? reason
                : reason + " Its scalar twin stands in, with the same results, until there has been work enough to"
                        + " compile it for.";
    }

    private static KernelChoice atOnce(String reason) {
        return new KernelChoice(new VectorKernel(), null, VectorKernel.lanes(), true, reason);
    }

    private static KernelChoice choose(boolean complex) {
        if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
            return scalar("The Vector API is not loaded. Start Java with --add-modules " + MODULE
                    + " for the faster vector kernel.");
        } else if (!Processor.canAsk()) {
            return scalar("Without the jdk.management module it is unknown whether vector code would be compiled.");
        } else if (!Processor.optimizes()) {
            return scalar("The JVM's optimizing compiler (C2) is off, and vector code is very slow without it.");
        } else if (!Processor.HAS_FMA) {
            return scalar("The processor has no fused multiply-add, and vector code is very slow without it.");
        }
        int lanes = Processor.lanes();
        String reason = "The Vector API is available, with " + lanes + " doubles a vector and FMA.";
        if (lanes != ScalarKernel.LANES && lanes != 2 * ScalarKernel.LANES) {
            return atOnce(reason);
        }
        DenseKernel twin = new ScalarKernel(lanes);
        return new KernelChoice(twin, new Gate(twin, lanes, complex), lanes, true, reason);
    }

    private static final class Gate extends CompileGate {
        private final int lanes;
        private final boolean complex;

        /** Published by the opening of the gate. */
        private DenseKernel compiled;

        Gate(DenseKernel twin, int lanes, boolean complex) {
            this.lanes = lanes;
            this.complex = complex;
            compiled = twin;
        }

        @Override
        protected Runnable exercise() {
            // The panels were laid out by what the JVM said, and the Vector API may prefer narrower vectors.
            if (VectorKernel.lanes() == lanes) {
                compiled = new VectorKernel();
            }
            return new KernelExercise(complex);
        }
    }

    private static final class Automatic {
        static final KernelChoice REAL = choose(false);
        static final KernelChoice COMPLEX = choose(true);

        static {
            if (!REAL.vector) {
                System.getLogger("org.circuitlu")
                        .log(System.Logger.Level.INFO, "Using the scalar kernel. " + REAL.reason);
            }
        }
    }
}
