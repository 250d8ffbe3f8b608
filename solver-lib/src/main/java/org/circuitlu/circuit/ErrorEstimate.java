package org.circuitlu.circuit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.circuitlu.circuit.device.Element;
import org.circuitlu.circuit.device.NodalEquations;
import org.circuitlu.circuit.device.Tolerances;
import org.circuitlu.circuit.device.Unknown;
import org.circuitlu.circuit.parse.Deck;

/**
 * How wrong a transient is. A step's truncation error is a charge; one solve with the step's own factors turns it into
 * volts, and leaves out what the circuit is too stiff to show. A second solve carries all earlier errors forward
 * through the linearized circuit, so that those which add up, as in an oscillator's phase, are told from those which
 * die away.
 */
final class ErrorEstimate {
    /** A step may add this share of RELTOL × the unknown's swing, until errors are seen to add up. */
    private static final double STEP_SHARE = 0.2;

    private static final double USUAL_RELTOL = 1e-3;

    /** The share of that where an element can jump, since a small error in its cause then moves a whole edge. */
    private static final double JUMP_SHARE = 0.05;

    /** Once the whole error passes this share of a swing, the tolerance falls with its cube. */
    private static final double TIGHTENS_ABOVE = 1e-3;

    private static final double TIGHTEST = 1e-7;
    private static final double WARNS_ABOVE = 0.01;

    /** A source's current follows the slope of a charge, which is known less well than the charge. */
    private static final double CURRENT_SLACK = 5;

    /** An unknown that hardly moves is judged against this share of the largest swing of its kind. */
    private static final double LEAST_SWING_SHARE = 0.01;

    /** No warning is given for less than this many VNTOL. */
    private static final double LEAST_ERROR = 10;

    /** Below this many ABSTOL, a current's error is the rounding of large charges over short steps. */
    private static final double LEAST_CURRENT = 1000;

    private final NodalEquations equations;
    private final LinearSolver solver;
    private final Tolerances tolerances;
    private final List<Unknown> unknowns;
    private final double[] lowest;
    private final double[] highest;
    private final double[] defects;
    private final double[] drive;
    private final double[] local;
    private final double[] errors;
    private final double[] worstErrors;
    private final double[] worstTimes;
    private final ChargeHistory past;
    private final double loosest;
    private double voltageSwing;
    private double currentSwing;
    private double tolerance;
    private double largestDefect;

    ErrorEstimate(Deck deck, NodalEquations equations, LinearSolver solver, double[] start) {
        this.equations = equations;
        this.solver = solver;
        tolerances = deck.tolerances();
        unknowns = deck.circuit().unknowns();
        lowest = start.clone();
        highest = start.clone();
        defects = new double[start.length];
        drive = new double[start.length];
        local = new double[start.length];
        errors = new double[start.length];
        worstErrors = new double[start.length];
        worstTimes = new double[start.length];
        past = new ChargeHistory(equations);
        boolean jumps = deck.circuit().elements().stream().anyMatch(Element::canJump);
        loosest = STEP_SHARE * Math.min(USUAL_RELTOL, tolerances.relative()) * (jumps ? JUMP_SHARE : 1);
        tighten(0);
    }

    /** The share of a swing that one step may add. */
    double tolerance() {
        return tolerance;
    }

    /** Takes the truncation error of the step that was just solved. */
    void measure(ChargeHistory history, Rule rule) {
        history.truncationError(rule, defects);
    }

    /** That error in the unknown where it is worst, over what is allowed. */
    double excess(Rule rule, double[] x) {
        if (!solveDefects(rule)) {
            return Double.POSITIVE_INFINITY;
        }
        double worst = 0;
        for (int k = 1; k < x.length; k++) {
            double swing = Math.max(highest[k], x[k]) - Math.min(lowest[k], x[k]);
            double allowed = equations.isVoltage(k)
                    ? tolerance * Math.max(swing, LEAST_SWING_SHARE * voltageSwing) + tolerances.voltage()
                    : CURRENT_SLACK
                                    * STEP_SHARE
                                    * tolerances.relative()
                                    * Math.max(swing, LEAST_SWING_SHARE * currentSwing)
                            + LEAST_CURRENT * tolerances.current();
            worst = Math.max(worst, Math.abs(local[k]) / allowed);
        }
        return worst;
    }

    /** The largest voltage that the step's error amounts to. */
    double volts(Rule rule) {
        double worst = solveDefects(rule) ? 0 : Double.POSITIVE_INFINITY;
        for (int k = 1; k < errors.length; k++) {
            worst = Math.max(worst, equations.isVoltage(k) ? Math.abs(local[k]) : 0);
        }
        return worst;
    }

    /** Takes the step's error by itself, and only if it is clearly the largest so far: this seldom needs a solve. */
    boolean sample(Rule rule) {
        double largest = 0;
        for (int k : equations.chargedRows()) {
            double size = Math.abs(defects[k]);
            largest = size > largest ? size : largest;
        }
        if (largest <= 1.5 * largestDefect) {
            return false;
        }
        largestDefect = largest;
        boolean solved = solveDefects(rule);
        System.arraycopy(local, 0, errors, 0, errors.length);
        return solved;
    }

    /** Adds the step's error to the earlier ones, as the circuit has carried them through it. */
    void accumulate(Rule rule) {
        Arrays.fill(drive, 0);
        for (int k : equations.chargedRows()) {
            past.charges[k] += defects[k];
        }
        equations.addSwitchingErrors(errors, past.charges);
        past.addTo(drive, rule);
        if (solver.solve(drive, errors)) {
            equations.chargesOfChange(errors, past.nextCharges);
            past.differentiate(rule);
            past.advance(rule);
        } else {
            Arrays.fill(errors, Double.MAX_VALUE);
        }
    }

    /** Takes the step as exact, where it only bridges a jump. */
    void excuse() {
        Arrays.fill(defects, 0);
    }

    void forgetSlopes() {
        past.forgetSlopes();
    }

    /** Widens the swings by a solution. */
    void observe(double[] x) {
        for (int k = 1; k < x.length; k++) {
            if (x[k] < lowest[k] || x[k] > highest[k]) {
                lowest[k] = Math.min(lowest[k], x[k]);
                highest[k] = Math.max(highest[k], x[k]);
                if (equations.isVoltage(k)) {
                    voltageSwing = Math.max(voltageSwing, highest[k] - lowest[k]);
                } else {
                    currentSwing = Math.max(currentSwing, highest[k] - lowest[k]);
                }
            }
        }
    }

    /** Keeps the present error where it is the worst so far, and sets the tolerance by the worst of all. */
    void record(double time) {
        double worst = 0;
        for (int k = 1; k < errors.length; k++) {
            if (Math.abs(errors[k]) > worstErrors[k]) {
                worstErrors[k] = Math.abs(errors[k]);
                worstTimes[k] = time;
            }
            worst = Math.max(worst, shareOfSwing(k));
        }
        tighten(worst);
    }

    /** The first sentence of a warning, if a node's error is large. */
    Optional<String> warning() {
        int worst = 0;
        for (int k = 1; k < errors.length; k++) {
            if (unknowns.get(k).kind() == Unknown.Kind.NODE
                    && shareOfSwing(k) > Math.max(WARNS_ABOVE, shareOfSwing(worst))) {
                worst = k;
            }
        }
        if (worst == 0) {
            return Optional.empty();
        }
        double share = shareOfSwing(worst);
        return Optional.of(String.format(
                Locale.ROOT,
                "The waveforms may be wrong: the estimated error of %s reaches %s its swing, at %.4g s.",
                unknowns.get(worst).label(),
                share < 1 ? String.format(Locale.ROOT, "%.0f %% of", 100 * share) : "all of",
                worstTimes[worst]));
    }

    private double shareOfSwing(int k) {
        return !equations.isVoltage(k) || worstErrors[k] < LEAST_ERROR * tolerances.voltage()
                ? 0
                : worstErrors[k]
                        / Math.max(highest[k] - lowest[k], LEAST_SWING_SHARE * LEAST_SWING_SHARE * voltageSwing);
    }

    private void tighten(double wholeError) {
        double over = wholeError / TIGHTENS_ABOVE;
        tolerance = Math.max(TIGHTEST, loosest / (1 + over * over * over));
    }

    private boolean solveDefects(Rule rule) {
        for (int k = 1; k < defects.length; k++) {
            drive[k] = rule.rate() * defects[k];
        }
        return solver.solve(drive, local);
    }
}
