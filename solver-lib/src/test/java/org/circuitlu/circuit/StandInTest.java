package org.circuitlu.circuit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.circuitlu.LuOptions;
import org.circuitlu.SparseLu;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A netlist that cannot be simulated lists all its obstacles, and mostly still has a matrix. */
class StandInTest {
    private static final String SUPPLY = "V1 a 0 1 | R1 a b 1k | ";

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "M1 b a 0 0 n nf=2 | .model n NMOS LEVEL=54 VTH0=0.4 RTH0 94=1 # For m1, a level 1 MOSFET stands in for the model \"n\", which is level 54",
                "M1 b a 0 0 n | .model n NMOS LEVEL=2 RSH=20 MJ=1.07 UCRIT=1e4 # level 2",
                "M1 b a 0 0 n | .model n.1 NMOS LMAX=1u # binned",
                "M1 b a 0 0 body n | .model n NMOS LEVEL=10 # further terminal",
                "M1 b a 0 p | .model p VDMOS pchan VTO=-1 # of type \"vdmos\"",
                "Q1 b a 0 q | .model q NPN LEVEL=4 # Gummel-Poon",
                "Q1 b a 0 q | .model q NPN RCO=5 # goes without \"rco\"",
                "Q1 b a 0 0 2N2222 | .lib parts.lib # missing model \"2n2222\"",
                "Z1 b a 0 z | .model z NMF # level 1 JFET",
                "T1 b 0 c 0 Z0=50 TD=1n # For t1, resistors between all terminals",
                "A1 %vd(b 0) [c] g | .model g gain # code model",
                "E1 c 0 LAPLACE {v(b)} = {1/(1+s)} # plain gain",
                "V2 c 0 TRNOISE(1m 1n) # a constant",
                "D1 b 0 d | .model d D(Ron=1 Vfwd=0.4) # \"ron\", \"vfwd\"",
                ".step param r 1 2 1 # \".step\" is left out",
                ".control | alter r1=2k | op | .endc # \"alter r1=2k\" is left out"
            })
    void theMatrixIsRegularAndItsStandInsAreNamed(String cards, String sentence) throws IOException {
        assertTrue(refusal(SUPPLY + cards).hasMatrix());
        Netlist netlist = withStandIns(SUPPLY + cards);
        assertTrue(
                netlist.standIns().toString().contains(sentence),
                netlist.standIns().toString());
        SparseMatrix matrix = estimate(netlist);
        try (SparseLu lu = SparseLu.analyze(matrix, LuOptions.defaults())) {
            lu.factor(matrix.values());
            assertTrue(lu.conditionEstimate() < 1e10);
        }
        assertTrue(new Recording(netlist, SimulationOptions.defaults())
                .statistics
                .warnings()
                .get(0)
                .contains("not the circuit's"));
    }

    @Test
    void thePatternIsThatOfTheSameCircuitAtLevelOne() throws IOException {
        String cards =
                SUPPLY + ".subckt g i o s | M1 o i 0 0 n | M2 o i s s p | .ends | X1 b c a g | X2 c d a g | .tran 1n 9n"
                        + " | .model n NMOS TOX=9n LEVEL=49 | .model p PMOS TOX=9n LEVEL=49";
        Netlist standIn = withStandIns(cards);
        Netlist plain = withStandIns(cards.replace("LEVEL=49", ""));
        assertEquals(List.of(), plain.standIns());
        assertTrue(
                standIn.standIns().get(0).startsWith("For m.x1.m1, m.x2.m1, a level 1"),
                standIn.standIns().get(0));
        assertEquals(plain.unknowns(), standIn.unknowns());
        assertEquals(places(estimate(plain)), places(estimate(standIn)));
    }

    @Test
    void everyObstacleIsListedOnceInTheOrderOfItsLine() {
        NetlistException refusal = refusal(".subckt s a | T1 a 0 b 0 Z0=50 | .ends | X1 a s | X2 a s | R1 a 0 {x}"
                + " | .step param r 1 2 1 | X3 a none | .options rseries=1");
        assertEquals(
                List.of(3, 7, 8, 9, 10),
                refusal.obstacles().stream().map(NetlistException::line).toList());
        assertEquals(
                refusal.obstacles().stream().map(Throwable::getMessage).toList(),
                refusal.getMessage().lines().toList());
        assertEquals(3, refusal.line());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "A1 [a b] c g | .model g d_and # digital device",
                "X1 a opamp # no .subckt",
                ".include rest.cir # was not found",
                ".if (1) | R2 a 0 1 | .endif # \".if\" is not supported"
            })
    void whereThePatternIsUnknownThereIsNoMatrix(String cards, String cause) {
        assertFalse(refusal(SUPPLY + cards).hasMatrix());
        String message = assertThrows(NetlistException.class, () -> withStandIns(SUPPLY + cards))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    private static List<String> places(SparseMatrix matrix) {
        return IntStream.range(0, matrix.entries())
                .mapToObj(k -> matrix.row(k) + "," + matrix.column(k))
                .sorted()
                .toList();
    }

    private static SparseMatrix estimate(Netlist netlist) {
        Simulator simulator = new Simulator(netlist, SimulationOptions.defaults());
        simulator.estimateMatrix();
        assertEquals(0, simulator.statistics().iterations());
        return simulator.matrix();
    }

    private static Netlist withStandIns(String cards) throws IOException {
        byte[] bytes = Recording.text(cards).getBytes(StandardCharsets.UTF_8);
        return Netlist.readWithStandIns("netlist", name -> new ByteArrayInputStream(bytes), NetlistLimits.defaults());
    }

    private static NetlistException refusal(String cards) {
        return assertThrows(NetlistException.class, () -> Netlist.parse(Recording.text(cards)));
    }
}
