package org.circuitlu.circuit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Results that are not what the netlist seems to ask for say so. */
class WarningsTest {
    private static final String MODELS = " | .model d D | .model q NPN(RB=10) | .model n NMOS(VTO=1)";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "I1 a 0 20m | Q1 c a 0 q | V1 c 0 5 | .op",
                "I1 a 0 0 | Q1 c a 0 q | V1 c 0 5 | .dc I1 0 5m 1m",
                "I1 0 a 3p | D1 0 a d | V1 b 0 100 | D2 0 b d | .op",
                "I1 0 a 1n ac 1 | M1 a 0 0 0 n | .ac dec 1 1 10",
                "I1 0 a PULSE(0 1u 2m 1m) | D1 0 a d | .tran 1m 5m"
            })
    void aNodeThatGminSetsIsNamed(String cards) {
        String warnings = Recording.of(cards + MODELS).statistics.warnings().toString();
        assertTrue(warnings.contains("v(a) comes from gmin"), warnings);
    }

    @Test
    void suchANodeStandsAtItsCurrentOverGmin() {
        Recording run = Recording.of("I1 0 a 1u | D1 0 a d | .options gmin=1n | .op" + MODELS);
        assertEquals(1000, run.at("v(a)"), 1e-3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "I1 0 a 20m | Q1 c a 0 q | V1 c 0 5 | .op",
                "V1 b 0 10k | R1 b a 1meg | D1 0 a d | .op",
                "V1 b 0 5 | D1 a b d | D2 0 a d | .op",
                "V1 b 0 5 | M1 b b a 0 n | .op",
                "I1 0 a PULSE(0 1u 2m 1m) | D1 0 a d | C1 a 0 1n | .tran 1m 5m"
            })
    void devicesThatAreMerelyOffBringNoWarning(String cards) {
        assertEquals(List.of(), Recording.of(cards + MODELS).statistics.warnings());
    }

    @ParameterizedTest
    @ValueSource(strings = {".tran 1 3", ".tran 1 2 startup", ".control | tran 1 3 | .endc"})
    void aSecondTransientIsNamedHoweverManyNotesThereAre(String second) {
        StringBuilder cards = new StringBuilder("V1 a 0 1 | R1 a 0 1k");
        for (int k = 0; k < 60; k++) {
            cards.append(" | .options unknown").append(k);
        }
        String warnings = Recording.of(cards + " | .tran 1 2 | " + second)
                .statistics
                .warnings()
                .toString();
        assertTrue(warnings.matches(".*Line 6[456]: Only the first transient.*"), warnings);
    }
}
