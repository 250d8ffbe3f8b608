package org.circuitlu.circuit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the reader accepts, and what it makes of it. */
class NetlistTest {
    @ParameterizedTest
    @CsvSource({
        "1meg, 1e6",
        "1M, 1e-3",
        "1MEGohm, 1e6",
        "1mil, 25.4e-6",
        "10pF, 1e-11",
        "4.7µ, 4.7e-6",
        "4.7μA, 4.7e-6",
        "1F, 1e-15",
        "2A, 2",
        "1e3k, 1e6",
        ".5, 0.5",
        "+3., 3",
        "-2E-3, -2e-3",
        "1t, 1e12",
        "1G, 1e9",
        "4k7, 4700",
        "2R2, 2.2",
        "1meg5, 1.5e6",
        "{2u2F*2}, 4.4e-6",
        "2kΩ, 2000",
        "{1mil}, 1e-3",
        "{2*(1k+500)}, 3000",
        "{-2^2}, -4",
        "{2^3^2}, 64",
        "{1<2 ? 5 : 6}, 5",
        "{{2}*3}, 6"
    })
    void readsNumbersAsNgspiceDoes(String text, double value) {
        assertEquals(value, Recording.of("V1 a 0 " + text).at("v(a)"), 1e-14 * Math.abs(value));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "V1 IN GND 4 | R1 in OUT 1k | R2 out gnd 3k",
                "V1 in 0 | + DC | * between |  | + 4 | R1 in out 1k | R2 out 0 3k",
                "V1 in 0 4 ; volts | R1 in out 1k $ ohms | R2 out 0 3k // too | ; whole line | $ this as well",
                "  V1\tin\u00a00 dc=4 | R1 (in, out) r = 1k | R2 out 0 \\\\ | 3k",
                "V1 in 0 4 | R1 in out 1k | .end | R2 out 0 3k",
                ".param r=3*unit, unit = 1k | V1 in 0 4 | R1 in out unit | R2 out 0 'r'",
                "V1 in 0 4 | R1 in out 1k | R2 out 0 3k | .control | op | print out | .endc",
                "V1 in 0 4 | R1 in out 1k | R2 out 0 3k | .model unused BSIM(level=49) | .subckt u a | B1 a 0 v=1 | .ends"
            })
    void readsEverySpellingOfADivider(String cards) {
        assertEquals(3, Recording.of(cards).at("v(out)"), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-32LE, true",
        "ISO-8859-1, false"
    })
    void readsOtherEncodingsAndLineEnds(String charset, boolean marked) throws IOException {
        for (String end : List.of("\n", "\r\n", "\r")) {
            String text = (marked ? "\uFEFF" : "") + String.join(end, "Café", "I1 0 a 2µ", "R1 a 0 1meg");
            byte[] bytes = text.getBytes(charset);
            Netlist netlist = Netlist.read("a.cir", name -> new ByteArrayInputStream(bytes), NetlistLimits.defaults());
            assertEquals("Café", netlist.title());
            assertEquals(2, new Recording(netlist, SimulationOptions.defaults()).at("v(a)"), 1e-12);
        }
    }

    @Test
    void namesWhatIsInsideSubcircuits() {
        Netlist netlist = Recording.parse(".subckt outer a | Xb a inner | .subckt inner p | V1 p mid 1 | D1 mid 0 d"
                + " | .ends | .ends | .model d D(RS=1) | Xa top outer | R1 top 0 1");
        assertEquals(List.of("v(top)", "v(xa.xb.mid)", "i(v.xa.xb.v1)", "v(d.xa.xb.d1#internal)"), netlist.unknowns());
        assertEquals("[v(top), v(xa.xb.mid)]", netlist.outputs().toString());
        assertEquals(Map.of("R", 1, "V", 1, "D", 1), netlist.elementCounts());
    }

    @Test
    void printChoosesTheOutputs() {
        Recording run = Recording.of("V1 a 0 4 | R1 a b 1 | R2 b 0 3 | .tran 1 2 | .print tran V(a, b) i(V1)"
                + " | .print tran b v(b) | .print ac vdb(b)");
        List<Probe> outputs = run.netlist.outputs();
        assertEquals("[v(a,b), i(v1), v(b)]", outputs.toString());
        assertEquals(1, outputs.get(0).valueIn(run.solutions.get(1)), 1e-12);
        assertEquals(-1, outputs.get(1).valueIn(run.solutions.get(1)), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                ".width out=80 # Line 4: .width does not change",
                ".opti nopage acct # nopage, acct",
                "D1 a 0 d | .model d D(KF=1e-16 mfg=Acme) # Line 5: Ignored, with no effect on the results here: kf, mfg",
                ".options delmax=1n nonsense # delmax, nonsense",
                ".noise v(a) V1 dec 1 1 10 # .noise is not supported, and is skipped",
                ".tran 1 2 | .print tran v(a) -i(r1) # \"-i(r1)\" cannot be printed",
                ".control | op | alter r1=2k | .endc # comes after the last analysis",
                "M1 a a 0 0 n | .model n NMOS(THETA=0.1) # as in ngspice: theta",
                "R2 a 0 0 # 1 milliohm",
                "C1 a 0 1u ic=1 # unless .tran ends with uic",
                "R2 a 0 1 # no .op, .tran"
            })
    void notesWhatIsHarmless(String cards, String note) {
        List<String> notes = Recording.parse("V1 a 0 1 | R1 a 0 1k | " + cards).notes();
        assertTrue(notes.stream().anyMatch(text -> text.contains(note)), notes.toString());
    }

    @Test
    void notesATitleThatLooksLikeAnElement() throws IOException {
        assertTrue(Netlist.parse("R1 a 0 1k\nV1 a 0 1\n.op").notes().get(0).contains("first line as the title"));
        assertEquals(
                List.of(), Netlist.parse("RC filter with load\nV1 a 0 1\n.op").notes());
    }

    @Test
    void includesAreRelativeToTheFileThatNamesThem(@TempDir Path folder) throws IOException {
        Files.createDirectory(folder.resolve("My Parts"));
        Files.writeString(folder.resolve("top.cir"), "t\nV1 in 0 4\n.INCLUDE \"My Parts/Upper.inc\"\n.op\n");
        Files.writeString(folder.resolve("My Parts/Upper.inc"), "R1 in out 1k\n.inc lower.inc ; comment\n.end\n");
        Files.writeString(folder.resolve("My Parts/lower.inc"), "R2 out 0 3k");
        Netlist netlist = Netlist.read(folder.resolve("top.cir"));
        assertEquals(3, new Recording(netlist, SimulationOptions.defaults()).at("v(out)"), 1e-12);

        Files.writeString(folder.resolve("My Parts/lower.inc"), "* two\nR2 out 0 oops");
        NetlistException refusal = assertThrows(NetlistException.class, () -> Netlist.read(folder.resolve("top.cir")));
        assertTrue(refusal.file().endsWith("lower.inc") && refusal.line() == 2, refusal.getMessage());
    }

    @Test
    void aNetlistFromTextReadsNoFile(@TempDir Path folder) throws IOException {
        Path existing = Files.writeString(folder.resolve("part.inc"), "V1 a 0 1\n");
        NetlistException refusal = assertThrows(NetlistException.class, () -> Netlist.parse("t\n.include " + existing));
        assertTrue(refusal.getMessage().contains("was not found"), refusal.getMessage());
    }
}
