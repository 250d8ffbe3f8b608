package org.circuitlu.circuit;

/**
 * One step of the integration. With q the charges, f = dq/dt, s the last step's slope of f, and h the step:
 *
 * <pre>q − q₀ = h·(θ·f + (1 − θ)·f₀) − (θ − ½)·h²·s</pre>
 *
 * For θ = ½ that is the trapezoidal rule, and it is of second order for any θ. Without the last term it is of first
 * order, and for θ = 1 backward Euler. The matrix depends only on {@code rate} = 1/(θ·h), so one matrix serves steps of
 * different lengths.
 */
record Rule(double step, double theta, double rate, boolean secondOrder) {
    static Rule of(double step, double theta, boolean secondOrder) {
        return new Rule(step, theta, 1 / (theta * step), secondOrder);
    }

    static Rule trapezoidal(double step) {
        return of(step, 0.5, true);
    }

    static Rule backwardEuler(double step) {
        return of(step, 1, false);
    }

    /** A step of another length with the same matrix. */
    Rule over(double otherStep) {
        return new Rule(otherStep, theta * step / otherStep, rate, secondOrder);
    }

    /** In f = rate·(q − q₀) − carried·f₀ + bend·s. */
    double carried() {
        return (1 - theta) / theta;
    }

    double bend() {
        return secondOrder ? (theta - 0.5) * step / theta : 0;
    }
}
