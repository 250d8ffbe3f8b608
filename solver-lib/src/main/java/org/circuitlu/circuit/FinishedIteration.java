package org.circuitlu.circuit;

/** The figures behind {@link NewtonIteration}. The record is hidden, so that its constructor is no promise. */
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
