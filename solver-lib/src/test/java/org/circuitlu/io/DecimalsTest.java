package org.circuitlu.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The JDK's parser, which rounds correctly, is the reference. */
class DecimalsTest {
    private static final int CASES = Integer.getInteger("decimals", 100_000);

    @Test
    void randomDigitsAndExponents() {
        Random random = new Random(1);
        for (int k = 0; k < CASES; k++) {
            StringBuilder text = new StringBuilder();
            random.ints(1 + random.nextInt(25), 0, 10).forEach(text::append);
            text.insert(random.nextInt(text.length() + 1), '.');
            check(text + "e" + (random.nextBoolean() ? random.nextInt(700) - 360 : random.nextInt(50) - 25));
        }
    }

    @Test
    void decimalsAtAndBesideTheMidpointOfTwoDoubles() {
        Random random = new Random(2);
        for (int k = 0; k < CASES / 20; k++) {
            double low = Math.scalb(1 + random.nextDouble(), k % 2 == 0 ? random.nextInt(2090) - 1070 : k % 70);
            BigDecimal middle = new BigDecimal(low).add(new BigDecimal(Math.ulp(low)).divide(BigDecimal.valueOf(2)));
            check(Double.toString(low));
            check(middle.toString());
            for (RoundingMode mode : new RoundingMode[] {RoundingMode.UP, RoundingMode.DOWN}) {
                check(middle.round(new MathContext(16 + random.nextInt(6), mode))
                        .toString());
            }
        }
    }

    @Test
    void theEdgesOfTheRange() {
        String edges = "0 -0.0 4.9e-324 2.4e-324 2.5e-324 2.2250738585072011e-308 2.2250738585072014e-308 1e23 1e-400"
                + " 1.7976931348623157e308 1.7976931348623159e308 9007199254740993 9007199254740995 0e999999999999"
                + " 1e99999999999999999999 0.99999999999999999999 0.000000000000000000000000000001234e40";
        for (String text : edges.split(" ")) {
            check(text);
        }
    }

    @Test
    void whatIsNoDecimalGivesNaN() {
        for (String text : "|.|-|+.|e5|1e|1e+|1-2|1.2.3|--1|2f|2d|0x1p3|1_0|nan|Infinity|1e1.5".split("\\|")) {
            assertEquals(Double.NaN, parse(text), text);
        }
    }

    private static void check(String text) {
        assertEquals(Double.parseDouble(text), parse(text), text);
    }

    private static double parse(String text) {
        byte[] bytes = ("9" + text + "9").getBytes(StandardCharsets.US_ASCII);
        return Decimals.parse(bytes, 1, bytes.length - 1);
    }
}
