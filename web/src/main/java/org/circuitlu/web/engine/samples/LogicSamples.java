package org.circuitlu.web.engine.samples;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Generators of the CMOS samples, in an invented 3.3 V process. */
final class LogicSamples {
    private static final String PROCESS = """
            .model n NMOS(LEVEL=1 VTO=0.6 KP=120u GAMMA=0.45 PHI=0.7 LAMBDA=0.05 TOX=10n CGSO=0.2n CGDO=0.2n CBD=2f CBS=2f)
            .model p PMOS(LEVEL=1 VTO=-0.7 KP=45u GAMMA=0.4 PHI=0.7 LAMBDA=0.06 TOX=10n CGSO=0.2n CGDO=0.2n CBD=3f CBS=3f)
            .global vdd
            Vdd vdd 0 3.3
            .subckt inverter in out size=1
            Mp out in vdd vdd p W={4u*size} L=0.5u
            Mn out in 0 0 n W={2u*size} L=0.5u
            .ends
            """;

    /** Drain, gate and source of each transistor in one half of a mirror adder; % stands for the half. */
    private static final List<String> MIRROR_HALF = List.of(
            "%1 a rail",
            "%1 b rail",
            "ncarry cin %1",
            "%2 a rail",
            "ncarry b %2",
            "%3 a rail",
            "%3 b rail",
            "%3 cin rail",
            "nsum ncarry %3",
            "%4 a rail",
            "%5 b %4",
            "nsum cin %5");

    private LogicSamples() {}

    static void ring(NetlistText text, int stages) {
        text.lines(PROCESS);
        for (int k = 1; k <= stages; k++) {
            text.line("X%d n%d n%d inverter", k, k, k % stages + 1);
            text.line("C%d n%d 0 20f", k, k);
        }
        if (!text.operatingPointOnly) {
            text.line(
                    "* .op finds the balance point, where the gain around the ring is huge. .ic tips it off that point.");
            text.line(".op");
            text.line(".ic v(n1)=0");
        }
        text.analysis("1p 5n", List.of("v(n1)", "v(n2)", "v(n3)"));
    }

    static void adder(NetlistText text, int bits) {
        text.lines(PROCESS);
        text.line(".subckt adder a b cin sum cout");
        for (int k = 0; k < MIRROR_HALF.size(); k++) {
            String nodes = MIRROR_HALF.get(k);
            text.line(
                    "Mp%d %s vdd p W=4u L=0.5u", k + 1, nodes.replace("%", "up").replace("rail", "vdd"));
            text.line(
                    "Mn%d %s 0 n W=2u L=0.5u", k + 1, nodes.replace("%", "down").replace("rail", "0"));
        }
        text.lines("""
                Xcarry ncarry cout inverter
                Xsum nsum sum inverter
                Cload sum 0 10f
                .ends
                * The operands are tied to the rails. In their four lowest bits they differ, so those pass the carry on.
                Vcarry c0 0 PULSE(0 3.3 0.2n 0.1n 0.1n 2.4n 6n)
                """);
        Random random = new Random(1);
        List<String> printed = new ArrayList<>(List.of("v(c0)"));
        for (int k = 0; k < bits; k++) {
            boolean a = random.nextBoolean();
            boolean b = k < 4 ? !a : random.nextBoolean();
            text.line("X%d %s %s c%d s%d c%d adder", k, a ? "vdd" : "0", b ? "vdd" : "0", k, k, k + 1);
            if (k < 4) {
                printed.add("v(s" + k + ")");
            }
        }
        printed.add("v(c" + Math.min(bits, 4) + ")");
        text.analysis("2p 5n", printed);
    }

    static void sram(NetlistText text, int side) {
        text.lines(PROCESS);
        text.lines("""
                .subckt cell word bit nbit
                Mp1 q nq vdd vdd p W=0.8u L=0.5u
                Mn1 q nq 0 0 n W=2u L=0.5u
                Mp2 nq q vdd vdd p W=0.8u L=0.5u
                Mn2 nq q 0 0 n W=2u L=0.5u
                Ma1 bit word q 0 n W=1u L=0.5u
                Ma2 nbit word nq 0 n W=1u L=0.5u
                .ends
                .subckt column bit nbit nprecharge write0 write1
                Mp1 bit nprecharge vdd vdd p W=8u L=0.5u
                Mp2 nbit nprecharge vdd vdd p W=8u L=0.5u
                Mw0 bit write0 0 0 n W=8u L=0.5u
                Mw1 nbit write1 0 0 n W=8u L=0.5u
                Cbit bit 0 50f
                Cnbit nbit 0 50f
                .ends
                * Row 0 is overwritten from 0.5 ns, the bit lines are precharged again, and row 1 is read from 3.5 ns.
                Vprecharge nprecharge 0 PWL(0 0 0.2n 0 0.3n 3.3 2n 3.3 2.1n 0 3.1n 0 3.2n 3.3)
                Vwrite write 0 PULSE(0 3.3 0.4n 0.1n 0.1n 1.3n 10n)
                Vselect0 nselect0 0 PULSE(3.3 0 0.5n 0.1n 0.1n 1n 10n)
                Vselect1 nselect1 0 PULSE(3.3 0 3.5n 0.1n 0.1n 1n 10n)
                """);
        for (int k = 0; k < side; k++) {
            text.line("Xrow%d %s word%d inverter size=%d", k, k < 2 ? "nselect" + k : "vdd", k, (side + 3) / 4);
            text.line("Xcolumn%d bit%d nbit%d nprecharge %s column", k, k, k, k % 2 == 0 ? "0 write" : "write 0");
        }
        text.line("* The cells start as a chequerboard.");
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                String cell = "X" + row + "_" + column;
                text.line("%s word%d bit%d nbit%d cell", cell, row, column, column);
                boolean one = (row + column) % 2 == 1;
                text.line(".nodeset v(%s.%s)=0 v(%s.%s)=3.3", cell, one ? "nq" : "q", cell, one ? "q" : "nq");
            }
        }
        text.analysis("2p 5n", List.of("v(word0)", "v(word1)", "v(bit0)", "v(nbit0)", "v(x0_0.q)", "v(x0_0.nq)"));
    }
}
