package org.circuitlu.circuit;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.circuitlu.circuit.NewtonIteration.Stage;
import org.circuitlu.circuit.device.NodalEquations;
import org.circuitlu.circuit.parse.Deck;
import org.circuitlu.circuit.parse.SweepPlan;
import org.circuitlu.matrix.SparseMatrix;

/** {@code .ac}: (G + jωC)·x = the sources' phasors, with G and C taken at the operating point. */
final class AcSweep {
    private final Deck deck;
    private final SweepPlan plan;
    private final NodalEquations equations;

    /** Both have a place for ground, and then real and imaginary parts in turn. */
    private final double[] drive;

    private final double[] phasors;
    private double frequency;

    /** Linearizes fresh equations at an operating point. */
    AcSweep(Deck deck, SweepPlan plan, NodalEquations equations, double[] x) {
        this.deck = deck;
        this.plan = plan;
        this.equations = equations;
        double[] real = new double[x.length];
        double[] imaginary = new double[x.length];
        equations.startExactly();
        equations.linearize(x, 0, real, 0);
        // Meyer's capacitances are the mean of this point's and the last accepted one's.
        equations.accept();
        equations.linearize(x, 0, real, 0);
        equations.driveAtAc(real, imaginary);
        drive = new double[2 * x.length - 1];
        phasors = new double[drive.length];
        for (int k = 1; k < x.length; k++) {
            drive[2 * k - 1] = real[k];
            drive[2 * k] = imaginary[k];
        }
        frequency = plan.value(0, plan.points() / 2);
    }

    boolean isDriven() {
        return Arrays.stream(drive).anyMatch(value -> value != 0);
    }

    /** That of the present frequency. */
    SparseMatrix matrix() {
        double[] values = new double[2 * equations.pattern().entries()];
        equations.copyComplexValues(2 * Math.PI * frequency, values);
        return equations.pattern().withComplexValues(values);
    }

    double[] rightHandSide() {
        return Arrays.copyOfRange(drive, 1, drive.length);
    }

    /** Gives {@code solved} the phasors of each point. */
    void run(Function<SparseMatrix, LinearSolver> analyze, ObjIntConsumer<double[]> solved) {
        double[] published = new double[phasors.length - 1];
        try (LinearSolver solver = analyze.apply(matrix())) {
            for (int point = 0; point < plan.points(); point++) {
                frequency = plan.value(0, point);
                equations.copyComplexValues(2 * Math.PI * frequency, solver.values);
                if (!solver.iterate(drive, phasors, Stage.AC_SWEEP, frequency, this::largestVoltage)) {
                    throw solver.failure(
                            String.format(Locale.ROOT, "At %.6g Hz", frequency),
                            deck.circuit().unknowns());
                }
                solver.accept();
                System.arraycopy(phasors, 1, published, 0, published.length);
                solved.accept(published, point);
            }
        }
    }

    private double largestVoltage() {
        double largest = 0;
        for (int k = 1; k < equations.length(); k++) {
            largest = Math.max(largest, equations.isVoltage(k) ? Math.hypot(phasors[2 * k - 1], phasors[2 * k]) : 0);
        }
        return largest;
    }
}
