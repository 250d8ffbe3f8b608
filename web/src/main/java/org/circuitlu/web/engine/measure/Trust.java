package org.circuitlu.web.engine.measure;

import static org.circuitlu.web.engine.measure.Quantities.scientific;

import org.circuitlu.LuStatistics;
import org.circuitlu.SparseLu;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.engine.report.RunReport.Failure;
import org.jspecify.annotations.Nullable;

/** Judges a run's solutions, and blames the matrix only where the factors are sound enough to tell. */
final class Trust {
    /** From this condition number on, at most two digits of x are sure. */
    private static final double ILL_CONDITIONED = 1e14;

    /** What the library promises of a solve with recovery. Refinement reaches 1e-16 whenever the factors are any good. */
    private static final double POOR_BACKWARD_ERROR = 1e-10;

    private final SparseLu lu;
    private final Solutions solutions;
    private final Draft draft;

    Trust(SparseLu lu, Solutions solutions, Draft draft) {
        this.lu = lu;
        this.solutions = solutions;
        this.draft = draft;
    }

    /** The sentence that rejects a run's x, or null if x solves the system. The pages know it by its first words. */
    static @Nullable String objection(Draft draft) {
        Double error = draft.backwardError;
        return error == null || error <= POOR_BACKWARD_ERROR
                ? null
                : "The answer is wrong: its backward error is still " + scientific(error) + " after refinement.";
    }

    /** Writes the accuracy and its warnings into the draft, or a failure if x is not finite. */
    void judge(int rightHandSides, @Nullable Double solutionError) {
        LuStatistics statistics = lu.statistics();
        double growth = lu.pivotGrowth();
        boolean finite = Double.isFinite(solutions.refinedError() + solutions.unrefinedError());
        boolean grown = !Boolean.TRUE.equals(draft.options.recovery())
                && (!(growth * Math.ulp(1.0) <= POOR_BACKWARD_ERROR)
                        || finite && solutions.unrefinedError() > POOR_BACKWARD_ERROR);
        // Grown factors are those of another matrix, whose condition says nothing of this one.
        double condition = grown ? Double.NaN : lu.conditionEstimate();
        boolean illConditioned = !grown && !(condition < ILL_CONDITIONED);
        if (!finite) {
            draft.warnings.addAll(statistics.warnings());
            draft.failure = overflow(grown, illConditioned);
            return;
        }
        draft.backwardError = solutions.refinedError();
        draft.accuracy = new RunReport.Accuracy(
                rightHandSides,
                solutions.unrefinedError(),
                ifFinite(condition),
                ifFinite(growth),
                lu.determinant(),
                statistics.offDiagonalPivots(),
                grown,
                solutionError);
        String objection = objection(draft);
        if (objection != null) {
            draft.warnings.add(objection);
        }
        draft.warnings.addAll(statistics.warnings());
        if (illConditioned) {
            String reciprocal = Double.isFinite(condition) ? scientific(1 / condition) : "0";
            draft.warnings.add(
                    "The matrix is nearly singular or badly scaled: its reciprocal condition (rcond) is about "
                            + reciprocal + ". Even with a small backward error, x may have no correct digit.");
        }
    }

    private static Failure overflow(boolean grown, boolean illConditioned) {
        if (grown) {
            return new Failure(Failure.Kind.UNSTABLE, "The solution overflows, because the factors grew.", null, null);
        }
        return illConditioned
                ? new Failure(
                        Failure.Kind.SINGULAR,
                        "The solution overflows: the matrix is singular to working precision, or badly scaled.",
                        null,
                        null)
                : new Failure(
                        Failure.Kind.BAD_INPUT,
                        "The solution overflows: the right-hand side is too large for this matrix. Scale it down.",
                        null,
                        null);
    }

    private static @Nullable Double ifFinite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
