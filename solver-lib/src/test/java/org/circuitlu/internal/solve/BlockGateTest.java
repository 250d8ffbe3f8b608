package org.circuitlu.internal.solve;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import org.circuitlu.internal.kernel.Factors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockGateTest {
    /** It runs on a daemon thread, whose failure would leave the gate shut and no result wrong. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theExerciseStaysWithinItsArrays(int width) {
        Factors f = new Factors(0, width, new int[1], new int[1], new int[0], new int[0], new double[0]);
        assertDoesNotThrow(BlockGate.of(f).exercise()::run);
    }
}
