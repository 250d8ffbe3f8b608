package org.circuitlu.circuit;

import java.util.List;
import java.util.Optional;
import org.circuitlu.LuStatistics;

/** What a simulation has done so far. Only the library implements it, and may add methods. */
public sealed interface SimulationStatistics permits SimulationCounters {
    /** The entries of the one pattern. */
    int matrixEntries();

    /** The way by which the operating point was reached; empty if none was. */
    Optional<NewtonIteration.Stage> operatingPointStage();

    /** The Newton iterations that went into operating points. */
    long operatingPointIterations();

    /** How often such a search began: a transient's start and a {@code .nodeset} can each need one of their own. */
    long operatingPointSearches();

    /** All Newton iterations, which is the number of factorizations. */
    long iterations();

    /** The iterations in which a reused pivot was given up. */
    long repivots();

    /** The rows computed again in those iterations. */
    long rowsRecomputed();

    /** The calls of the triangular solves. */
    long solves();

    /** The steps in time that were accepted. */
    long timeSteps();

    /** The steps whose error was too large, and that were taken in shorter ones instead. */
    long rejectedSteps();

    /** The steps that did not converge, and were taken in shorter ones instead. */
    long splitSteps();

    /** The largest backward error of an iteration that had a finite solution. */
    double worstBackwardError();

    /** The time in the analysis. */
    long analysisNanos();

    /** The time in factorizations. */
    long factorNanos();

    /** The time in triangular solves. */
    long solveNanos();

    /** The solver's own statistics when the simulation ended; empty before that, or if the analysis failed. */
    Optional<LuStatistics> solver();

    /** Reasons to distrust the results; usually empty. */
    List<String> warnings();
}
