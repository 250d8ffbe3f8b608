package org.circuitlu.web.engine.measure;

import org.circuitlu.SparseLu;

/**
 * A solver that can return to the factors that the run's pictures show. Fresh pivots are not always enough for that: a
 * recovery on other values may have replaced the analysis.
 */
final class HomeSolver implements AutoCloseable {
    /** Never factors, and so keeps the first analysis. */
    private final SparseLu pristine;

    private final double[] values;
    private SparseLu lu;
    private long recoveriesAtHome;

    /** Takes over a solver that has not factored yet. */
    HomeSolver(SparseLu analyzed, double[] values) {
        this.values = values;
        lu = analyzed;
        pristine = analyzed.newSolver();
    }

    /** Another one after {@link #reset}, perhaps. */
    SparseLu lu() {
        return lu;
    }

    double[] values() {
        return values;
    }

    /** Notes that the solver holds the factors of the matrix's own values. */
    void markHome() {
        recoveriesAtHome = lu.statistics().recoveries();
    }

    /** Whether a recovery since may have changed the order of the rows. */
    boolean strayed() {
        return lu.statistics().recoveries() != recoveriesAtHome;
    }

    /** Restores the matrix's own analysis and pivots, and the plans that go with them. */
    void reset() {
        if (strayed()) {
            lu.close();
            lu = pristine.newSolver();
        }
        lu.factorWithPivoting(values);
        lu.factor(values);
        markHome();
    }

    @Override
    public void close() {
        lu.close();
        pristine.close();
    }
}
