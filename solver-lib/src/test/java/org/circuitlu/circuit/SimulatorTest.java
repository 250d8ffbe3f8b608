package org.circuitlu.circuit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.circuitlu.LuOptions;
import org.circuitlu.circuit.NewtonIteration.Stage;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways to an operating point, and the simulator's use of the solver. */
@Timeout(120)
class SimulatorTest {
    private static final String CMOS = ".model n NMOS(VTO=0.7 KP=100u LAMBDA=0.04) | .model p PMOS(VTO=-0.7 KP=50u"
            + " LAMBDA=0.04) | Vdd vdd 0 3 | ";

    @Test
    void aLongChainNeedsGminSteppingAndThenAlternates() {
        Recording run = Recording.of(inverters(200, false) + " | Vin n0 0 0");
        assertEquals(Stage.GMIN_STEPPING, run.statistics.operatingPointStage().orElseThrow());
        for (int k = 0; k <= 200; k++) {
            assertEquals(3 * (k % 2), run.at("v(n" + k + ")"), 1e-6);
        }
    }

    @Test
    void aDiodeFarUpItsExponentialIsReachedBySourceStepping() {
        // No leak to ground helps where a source fixes the junction's voltage, and limiting climbs too slowly.
        Recording run = Recording.of("V1 a 0 15 | D1 a 0 d | .model d D(IS=1e-28)");
        assertEquals(Stage.SOURCE_STEPPING, run.statistics.operatingPointStage().orElseThrow());
        assertEquals(15 / 0.02586493, Math.log(-run.at("i(v1)") / 1e-28), 1e-3);
    }

    @Test
    void thePivotCheckSavesWhatUncheckedFactorizationLoses() {
        Netlist ring = Recording.parse(
                inverters(15, true).replace("LAMBDA=0.04", "LAMBDA=0.04 TOX=10n") + " | .op | .tran 1p 1p");
        Recording checked = new Recording(ring, SimulationOptions.defaults());
        assertTrue(checked.statistics.repivots() > 0 && checked.statistics.rowsRecomputed() > 0);
        assertTrue(checked.statistics.worstBackwardError() < 1e-10);
        assertEquals(1.5, checked.at("v(n4)"), 1e-6);

        Simulator unchecked =
                new Simulator(ring, SimulationOptions.defaults().withFactorization(Factorization.UNCHECKED));
        try {
            unchecked.run(new SimulationListener() {});
        } catch (SimulationException e) {
            assertFalse(e.isSingular(), e.getMessage());
        }
        assertTrue(unchecked.statistics().worstBackwardError() > 1e-8);
    }

    @ParameterizedTest
    @ValueSource(ints = {9, 21, 51, 161})
    void theSolversOwnDefaultsKeepARingAtItsBalancePoint(int stages) {
        Recording run = Recording.of(
                inverters(stages, true).replace("LAMBDA=0.04", "LAMBDA=0.04 TOX=10n") + " | .op | .tran 1p 1p");
        assertTrue(run.statistics.worstBackwardError() < 1e-10);
        assertEquals(List.of(), run.statistics.warnings());
        for (int k = 0; k < stages; k++) {
            assertEquals(1.5, run.at("v(n" + k + ")"), 1e-6);
        }
    }

    @Test
    void everyFactorizationAndThreadCountGivesTheSameWaveform() {
        Netlist chain = Recording.parse(inverters(6, false) + " | Vin n0 0 PWL(0 0 1n 3) | C1 n6 0 5f | .tran 0.1n 2n");
        double[] expected = new Recording(chain, Recording.FIXED_STEP).waveform("v(n6)");
        assertEquals(3, expected[20], 1e-2);
        for (Factorization factorization : Factorization.values()) {
            SimulationOptions options = Recording.FIXED_STEP
                    .withFactorization(factorization)
                    .withSolver(LuOptions.paper().withExactThreads(3));
            assertArrayEquals(expected, new Recording(chain, options).waveform("v(n6)"), 1e-4);
        }
    }

    @Test
    void aStepThatDoesNotConvergeIsSplit() {
        Recording run = Recording.fixed("V1 a 0 PWL(0 0 1 6) | D1 a 0 d | .model d D(IS=1e-28) | .tran 1 1");
        assertTrue(run.statistics.splitSteps() > 0);
        assertEquals(List.of(0.0, 1.0), run.times);
        assertEquals(6 / 0.02586493, Math.log(-run.waveform("i(v1)")[1] / 1e-28), 1e-2);
    }

    @Test
    void aSchmittTriggerWithNoCapacitanceJumpsAtItsTwoThresholds() {
        String trigger = "Vcc vcc 0 12 | Vin in 0 PWL(0 0 1m 6 2m 0) | Rb in b1 1k | Q1 c1 b1 e q | Q2 out b2 e q"
                + " | R1 vcc c1 2.2k | R2 c1 b2 10k | R3 b2 0 10k | R4 vcc out 1k | Re e 0 330 | .tran 1u 2m | .model q NPN";
        double[] ideal = Recording.of(trigger).waveform("v(out)");
        // Capacitances this small make the edges continuous, and delay them by far less than a step.
        double[] real = Recording.of(trigger + "(CJE=10f CJC=10f)").waveform("v(out)");
        assertEquals(12, ideal[1000], 1e-3);
        assertArrayEquals(real, ideal, 0.05);
    }

    @Test
    void everyIterationsMatrixHasTheOnePatternAndTheLastIsSolvedByTheResult() {
        Netlist netlist = Recording.parse(
                "V1 a 0 SIN(2 1 1k) | L1 a b 1m | D1 b c d | R1 c 0 1k | C1 c 0 1u" + " | .model d D | .tran 0.1m 1m");
        Simulator simulator = new Simulator(netlist, SimulationOptions.defaults());
        List<SparseMatrix> matrices = new ArrayList<>();
        simulator.run(new SimulationListener() {
            private double[] rightHandSide;

            @Override
            public void onIteration(NewtonIteration iteration) {
                matrices.add(simulator.matrix());
                rightHandSide = simulator.rightHandSide();
            }

            @Override
            public void onTimePoint(double time, double[] solution) {
                assertArrayEquals(
                        rightHandSide, matrices.get(matrices.size() - 1).multiply(solution), 1e-12);
            }
        });
        assertEquals(simulator.statistics().solver().orElseThrow().factorizations(), matrices.size());
        matrices.forEach(matrix -> assertArrayEquals(matrices.get(0).rowStart(), matrix.rowStart()));
        assertThrows(IllegalStateException.class, () -> simulator.run(new SimulationListener() {}));
    }

    @Test
    void failuresSayWhereAndWhy() {
        SimulationException singular =
                assertThrows(SimulationException.class, () -> Recording.of("I1 0 a 1 | R1 a 0 1 | R2 a 0 -1"));
        assertTrue(singular.isSingular() && singular.getMessage().contains("v(a)"), singular.getMessage());
        SimulationException unstable = assertThrows(
                SimulationException.class, () -> Recording.of("R1 a 0 -1 | C1 a 0 1 ic=1 | .tran 0.5 10000 uic"));
        assertTrue(unstable.getMessage().contains("grows beyond any number"), unstable.getMessage());
    }

    private static String inverters(int count, boolean ring) {
        List<String> cards = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            String ends = " n" + (ring ? (k + 1) % count : k + 1) + " n" + k;
            cards.add("Mp" + k + ends + " vdd vdd p W=4u L=1u | Mn" + k + ends + " 0 0 n W=2u L=1u");
        }
        return CMOS + String.join(" | ", cards);
    }
}
