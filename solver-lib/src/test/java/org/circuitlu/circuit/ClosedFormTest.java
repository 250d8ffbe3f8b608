package org.circuitlu.circuit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Circuits whose solution is known as a formula. */
class ClosedFormTest {
    private static final double THERMAL_VOLTAGE = 0.0258649;
    private static final String CHARGING = "V1 in 0 1 | R1 in out 1k | C1 out 0 1u | .ic v(out)=0 | ";

    @Test
    void aLoadedDividerAndItsSourceCurrent() {
        Recording run = Recording.of("V1 in 0 10 | R1 in out 1k | R2 out 0 3k | I1 out 0 2m | .op");
        assertEquals(6, run.at("v(out)"), 1e-12);
        assertEquals(-4e-3, run.at("i(v1)"), 1e-15);
        assertEquals(1, run.iterations.size());
    }

    @Test
    void controlledSourcesHaveSpicesSigns() {
        Recording run = Recording.of("V1 a 0 2 | R1 a 0 4 | E1 e 0 a 0 3 | G1 g 0 a 0 5 | Rg g 0 1"
                + " | F1 f 0 V1 7 | Rf f 0 1 | H1 h 0 V1 11");
        assertEquals(6, run.at("v(e)"), 1e-12);
        assertEquals(-10, run.at("v(g)"), 1e-12);
        assertEquals(3.5, run.at("v(f)"), 1e-12);
        assertEquals(-5.5, run.at("v(h)"), 1e-12);
    }

    @Test
    void theTrapezoidalRuleIsOfSecondOrderAndBackwardEulerOfFirst() {
        DoubleUnaryOperator exact = t -> 1 - Math.exp(-t / 1e-3);
        for (int order = 1; order <= 2; order++) {
            String circuit = CHARGING + ".options maxord=" + order;
            double coarse = Recording.fixed(circuit + " | .tran 20u 5m").worstError("v(out)", exact);
            double fine = Recording.fixed(circuit + " | .tran 10u 5m").worstError("v(out)", exact);
            assertEquals(1 << order, coarse / fine, 0.1);
            assertTrue(fine < (order == 1 ? 2e-3 : 3e-5), "error " + fine);
        }
    }

    @Test
    void anOptionOverridesTheNetlistsRule() {
        SimulationOptions euler = Recording.FIXED_STEP.withIntegration(Integration.BACKWARD_EULER);
        Recording run = new Recording(Recording.parse(CHARGING + ".tran 100u 1m"), euler);
        assertEquals(0, run.worstError("v(out)", t -> 1 - Math.pow(1.1, -t / 1e-4)), 1e-9);
    }

    @Test
    void aSeriesResonatorRingsDown() {
        Recording run = Recording.of("V1 in 0 1 | R1 in a 20 | L1 a out 1m | C1 out 0 1u | .tran 0.1u 0.5m uic");
        double decay = 1e4;
        double omega = 3e4;
        DoubleUnaryOperator exact =
                t -> 1 - Math.exp(-decay * t) * (Math.cos(omega * t) + decay / omega * Math.sin(omega * t));
        assertEquals(0, run.worstError("v(out)", exact), 1e-5);
    }

    @Test
    void aLosslessTankKeepsItsEnergy() {
        Recording run = Recording.fixed("L1 a 0 1m | C1 a 0 1u ic=2 | .tran 1u 20m uic");
        double[] v = run.waveform("v(a)");
        double[] i = run.waveform("i(l1)");
        int last = v.length - 1;
        assertEquals(2, v[0], 1e-9);
        assertEquals(
                1e-6 * v[1] * v[1] + 1e-3 * i[1] * i[1], 1e-6 * v[last] * v[last] + 1e-3 * i[last] * i[last], 1e-15);
    }

    @Test
    void aLinearTransientIsFactoredOnceEvenWhereItsStepsAreDamped() {
        Recording run = Recording.fixed("V1 a 0 PULSE(0 1 1m 1m 1m 1m 10m) | C1 a 0 1u | .tran 0.1m 5m");
        assertEquals(
                List.of(NewtonIteration.Stage.DIRECT, NewtonIteration.Stage.TRANSIENT),
                run.iterations.stream().map(NewtonIteration::stage).toList());
        // The current is C dv/dt. Undamped, it would swing between 0 and twice that after each corner.
        DoubleUnaryOperator exact = t -> t > 1.05e-3 && t < 2.05e-3 ? -1e-3 : t > 3.05e-3 && t < 4.05e-3 ? 1e-3 : 0;
        assertEquals(0, run.worstError("i(v1)", exact), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCurrentRampThroughAnInductorGivesASteadyVoltage(boolean fixedStep) {
        Recording run = new Recording(
                Recording.parse("I1 0 a PWL(0 0 1.03m 0 2.03m 1) | L1 a 0 1m | .tran 0.1m 3m"),
                SimulationOptions.defaults().withFixedStep(fixedStep));
        double[] v = run.waveform("v(a)");
        for (int k = 12; k < v.length; k++) {
            assertEquals(k <= 20 ? 1 : 0, v[k], fixedStep ? 1e-9 : 1e-5, "point " + k);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anInductorStopsRingingOnceItsDiodeIsOff(boolean fixedStep) {
        Recording run = new Recording(
                Recording.parse("V1 in 0 SIN(0 10 50) | L1 in a 50m | D1 a out d | R1 out 0 20 | .model d D"
                        + " | .tran 20u 19m 13m"),
                SimulationOptions.defaults().withFixedStep(fixedStep));
        assertEquals(0, run.worstError("v(a)", t -> 10 * Math.sin(100 * Math.PI * t)), 2e-3);
    }

    @Test
    void outputFollowsThePrintStepAndEndsAtTheStopTime() {
        Recording run = Recording.of("V1 a 0 PWL(0 0 10 10) | R1 a 0 1 | .tran 1 4.6 1.5 0.3");
        assertEquals(List.of(2.0, 3.0, 4.0, 4.6), run.times);
        assertEquals(4, run.netlist.timePoints());
        assertEquals(19, run.netlist.steps());
        assertEquals(0, run.worstError("v(a)", t -> t), 1e-12);
    }

    @Test
    void aPulseThatIsCutShortByItsPeriodStartsAgain() {
        Recording run = Recording.of("V1 a 0 PULSE(0 1 0 2 1 9 4 2) | R1 a 0 1 | .tran 1 10");
        assertArrayEquals(new double[] {0, 0.5, 1, 1, 1, 0.5, 1, 1, 1, 0, 0}, run.waveform("v(a)"), 1e-12);
    }

    @Test
    void opUsesTheDcValueAndATransientItsWaveform() {
        Recording run = Recording.of("V1 a 0 DC 5 SIN(1 1 1k) | R1 a b 1k | C1 b 0 1u | .op | .tran 10u 1m");
        assertEquals(5, run.at("v(b)"), 1e-12);
        assertEquals(1, run.waveform("v(b)")[0], 1e-12);
    }

    @Test
    void semiconductorsFollowTheirLaws() {
        Recording run = Recording.of("I1 0 d 1m | D1 d 0 d | .model d D(IS=1p N=2)"
                + " | I2 0 g 1m | M1 g g 0 0 n W=10u L=1u | .model n NMOS(VTO=1 KP=50u)"
                + " | I3 0 b 10u | V3 c 0 5 | Q1 c b 0 q | .model q NPN(BF=120)");
        assertEquals(2 * THERMAL_VOLTAGE * Math.log(1e9), run.at("v(d)"), 1e-5);
        assertEquals(3, run.at("v(g)"), 1e-5);
        assertEquals(-1.2e-3, run.at("i(v3)"), 1e-8);
    }
}
