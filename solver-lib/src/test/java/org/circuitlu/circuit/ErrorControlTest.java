package org.circuitlu.circuit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A waveform is right whatever the step of its output, or else it comes with a warning. */
@Timeout(120)
class ErrorControlTest {
    @ParameterizedTest
    @CsvSource({
        "boost, v(out), 2e-3, 8.003, 0.02",
        "coarse-rc, v(out), 2e-3, 0.01, 1e-5",
        "coarse-rc, v(out), 3e-3, 0, 1e-5",
        "coarse-rlc, v(out), 500e-6, 1.416, 0.005",
        "missed-pulse, v(a), 3e-6, 1.046, 0.001",
        "stored-charge, v(a), 130e-9, -5, 0.005"
    })
    void aCoarseGridGivesTheRightValueAndAFixedStepWarns(
            String name, String node, double time, double volts, double within) throws IOException {
        Netlist netlist = Recording.example(name);
        Recording controlled = new Recording(netlist, SimulationOptions.defaults());
        assertEquals(volts, controlled.at(node, time), within);
        assertEquals(List.of(), controlled.statistics.warnings());

        Recording fixed = new Recording(netlist, Recording.FIXED_STEP);
        assertEquals(controlled.times, fixed.times);
        assertTrue(
                fixed.statistics.warnings().toString().contains("fixed step"),
                fixed.statistics.warnings().toString());
    }

    @Test
    void aFixedStepThatResolvesTheCircuitDoesNotWarn() {
        Recording run = Recording.fixed("V1 in 0 PWL(0 0 50u 1) | R1 in a 2 | L1 a out 1m | C1 out 0 1u | .tran 1u 1m");
        assertEquals(1.416, run.at("v(out)", 500e-6), 0.002);
        assertEquals(List.of(), run.statistics.warnings());
        assertEquals(1000, run.statistics.timeSteps());
    }

    @Test
    void aLargeLinearCircuitAtAFixedStepWarnsWithFewExtraSolves() {
        StringBuilder cards =
                new StringBuilder("V1 in 0 PWL(0 0 50u 1) | R1 in a 2 | L1 a out 1m | C1 out 0 1u | .tran 50u 0.25");
        for (int k = 0; k < 2100; k++) {
            cards.append(" | Rpad").append(k).append(" in pad").append(k).append(" 1");
        }
        Simulator simulator = new Simulator(Recording.parse(cards.toString()), Recording.FIXED_STEP);
        simulator.run(new SimulationListener() {});
        assertTrue(simulator.statistics().warnings().toString().contains("may be wrong"));
        assertTrue(
                simulator.statistics().solves() < 5020, simulator.statistics().solves() + " solves");
    }

    /** Resonators of any pace and damping, on grids from fine to far too coarse, against their formula. */
    @Test
    void randomResonatorsAreRightOrWarn() {
        Random random = new Random(1);
        int warned = 0;
        for (int trial = 0; trial < 40; trial++) {
            double omega = Math.pow(10, 2 + 7 * random.nextDouble());
            double decay = omega * Math.pow(10, -3 + 2.9 * random.nextDouble());
            double stop = 2 * Math.PI / omega * Math.pow(10, 2 * random.nextDouble());
            String cards = String.format(
                    Locale.ROOT,
                    "V1 in 0 1 | R1 in a %s | L1 a out 1m | C1 out 0 %s | .tran %s %s uic%s",
                    2e-3 * decay,
                    1e3 / (omega * omega + decay * decay),
                    stop / (5 + random.nextInt(300)),
                    stop,
                    trial % 4 == 0 ? " | D1 0 in d | .model d D" : "");
            Recording run = Recording.of(cards);
            double worst = run.worstError(
                    "v(out)",
                    t -> 1 - Math.exp(-decay * t) * (Math.cos(omega * t) + decay / omega * Math.sin(omega * t)));
            warned += run.statistics.warnings().size();
            assertTrue(worst < 0.02 || !run.statistics.warnings().isEmpty(), worst + " V in " + cards);
        }
        assertTrue(warned <= 2, warned + " warnings");
    }

    @Test
    void errorsThatAddUpBeyondControlBringAWarning() {
        Recording run = Recording.of("L1 a 0 1m | C1 a 0 1u ic=2 | .options maxord=1 | .tran 0.1m 10m uic");
        assertTrue(run.worstError("v(a)", t -> 2 * Math.cos(t / Math.sqrt(1e-9))) > 0.04);
        assertTrue(run.statistics.warnings().toString().contains("error of v(a)"));
    }

    @Test
    void aLinearCircuitSeldomFactorsHoweverItsCornersFall() {
        Recording run =
                Recording.of("V1 a 0 PULSE(0 1 0.37u 13n 17n 4.1u 9.73u) | R1 a b 1k | C1 b 0 100p | .tran 1u 2m");
        assertTrue(run.statistics.timeSteps() > 5000 && run.statistics.rejectedSteps() > 400);
        assertTrue(run.statistics.iterations() < 20, run.statistics.iterations() + " factorizations");
        // The hundredth edge starts at 973.37 µs, so 630 ns of its exponential have passed.
        double left = 100 / 13.0 * Math.expm1(13 / 100.0) * Math.exp(-630 / 100.0);
        assertEquals(1 - left, run.at("v(b)", 974e-6), 2e-4);
    }

    @Test
    void aSineIsNotAliasedByItsGrid() {
        Recording run =
                Recording.of("V1 a 0 SIN(0 5 1k) | D1 a b d | C1 b 0 1u | R1 b 0 1meg | .model d D | .tran 1m 0.2");
        assertEquals(4.4, run.at("v(b)", 0.2), 0.1);
    }

    @Test
    void aLargeCapacitorThatOnlyLeaksHoldSurvivesShortSteps() {
        Recording bridge = Recording.of("V1 a 0 SIN(0 170 60) | D1 a p d | D2 0 p d | D3 m a d | D4 m 0 d | C1 p m 470u"
                + " | R1 p m 1k | .model d D | .tran 0.1m 0.1");
        // The peak less two diodes, and a quarter period of decay.
        assertEquals(168.45 * Math.exp(-1 / 240.0 / 0.47), bridge.at("v(p)", 0.1) - bridge.at("v(m)", 0.1), 0.2);
        Recording linear = Recording.of("V1 a m PULSE(0 1 1m 1n 1n 1) | C1 a m 1m | R1 m 0 1g | .tran 1m 3m");
        assertEquals(1, linear.at("v(a)", 3e-3) - linear.at("v(m)", 3e-3), 1e-9);
        assertEquals(0, linear.at("i(v1)", 3e-3), 1e-6);
    }

    @Test
    void aSourceThatJumpsIsFollowed() {
        Recording run = Recording.of("V1 a 0 PWL(0 0 1.5m 0 1.5m 1) | R1 a b 1k | C1 b 0 1u | C2 a 0 1u | .tran 1m 5m");
        assertEquals(0, run.worstError("v(b)", t -> Math.max(0, 1 - Math.exp(-(t - 1.5e-3) / 1e-3))), 1e-3);
        assertEquals(0, run.worstError("i(v1)", t -> t < 1.5e-3 ? 0 : -1e-3 * Math.exp(-(t - 1.5e-3) / 1e-3)), 1e-5);
    }

    @Test
    void aSwitchThatUndoesItsOwnCauseOscillatesOnTime() {
        Recording run = Recording.of(
                "I1 0 a 1m | C1 a 0 1u | S1 a 0 a 0 s | .model s SW(VT=2 VH=1 RON=1) | .tran 0.7m 20m uic");
        // It charges for 2 ms between its thresholds, and discharges in RC·ln(2.999/0.999).
        double period = 2e-3 + 1e-6 * Math.log(2.999 / 0.999);
        assertEquals(
                0, run.worstError("v(a)", t -> t < 3e-3 ? 1e3 * t : 3 - 1e3 * (period - (t - 3e-3) % period)), 0.005);
        assertFalse(run.statistics.warnings().toString().contains("wrong"));
    }

    @Test
    void aSourceFarTooFastForTheGridIsAnErrorAndNotAnEndlessRun() {
        SimulationException failure = assertThrows(
                SimulationException.class, () -> Recording.of("V1 a 0 SIN(0 1 1t) | R1 a 0 1 | .tran 1 10"));
        assertTrue(failure.getMessage().contains("million steps"), failure.getMessage());
    }

    @Test
    void aStiffNodeOfAMillivoltDoesNotRingBesideOneOfVolts() {
        Recording run = Recording.of("V1 in 0 PULSE(0 3 10u 1u 1u 40u) | C1 in a 1p | R1 a 0 300 | D1 0 in d"
                + " | .model d D | .tran 0.5u 100u");
        // The current C·dv/dt flows only during the edges, and dies away within nanoseconds.
        assertEquals(
                0,
                run.worstError(
                        "v(a)",
                        t -> Math.abs(t - 10.75e-6) < 0.5e-6 ? 9e-4 : Math.abs(t - 51.75e-6) < 0.5e-6 ? -9e-4 : 0),
                1e-5);
    }
}
