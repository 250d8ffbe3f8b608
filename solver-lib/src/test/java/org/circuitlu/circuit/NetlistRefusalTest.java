package org.circuitlu.circuit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever could give a wrong answer is refused, with its line and its cause. */
@Timeout(60)
class NetlistRefusalTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "K1 L1 L2 0.9 # 4 # no inductor named \"l1\"",
                "L1 b 0 1 | L2 c 0 1 | K1 L1 L2 1.1 # 6 # from -1 to 1",
                "B1 b 0 v=2*v(typo) # 4 # no node named \"typo\"",
                "B1 b 0 2 # 4 # v= or i=",
                "B1 b 0 v=f(1) | .func f(x) {f(x)+1} # 4 # nested more than",
                "E1 b 0 table {v(a)} (1,0) (0,1) # 4 # must rise",
                "E1 b 0 poly(2) a 0 # 4 # needs more nodes",
                "V2 b 0 AM(0 1) # 4 # waveform \"am\"",
                "R2 a 0 4.7k7 # 4 # \"4.7k7\" is not a number",
                "R2 a 0 1k temp=-300 # 4 # above -273.15",
                "R2 a 0 1k tce=2 # 4 # parameter \"tce\"",
                "Q1 a a 0 q | .model q NPN(RCO=100) # 5 # \"rco\"",
                ".ac dec 10 0 1k # 4 # must be above 0",
                ".dc V9 0 1 0.1 # 4 # no source or resistor named \"v9\"",
                ".dc V1 0 1 1f # 4 # ten million",
                ".temp 0 85 # 4 # list of temperatures",
                ".options rseries=1 # 4 # \"rseries\"",
                ".control | op | alter r1=2k | op | .endc # 6 # could change the results",
                ".control | repeat 2 | op | set temp=9 | end | .endc # 7 # could change the results",
                ".control | tran 1 2 $start | .endc # 5 # \"$start\"",
                ".tran 1 0 # 4 # stop time after",
                "1R a 0 1 # 4 # is not an element",
                "V2 b 0 PWL(0 0 1) # 4 # pairs",
                "V2 b 0 PWL(1 0 0 1) # 4 # must not fall",
                "V2 b 0 1,5 # 4 # decimal sign is a point",
                "R2 a 0 1e999 # 4 # too large",
                "R2 a 0 # 4 # needs two nodes and a value",
                "r1 a 0 2k # 4 # already used on line 3",
                "R2 a 0 {1/0} # 4 # no finite value",
                "R2 a 0 {2*} # 4 # needs a number or a name",
                "R2 a 0 {x # 4 # never closed",
                "R2 a 0 {gauss(1,2,3)} # 4 # function \"gauss\"",
                "R2 a 0 {x} # 4 # \"x\" is not defined",
                "R2 a 0 {x} | .param x=y y=x # 5 # in terms of itself",
                "F1 a 0 R1 2 # 4 # no voltage source named \"r1\"",
                "D1 a 0 d # 4 # no .model named",
                "D1 a 0 n | .model n NMOS # 4 # needs a model of type D",
                "M1 a a 0 n | .model n NMOS # 4 # four nodes",
                "M1 a a 0 0 n | .model n NMOS | + LEVEL=49 # 5 # is level 49, which is not supported",
                "D1 a 0 d | .model d D(N=0) # 5 # must be above 0",
                ".control | alter r1=2k | .endc # 5 # could change the results",
                ".tran 1f 1 # 4 # billion steps",
                ".ic v(b)=1 # 4 # no node named \"b\"",
                "X1 a s # 4 # no .subckt named \"s\"",
                "X1 a s | .subckt s p q | .ends # 4 # has 2 nodes",
                ".subckt s p # 4 # no .ends",
                "X1 a s | .subckt s p | X1 p t | .ends | .subckt t p | X1 p s | .ends # 9 # recursive: s contains t contains s",
                "I1 0 b 1 | R2 b c 1 # 4 # Nodes b and c have no DC path to ground: they are reached only through current",
                "V2 a 0 1 # 4 # v1 and v2 are in parallel, a loop of voltage sources",
                "L1 a b 1m | E1 b 0 a 0 2 # 5 # v1, l1 and e1 form a loop of voltage sources or inductors",
                "V2 a a 1 # 4 # both ends on one node"
            })
    void refusesWithTheLineAndTheCause(String cards, int line, String cause) {
        NetlistException refusal = refusal("V1 a 0 1 | R1 a 0 1k | " + cards);
        assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
        assertTrue(refusal.getMessage().startsWith("netlist, line " + line + ": "), refusal.getMessage());
        assertEquals(line, refusal.line());
    }

    @Test
    void aCircuitNeedsGroundAndElements() {
        assertTrue(refusal("V1 a b 1 | R1 a b 1").getMessage().contains("no ground, so the voltage of node a"));
        assertTrue(refusal(".op").getMessage().contains("no elements"));
        assertTrue(refusal("\0\0\1").getMessage().contains("not a text file"));
    }

    @Test
    void aMatrixIsNotTakenForANetlist() {
        String matrix = "%%MatrixMarket matrix coordinate real general\n1 1 1\n1 1 2\n";
        assertTrue(assertThrows(NetlistException.class, () -> Netlist.parse(matrix))
                .getMessage()
                .contains("is a matrix"));
    }

    @Test
    void whatOnlyLooksAfloatIsSolved() {
        assertEquals(2, Recording.of("I1 0 a 1 | G1 a 0 a 0 0.5").at("v(a)"), 1e-12);
        String divider = "V1 a 0 PWL(0 0 1 4) | C1 a b 1 | C2 b 0 3 | .tran 0.5 1";
        assertEquals(1, Recording.of(divider + " uic").waveform("v(b)")[2], 1e-9);
        assertEquals(3, Recording.of(divider + " | .ic v(b)=2").waveform("v(b)")[2], 1e-9);
    }

    @Test
    void recursiveIncludesAreRefused(@TempDir Path folder) throws IOException {
        Path top = Files.writeString(folder.resolve("a.cir"), "* t\n.include b.inc\n");
        Files.writeString(folder.resolve("b.inc"), ".include ./a.cir\n");
        String message =
                assertThrows(NetlistException.class, () -> Netlist.read(top)).getMessage();
        assertTrue(message.contains("include is recursive"), message);
    }

    @Test
    void includesThatDoubleAreRefused(@TempDir Path folder) throws IOException {
        for (int k = 0; k <= 30; k++) {
            Files.writeString(
                    folder.resolve(k + ".inc"), k == 30 ? "*" : "*\n" + (".inc " + (k + 1) + ".inc\n").repeat(2));
        }
        assertTrue(assertThrows(NetlistException.class, () -> Netlist.read(folder.resolve("0.inc")))
                .isTooLarge());
    }

    @Test
    void whatWouldExhaustTheHeapOrTheStackIsRefused() {
        String doubling = repeat(90, k -> ".subckt s%d a | X1 a s%d | X2 a s%d | .ends".formatted(k, k + 1, k + 1));
        assertTrue(refusal(doubling + " | .subckt s90 a | .ends | X1 0 s0").isTooLarge());
        String deep = repeat(5000, k -> ".subckt s%d a | X1 a s%d | .ends".formatted(k, k + 1));
        assertTrue(refusal(deep + " | X1 0 s0").isTooLarge());
        assertTrue(refusal(repeat(5000, k -> ".param p%d=p%d".formatted(k, k + 1)) + " | V1 a 0 p0")
                .isTooLarge());
        assertTrue(refusal("V1 a 0 {" + "(".repeat(100_000) + "}").isTooLarge());
        assertTrue(refusal("V1 a 0 {" + "-".repeat(100_000) + "1}").isTooLarge());
    }

    @Test
    void limitsHoldForTheTextAndForItsExpansion() throws IOException {
        String cards =
                ".subckt s a | R1 a 0 {" + "1+".repeat(100) + "1} | .ends | " + repeat(20, k -> "X" + k + " a s");
        byte[] bytes = Recording.text(cards).getBytes(StandardCharsets.UTF_8);
        NetlistFiles files = name -> new ByteArrayInputStream(bytes);
        assertEquals(1, Netlist.read("n", files, limits(9000, 40)).unknowns().size());
        for (NetlistLimits limits : new NetlistLimits[] {limits(100, 40), limits(2000, 40), limits(9000, 39)}) {
            assertTrue(assertThrows(NetlistException.class, () -> Netlist.read("n", files, limits))
                    .isTooLarge());
        }
    }

    @Test
    void functionsAndCouplingsThatMultiplyAreRefused() {
        String functions = repeat(60, k -> ".func f%d(x) {f%d(x)+f%d(x)}".formatted(k, k + 1, k + 1));
        String inductors = repeat(400, k -> "L" + k + " a 0 1") + " | K1 "
                + repeat(400, k -> "L" + k).replace(" |", "");
        for (String cards : List.of(functions + " | .func f60(x) {x} | B1 a 0 V=f0(time)", inductors + " 0.5")) {
            byte[] bytes = Recording.text(cards).getBytes(StandardCharsets.UTF_8);
            NetlistFiles files = name -> new ByteArrayInputStream(bytes);
            assertTrue(assertThrows(NetlistException.class, () -> Netlist.read("n", files, limits(1 << 20, 5000)))
                    .isTooLarge());
        }
    }

    private static NetlistLimits limits(int bytes, int elements) {
        return NetlistLimits.defaults().withMaxBytes(bytes).withMaxElements(elements);
    }

    private static String repeat(int count, IntFunction<String> cards) {
        return IntStream.range(0, count).mapToObj(cards).collect(Collectors.joining(" | "));
    }

    private static NetlistException refusal(String cards) {
        return assertThrows(NetlistException.class, () -> Netlist.parse(Recording.text(cards)));
    }
}
