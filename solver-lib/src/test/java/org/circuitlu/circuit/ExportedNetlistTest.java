package org.circuitlu.circuit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What schematic editors and other simulators write. */
class ExportedNetlistTest {
    @ParameterizedTest
    @CsvSource({"lone-paren, v(a), 0.6", "unused-pin, v(in), 1", "mdump-bjt, v(b), 0.7742"})
    void anOddityChangesNothing(String name, String node, double volts) throws IOException {
        Recording run = new Recording(Recording.example(name), SimulationOptions.defaults());
        assertEquals(volts, run.at(node), 1e-4);
        assertEquals(List.of(), run.statistics.warnings());
        assertFalse(run.netlist.unknowns().contains("v(spare)"));
    }

    @Test
    void aNodeBetweenCapacitorsDividesAndIsNamed() throws IOException {
        Recording run = new Recording(Recording.example("floating-node"), SimulationOptions.defaults());
        assertEquals(0.5, run.at("v(b)", 5e-6), 1e-9);
        assertTrue(run.statistics
                .warnings()
                .get(0)
                .startsWith("Node b has no DC path to ground: it is reached only through capacitors"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "C1 a b 1n | R2 b c 1k | C2 c 0 3n # 1 # reached only through capacitors",
                "C1 a b 1n | C2 b c 1n | C3 c 0 1n | C4 b c 1n # 2.4 # reached only through capacitors",
                "M1 a b 0 0 n | .model n NMOS # 0 # reached only through MOSFET gates",
                "V2 c b -2 | R2 b c 1 # 2 # nothing that carries current connects them"
            })
    void floatingNodesHoldNoChargeAndWarn(String cards, double volts, String cause) {
        Recording run = Recording.of("V1 a 0 4 | " + cards);
        assertEquals(volts, run.at("v(b)"), 1e-6);
        assertTrue(
                run.statistics.warnings().get(0).contains(cause),
                run.statistics.warnings().get(0));
    }

    @Test
    void ltspice() throws IOException {
        Netlist netlist = Netlist.parse("""
                * C:\\Users\\me\\Draft1.asc
                V1 N001 0 PULSE(0 5 0 0 0 1m 2m) Rser=300
                R1 N001 out 4k7 tol=1 pwr=0.1
                L1 out N002 1µ Rser=5k Rpar=1T
                V2 N002 0 0
                D1 0 out D
                B1 twice 0 V=if(V(out)>1 & time>0, limit(2*V(out), 0, Top), 0)
                .param Top 4.5
                .model D D
                .lib C:\\Program Files\\LTC\\LTspiceXVII\\lib\\cmp\\standard.dio
                .tran 5m
                .backanno
                .end
                """);
        Recording run = new Recording(netlist, SimulationOptions.defaults());
        assertEquals(1001, run.times.size());
        assertEquals(2.5, run.at("v(out)", 0.5e-3), 1e-6);
        assertEquals(1.25, run.at("v(out)", 0.05e-3), 1e-3);
        assertEquals(4.5, run.at("v(twice)", 0.5e-3), 1e-6);
        assertEquals(2001, Recording.parse("V1 a 0 1 | .tran 0 3m 1m 1u").timePoints());
        assertEquals(0.5, Recording.of("V1 a 0 1 | .tran 1m startup").at("v(a)", 10e-6), 1e-9);
    }

    @Test
    void pspice() {
        Recording run = Recording.of(".lib \"nom.lib\" | V_V1 $N_0001 0 DC 4V $ supply | V_V2 $G_VDD 0 1"
                + " | R_R1 $N_0001 $N_0002 RMOD 500 TC=0,0 | X_U1 $N_0002 load PARAMS: R=3k | .MODEL RMOD RES(R=2)"
                + " | .SUBCKT load p PARAMS: R=1 | G1 p 0 VALUE{V(p)*V($G_VDD)/R} | .ENDS | .PROBE V(alias(*)) | .OP");
        assertEquals(3, run.at("v($n_0002)"), 1e-9);
    }

    @Test
    void kicad() {
        Recording run = Recording.of(".save all | .probe alli | V1 +5V GND DC 5 SIN( 5 1 1k 0 0 0 ) AC 1"
                + " | XU1 +5V /out Net-_U1-Pad3_ unconnected-_U1-Pad4_ part | R1 /out GND 1k"
                + " | B1 /half GND V=V(+5V,/out)/2 | .subckt part a b nc nc | R1 a b 4k | .ends | .op");
        assertEquals("[v(+5v), v(/out), v(/half)]", run.netlist.outputs().toString());
        assertEquals(2, run.at("v(/half)"), 1e-9);
    }

    @Test
    void aFormulaTakesADerivative() {
        Recording run = Recording.of(
                "V1 a 0 SIN(0 1 1k) | B1 b 0 V=ddt(v(a))/(2k*pi) | C1 a c {1u*(1+0*v(a))} | Vc c 0 0 | .tran 10u 1m 10u");
        assertEquals(0, run.worstError("v(b)", t -> Math.cos(2e3 * Math.PI * t)), 5e-3);
        assertEquals(0, run.worstError("i(vc)", t -> 2e-3 * Math.PI * Math.cos(2e3 * Math.PI * t)), 5e-5);
    }

    @Test
    void aLibraryGivesOneSectionOrAllOfItself(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("corners.lib"), """
                .LIB slow
                .param r=3k
                .lib 'corners.lib' parts
                .ENDL slow
                .lib fast
                .param r=1k
                .endl
                .lib parts
                R2 out 0 {r}
                .endl
                """);
        Files.writeString(folder.resolve("whole.lib"), "R1 in out 1k\n");
        Path top =
                Files.writeString(folder.resolve("top.cir"), "t\nV1 in 0 4\n.lib corners.lib SLOW\n.lib whole.lib\n");
        assertEquals(3, new Recording(Netlist.read(top), SimulationOptions.defaults()).at("v(out)"), 1e-12);

        Files.writeString(top, "t\nV1 in 0 4\n.lib corners.lib typical\n");
        assertTrue(assertThrows(NetlistException.class, () -> Netlist.read(top))
                .getMessage()
                .contains("no section \"typical\""));
    }

    @Test
    void neitherALibraryNorAScriptReachesTheDisk(@TempDir Path folder) throws IOException {
        Path part = Files.writeString(folder.resolve("part.lib"), ".lib a\nR1 a 0 1\n.endl\n");
        for (String cards : List.of(".lib " + part, ".lib " + part + " a", ".control | source " + part + " | .endc")) {
            String message = assertThrows(
                            NetlistException.class, () -> Netlist.parse(Recording.text("V1 a 0 1 | " + cards)))
                    .getMessage();
            assertTrue(message.contains("was not found") || message.contains("not supported"), message);
        }
        Path made = folder.resolve("made");
        Recording.of("V1 a 0 1 | .control | op | shell touch " + made + " | write " + made + " | echo 1 > " + made
                + " | .endc");
        assertFalse(Files.exists(made));
    }
}
