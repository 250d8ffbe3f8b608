package org.circuitlu.web.engine.samples;

import java.util.List;
import java.util.Random;

/** Generators of the samples that have no transistors. */
final class AnalogSamples {
    private static final int PAD_PITCH = 8;

    private AnalogSamples() {}

    static void ladder(NetlistText text, int sections) {
        text.line(".param sections=%d r={10k/sections} c={1n/sections}", sections);
        text.line("Vin n0 0 DC 1 PULSE(0 1 1u 0.2u 0.2u 14u 30u)");
        for (int k = 1; k <= sections; k++) {
            text.line("R%d n%d n%d {r}", k, k - 1, k);
            text.line("C%d n%d 0 {c}", k, k);
        }
        text.analysis("20n 30u", List.of("v(n0)", node((sections + 3) / 4), node((sections + 1) / 2), node(sections)));
    }

    static void rectifier(NetlistText text, int phases) {
        text.lines("""
                .model rectifier D(IS=5n N=1.8 RS=40m CJO=30p)
                .subckt phase line plus minus angle=0
                Vmains source 0 SIN(0 12 50 0 0 {angle})
                Rwinding source line 0.5
                Dup line plus rectifier
                Ddown minus line rectifier
                .ends
                """);
        for (int k = 1; k <= phases; k++) {
            text.line("X%d line%d plus minus phase angle={360*%d/%d}", k, k, k - 1, phases);
        }
        text.lines("""
                Csmooth plus minus 470u
                Rload plus minus 100
                Rbleed minus 0 10k
                """);
        text.analysis("10u 40m", List.of("v(line1)", "v(line2)", "v(plus)", "v(minus)", "v(plus,minus)"));
    }

    static void powerGrid(NetlistText text, int side) {
        text.lines("""
                .subckt pad grid supply
                Lbond supply inner 0.5n
                Rbond inner grid 0.25
                .ends
                .subckt load grid delay=0 peak=1m
                Cdecap grid 0 20p
                Iswitch grid 0 PULSE(0.1m {peak} {delay} 0.1n 0.2n 0.1n 2n)
                .ends
                Vdd vdd 0 1.8
                """);
        Random random = new Random(1);
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                String at = row + "_" + column;
                if (column + 1 < side) {
                    text.line("Rh%s n%s n%d_%d 0.4", at, at, row, column + 1);
                }
                if (row + 1 < side) {
                    text.line("Rv%s n%s n%d_%d 0.6", at, at, row + 1, column);
                }
                if (row % PAD_PITCH == 1 && column % PAD_PITCH == 1) {
                    text.line("Xpad%s n%s vdd pad", at, at);
                }
                if ((row + column) % 2 == 0) {
                    text.line(
                            "X%s n%s load delay=%d00p peak=%dm", at, at, 1 + random.nextInt(5), 2 + random.nextInt(9));
                }
            }
        }
        text.analysis("10p 10n", List.of("v(n1_1)", gridNode(side / 2, side / 2), gridNode(0, side - 1)));
    }

    private static String node(int number) {
        return "v(n" + number + ")";
    }

    private static String gridNode(int row, int column) {
        return "v(n" + row + "_" + column + ")";
    }
}
