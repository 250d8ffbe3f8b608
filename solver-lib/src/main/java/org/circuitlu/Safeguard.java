package org.circuitlu;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.circuitlu.Engine.Method;
import org.circuitlu.Recovery.Cause;
import org.circuitlu.Recovery.Remedy;
import org.circuitlu.internal.factor.GrowthWatch;
import org.circuitlu.matrix.MatrixTooLargeException;
import org.circuitlu.matrix.SingularMatrixException;
import org.jspecify.annotations.Nullable;

/**
 * Lets a factorization return only with factors that give accurate solutions. When they have grown, it tries one remedy
 * after another, cheapest first. Most put another engine in place. One thread at a time may call in.
 */
final class Safeguard {
    /** The engines that are kept beside the one in use, for values that swing back. */
    private static final int MAX_SPARES = 2;

    /** Beyond this, the strict threshold seldom does without refinement, and its fill is larger than a new order's. */
    private static final double HOPELESS_GROWTH = 100 * GrowthWatch.LIMIT;

    private final boolean recovers;
    private final List<Engine> spares = new ArrayList<>();

    /** Written inside the gate. What an analysis fixes may be read from outside it. */
    private volatile Engine engine;

    /** Whether a factorization has ever been left to stand in {@link #engine}; only such an engine is worth keeping. */
    private boolean hasServed;

    private @Nullable Recovery last;
    private long factorizations;
    private long repivots;
    private long recoveries;
    private long structureChanges;

    // The wait between analyses doubles, so that values which never settle pay for only a few.
    private long nextAnalysis;
    private long analysisWait = 2;

    Safeguard(LuOptions options, Engine engine) {
        this.engine = engine;
        recovers = options.recovery();
    }

    Engine engine() {
        return engine;
    }

    /** Comes before each factorization, so that whatever makes it fail leaves no stale factors to solve with. */
    void discardValues() {
        engine.discardValues();
        if (last != null) {
            last = null;
        }
    }

    void factor(Method method, double[] values) {
        boolean reusesPivots = method == Method.CHECKED && engine.factorizer.hasPivots();
        if (!recovers || method == Method.UNCHECKED) {
            engine.factor(method, values);
        } else {
            factorSafely(method, values, reusesPivots);
        }
        hasServed = true;
        factorizations++;
        repivots += engine.factorizer.lastRepivot().recomputedRows().length > 0 ? 1 : 0;
    }

    @Nullable
    Recovery lastRecovery() {
        return last;
    }

    long factorizations() {
        return factorizations;
    }

    long repivots() {
        return repivots;
    }

    long recoveries() {
        return recoveries;
    }

    /** Those of the engine in use count on from those before it, and each change of engine is one. */
    long structureChanges() {
        return structureChanges + engine.factorizer.tally().structureChanges;
    }

    long memoryBytes() {
        long bytes = engine.memoryBytes();
        for (Engine spare : spares) {
            bytes += spare.memoryBytes();
        }
        return bytes;
    }

    /** Whatever it throws, there are no factors, and the engine is the one that it found. */
    private void factorSafely(Method method, double[] values, boolean reusesPivots) {
        Engine first = engine;
        boolean safe = false;
        try {
            if (!attempt(method, values)) {
                last = new Ladder(values).climb(reusesPivots);
                recoveries++;
            }
            safe = true;
        } finally {
            if (!safe) {
                if (engine != first) {
                    use(first);
                    hasServed = true;
                }
                first.discardValues();
            }
        }
    }

    /** Returns whether there are factors, with little growth. A matrix that is singular still throws. */
    private boolean attempt(Method method, double[] values) {
        try {
            engine.factor(method, values);
        } catch (SingularMatrixException failure) {
            if (!failure.isUnstable()) {
                throw failure;
            }
            return false;
        }
        return engine.factorizer.watch().isSafe();
    }

    private void use(Engine next) {
        structureChanges = structureChanges() - next.factorizer.tally().structureChanges;
        structureChanges += spares.remove(next) ? 1 : 0;
        if (hasServed) {
            spares.add(0, engine);
        }
        if (spares.size() > MAX_SPARES) {
            spares.remove(MAX_SPARES);
        }
        engine.discardValues();
        engine = next;
        hasServed = false;
    }

    /** One recovery. */
    private final class Ladder {
        private final long start = System.nanoTime();
        private final double[] values;
        private final List<Remedy> remedies = new ArrayList<>();
        private int attempts;

        /** The last engine tried, but for one without a matching, whose diagonal is nothing to build on. */
        private Engine matched = engine;

        Ladder(double[] values) {
            this.values = values;
        }

        Recovery climb(boolean reusedPivots) {
            double growth = growth();
            boolean stale = Double.isFinite(growth)
                    && engine.scales.weighColumns()
                    && new FactorMeasures(engine).scaledGrowth() < Math.sqrt(growth);
            if (!recover(reusedPivots)) {
                int row = engine.factorizer.watch().worstRow();
                throw engine.matrix.unstable(
                        row,
                        row,
                        String.format(
                                Locale.ROOT,
                                "a growth of %.1e would ruin the solutions, and no recovery lessened it enough",
                                growth));
            }
            Cause cause = stale ? Cause.STALE_SCALES : Cause.GROWTH;
            return new Recovery(cause, growth, growth(), remedies, attempts, System.nanoTime() - start);
        }

        private boolean recover(boolean reusedPivots) {
            if (refinementServes()) {
                return true;
            }
            if (reusedPivots && engine.factorizer.tally().offDiagonalPivots > 0) {
                if (tries(Remedy.FRESH_PIVOTS, Method.PIVOTING)) {
                    return true;
                }
            }
            for (Engine spare : List.copyOf(spares)) {
                use(spare);
                matched = spare;
                hasServed = true;
                if (tries(Remedy.EARLIER_ANALYSIS, Method.CHECKED)) {
                    return true;
                }
            }
            boolean analyzedLately = factorizations < nextAnalysis;
            return analyzedLately && tries(Remedy.NO_SCALES)
                    || tries(Remedy.NEW_ANALYSIS)
                    || growth() > HOPELESS_GROWTH && tries(Remedy.NO_MATCHING)
                    || tries(Remedy.STRICT_THRESHOLD)
                    || tries(Remedy.NO_SCALES)
                    || tries(Remedy.ROOK_PIVOTING);
        }

        /** Tries a remedy that makes an engine, unless that would be the present one. Its fill may not fit. */
        private boolean tries(Remedy remedy) {
            try {
                Engine next = switch (remedy) {
                    case NEW_ANALYSIS -> engine.reanalyzed(values);
                    case NO_MATCHING -> engine.unmatched(values);
                    case STRICT_THRESHOLD -> matched.strict(true);
                    case NO_SCALES -> matched.strict(false);
                    default -> engine.byRookPivoting(values);
                };
                if (next == engine || next == matched) {
                    return false;
                }
                if (remedy == Remedy.NEW_ANALYSIS) {
                    nextAnalysis = factorizations + analysisWait;
                    analysisWait = Math.min(2 * analysisWait, Integer.MAX_VALUE);
                }
                use(next);
                matched = remedy == Remedy.NO_MATCHING ? matched : next;
                return tries(remedy, remedy == Remedy.NEW_ANALYSIS ? Method.CHECKED : Method.PIVOTING);
            } catch (MatrixTooLargeException | OutOfMemoryError tooLarge) {
                return false;
            }
        }

        private boolean tries(Remedy remedy, Method method) {
            remedies.add(remedy);
            attempts++;
            engine.discardValues();
            return attempt(method, values) || refinementServes();
        }

        /** Refinement slows every solve, so it comes only after the strict threshold. */
        private boolean refinementServes() {
            engine.refines = engine.isStrict() && engine.factorizer.isFactored() && engine.refinement.convergesFast();
            if (engine.refines) {
                remedies.add(Remedy.REFINEMENT);
            }
            return engine.refines;
        }

        private double growth() {
            GrowthWatch watch = engine.factorizer.watch();
            return engine.factorizer.isFactored() ? watch.growth() : Double.POSITIVE_INFINITY;
        }
    }
}
