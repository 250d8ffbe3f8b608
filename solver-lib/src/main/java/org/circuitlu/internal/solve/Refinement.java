package org.circuitlu.internal.solve;

import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.circuitlu.internal.factor.PermutedMatrix;

/** Iterative refinement, steered by the backward error. */
public final class Refinement {
    private static final int MAX_STEPS = 20;

    /** An error of one rounding cannot be improved on. */
    private static final double GOOD_ENOUGH = Math.ulp(1.0) / 2;

    /** What a solve inside the promise stops at: a further step would gain little. */
    private static final double ACCURATE = 1e-14;

    private static final double PROMISED = 1e-10;

    /** Refinement is relied on only if each step leaves at most this share of the error. */
    private static final double FAST_RATE = 1e-3;

    private final PermutedMatrix matrix;
    private final TriangularSolver solver;
    private final int length;
    private final Pool<Scratch> pool = new Pool<>(new Supplier<>() {
        @Override
        public Scratch get() {
            return new Scratch(matrix, length);
        }
    });

    public Refinement(PermutedMatrix matrix, TriangularSolver solver) {
        this.matrix = matrix;
        this.solver = solver;
        length = matrix.factors.width * matrix.factors.n;
    }

    /** Solves, corrects x for as long as that helps, and returns its backward error. b may be x. */
    public double solve(double[] b, double[] x, boolean leads) {
        Scratch s = pool.take();
        double error = refine(s, b, x, 0, Direction.PLAIN, leads, GOOD_ENOUGH);
        pool.giveBack(s);
        return error;
    }

    /** Solves with factors that have grown, and throws rather than return a solution outside the promise. */
    public void solveAccurately(double[] b, double[] x, int count, Direction direction, boolean leads) {
        Scratch s = pool.take();
        for (int k = 0; k < count; k++) {
            double error = refine(s, b, x, k * length, direction, leads, ACCURATE);
            // NaN comes of a b or an x that is not finite, which a plain solve passes on too.
            if (error > PROMISED) {
                throw matrix.unstable(
                        0, 0, String.format(Locale.ROOT, "growth leaves a backward error of %.1e", error));
            }
        }
        pool.giveBack(s);
    }

    /** The backward error of x. */
    public double backwardError(double[] b, double[] x) {
        Scratch s = pool.take();
        double error = s.residual.of(b, x, Direction.PLAIN, s.residual.norm(Direction.PLAIN));
        pool.giveBack(s);
        return error;
    }

    /**
     * Whether refinement can be relied on, plain and transposed; for a caller that has the team. A step shrinks the
     * error as much as a solve comes near a known solution, so one random solution is tried for each.
     */
    public boolean convergesFast() {
        Scratch s = pool.take();
        boolean fast = comesNear(s, Direction.PLAIN) && comesNear(s, Direction.TRANSPOSED);
        pool.giveBack(s);
        return fast;
    }

    private boolean comesNear(Scratch s, Direction direction) {
        SplittableRandom random = new SplittableRandom(length);
        for (int k = 0; k < length; k++) {
            s.x[k] = random.nextDouble(-1, 1);
            s.b[k] = 0;
        }
        s.residual.of(s.b, s.x, direction, 1);
        solver.solve(s.residual.vector, s.trial, 1, direction, true);
        boolean near = true;
        for (int k = 0; k < length; k++) {
            near &= Math.abs(s.trial[k] + s.x[k]) <= FAST_RATE;
        }
        return near;
    }

    /** Takes at least one step, which mends small rows that the backward error of the whole cannot show. */
    private double refine(
            Scratch s, double[] b, double[] x, int offset, Direction direction, boolean leads, double goal) {
        System.arraycopy(b, offset, s.b, 0, length);
        solver.solve(s.b, s.x, 1, direction, leads);
        double norm = s.residual.norm(direction);
        double error = s.residual.of(s.b, s.x, direction, norm);
        for (int step = 0; step < MAX_STEPS && error > (step == 0 && goal == ACCURATE ? 0 : goal); step++) {
            solver.solve(s.residual.vector, s.trial, 1, direction, leads);
            for (int k = 0; k < length; k++) {
                s.trial[k] += s.x[k];
            }
            double before = error;
            double after = s.residual.of(s.b, s.trial, direction, norm);
            if (after < Math.max(before, goal)) {
                System.arraycopy(s.trial, 0, s.x, 0, length);
                error = after;
            }
            if (!(after < 0.9 * before)) {
                break;
            }
        }
        System.arraycopy(s.x, 0, x, offset, length);
        return error;
    }

    private static final class Scratch {
        final Residual residual;
        final double[] b;
        final double[] x;
        final double[] trial;

        Scratch(PermutedMatrix matrix, int length) {
            residual = new Residual(matrix);
            b = new double[length];
            x = new double[length];
            trial = new double[length];
        }
    }
}
