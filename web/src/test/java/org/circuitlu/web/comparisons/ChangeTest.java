package org.circuitlu.web.comparisons;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangeTest {
    @ParameterizedTest
    @CsvSource({
        "120, 101, 130, 9, WITHIN_NOISE",
        "104, 103, 105, 9, WITHIN_NOISE",
        "120, 110, 130, 9, HIGHER",
        "80, 75, 85, 9, LOWER",
        "80, 80, 80, 2, UNCONFIRMED"
    })
    void aTimeCountsAsChangedOnlyBeyondItsSpread(
            double median, double lower, double upper, int samples, Verdict verdict) {
        assertEquals(verdict, new Reading(median, lower, upper, samples).against(new Reading(100, 98, 102, 9)));
    }

    @Test
    void aCountHasNoNoise() {
        assertEquals(Verdict.HIGHER, Reading.exact(1001).against(Reading.exact(1000)));
        assertEquals(Verdict.SAME, Reading.exact(1000).against(Reading.exact(1000)));
    }

    @Test
    void thereIsNoRatioToZeroOrToNothing() {
        assertEquals(
                new Change(Reading.exact(3), null, Verdict.HIGHER),
                changes(0, 3).get(1));
        assertNull(changes(null, 3).get(1).verdict());
        assertNull(changes(3, null).get(1).ratio());
    }

    private static List<Change> changes(Integer baseline, Integer other) {
        return Change.againstFirst(Arrays.asList(Reading.exact(baseline), Reading.exact(other)));
    }
}
