package org.circuitlu.circuit;

import java.util.Arrays;
import org.circuitlu.circuit.device.NodalEquations;

/** What a {@link Rule} needs of the past, and the same for the step that is being tried. */
final class ChargeHistory {
    double[] charges;

    /** The charges at the end of the step, for the caller to fill before {@link #differentiate}. */
    double[] nextCharges;

    private final int[] rows;
    private double[] flows;
    private double[] nextFlows;
    private double[] slopes;
    private double[] nextSlopes;
    private double lastStep = Double.POSITIVE_INFINITY;

    ChargeHistory(NodalEquations equations) {
        int length = equations.length();
        rows = equations.chargedRows();
        charges = new double[length];
        nextCharges = new double[length];
        flows = new double[length];
        nextFlows = new double[length];
        slopes = new double[length];
        nextSlopes = new double[length];
    }

    /** Adds the past's part of dq/dt to the right-hand side. */
    void addTo(double[] drive, Rule rule) {
        double rate = rule.rate();
        double carried = rule.carried();
        double bend = rule.bend();
        for (int k : rows) {
            drive[k] += rate * charges[k] + carried * flows[k] - bend * slopes[k];
        }
    }

    /** Finds dq/dt at the end of the step. */
    void differentiate(Rule rule) {
        double rate = rule.rate();
        double carried = rule.carried();
        double bend = rule.bend();
        double perStep = 1 / rule.step();
        for (int k : rows) {
            nextFlows[k] = rate * (nextCharges[k] - charges[k]) - carried * flows[k] + bend * slopes[k];
            nextSlopes[k] = (nextFlows[k] - flows[k]) * perStep;
        }
    }

    /** Sets {@code defects} to the charge by which the step misses: its local truncation error. */
    void truncationError(Rule rule, double[] defects) {
        double step = rule.step();
        // The trapezoidal rule's own is h³·q‴/12, and q‴ is the change of the slope between the steps' middles.
        double share =
                rule.theta() - 0.5 + (rule.secondOrder() ? step / (6 * (step + Math.min(lastStep, 4 * step))) : 0);
        double past = rule.secondOrder() ? 1 : 0;
        for (int k : rows) {
            defects[k] = step * step * share * (nextSlopes[k] - past * slopes[k]);
        }
    }

    /** Makes the end of the step the present. */
    void advance(Rule rule) {
        double[] oldCharges = charges;
        double[] oldFlows = flows;
        double[] oldSlopes = slopes;
        charges = nextCharges;
        flows = nextFlows;
        slopes = nextSlopes;
        nextCharges = oldCharges;
        nextFlows = oldFlows;
        nextSlopes = oldSlopes;
        lastStep = rule.step();
    }

    /** After a jump, or a much shorter step, the slope says nothing about the next one. */
    void forgetSlopes() {
        Arrays.fill(slopes, 0);
    }
}
