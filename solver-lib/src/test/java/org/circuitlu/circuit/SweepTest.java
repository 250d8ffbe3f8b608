package org.circuitlu.circuit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;

/** {@code .ac} and {@code .dc}, against formulas. */
class SweepTest {
    private static final String LOW_PASS = "V1 in 0 DC 2 AC 1 | R1 in out 1k | C1 out 0 {1/(2*pi*1meg)} | ";

    @Test
    void everyPartOfAPhasorIsPrinted() {
        Recording run =
                Recording.of(LOW_PASS + ".ac list 1k | .print ac vdb(out) vr(out) imag(v(out)) v(in,out) ip(v1)");
        Sweep sweep = run.netlist.sweeps().get(0);
        assertEquals(
                "[vdb(out), vr(out), vi(out), vm(in,out), vp(in,out), ip(v1)]",
                sweep.outputs().toString());
        assertArrayEquals(
                new double[] {-10 * Math.log10(2), 0.5, -0.5, Math.sqrt(0.5), 45, -135},
                sweep.outputs().stream()
                        .mapToDouble(probe -> run.swept(0, probe.name())[0])
                        .toArray(),
                1e-9);
        assertEquals(2, run.at("v(out)"), 1e-12);
    }

    @Test
    void eachFrequencyHasItsComplexMatrix() {
        Simulator simulator =
                new Simulator(Recording.parse(LOW_PASS + ".ac dec 2 10 1k"), SimulationOptions.defaults());
        List<Double> frequencies = new ArrayList<>();
        simulator.run(new SimulationListener() {
            @Override
            public void onSweepPoint(Sweep sweep, int point, double[] solution) {
                SparseMatrix matrix = simulator.matrix();
                assertTrue(matrix.isComplex());
                assertArrayEquals(simulator.rightHandSide(), matrix.multiply(solution), 1e-12);
                frequencies.add(sweep.value(0, point));
            }
        });
        assertEquals(5, frequencies.size());
        assertEquals(1000, frequencies.get(4), 1e-9);
    }

    @Test
    void anOperatingPointStandsBesideASweep() throws IOException {
        Recording run = new Recording(Recording.example("op-beside-ac"), SimulationOptions.defaults());
        assertTrue(run.netlist.asksForOperatingPoint());
        assertEquals(0.5, run.at("v(b)"), 1e-12);
        assertEquals(0.5, run.swept(0, "vm(b)")[15], 1e-12);
    }

    @Test
    void severalAnalysesDoNotDisturbEachOther() {
        Recording run = Recording.of(LOW_PASS + "R2 out 0 1k | .dc V1 0 4 2 R2 1k 3k 2k | .tran 1m 2m"
                + " | .control | ac lin 1 0 0 | dc v1 1 0 -1 | .endc | .dc v1 1 0 -1");
        assertFalse(run.netlist.asksForOperatingPoint());
        assertEquals(List.of("v1", "r2"), run.netlist.sweeps().get(0).variables());
        assertEquals(3, run.netlist.sweeps().size());
        assertArrayEquals(new double[] {1, 1, 1}, run.waveform("v(out)"), 1e-12);
        assertArrayEquals(new double[] {0, 1, 2, 0, 1.5, 3}, run.swept(0, "v(out)"), 1e-12);
        assertArrayEquals(new double[] {0.5}, run.swept(1, "vm(out)"), 1e-12);
        assertArrayEquals(new double[] {0.5, 0}, run.swept(2, "v(out)"), 1e-12);
    }

    @Test
    void aLinearSweepFactorsOnce() {
        assertEquals(1, Recording.of(LOW_PASS + ".dc V1 0 1 1m").iterations.size());
    }

    @Test
    void aTriggerKeepsToItsBranchInEitherDirection() {
        Recording run =
                Recording.of("V1 in 0 0 | B1 out 0 V=tanh(1000*(v(out)/2+v(in))) | .dc V1 -1 1 0.4 | .dc V1 1 -1 0.4");
        assertArrayEquals(new double[] {-1, -1, -1, -1, 1, 1}, run.swept(0, "v(out)"), 1e-6);
        assertArrayEquals(new double[] {1, 1, 1, 1, -1, -1}, run.swept(1, "v(out)"), 1e-6);
    }

    @Test
    void smallSignalsSeeASwitchAsItIsAtTheOperatingPoint() {
        Recording run = Recording.of("V1 a 0 DC 2 AC 1 | S1 a b a 0 s | R1 b 0 3 | .model s SW(VT=1) | .ac list 1");
        assertEquals(0.75, run.swept(0, "vm(b)")[0], 1e-12);
    }

    @Test
    void aSmoothSwitchIsHalfwayAtTheGeometricMean() {
        for (String model : List.of("VSWITCH(VON=3 VOFF=1 RON=1 ROFF=1meg)", "SW(VT=2 VH=-1 RON=1 ROFF=1meg)")) {
            Recording run = Recording.of("V1 c 0 0 | I1 0 a 1m | S1 a 0 c 0 s | .dc V1 0 4 2 | .model s " + model);
            assertArrayEquals(new double[] {1000, 1, 1e-3}, run.swept(0, "v(a)"), 1e-6);
        }
    }

    @Test
    void aSweepWithNoSmallSignalWarns() {
        assertTrue(Recording.of("V1 a 0 1 | .ac dec 1 1 10")
                .statistics
                .warnings()
                .get(0)
                .contains("No source has an AC"));
    }
}
