package org.circuitlu.circuit;

/** The figures behind {@link NewtonIteration}. An exported record could never gain another. */
record FinishedIteration(
        long number,
        NewtonIteration.Stage stage,
        double level,
        double largestChange,
        long factorNanos,
        long solveNanos,
        boolean repivoted,
        int rowsRecomputed,
        double backwardError)
        implements NewtonIteration {}
