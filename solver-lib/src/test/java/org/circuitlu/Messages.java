package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.function.Executable;

/** Assertions on what the solver tells its user. */
final class Messages {
    private Messages() {}

    static <T extends Throwable> T assertRefused(Class<T> type, Executable call, String... words) {
        T refusal = assertThrows(type, call);
        assertMentions(refusal.getMessage(), words);
        return refusal;
    }

    static void assertBadArgument(Executable call, String... words) {
        assertRefused(IllegalArgumentException.class, call, words);
    }

    /** Asserts that nothing is answered from stale factors. */
    static void assertNoFactors(SparseLu lu, int vectorLength) {
        double[] b = new double[vectorLength];
        Executable[] calls = {
            () -> lu.solve(b, b),
            () -> lu.solve(b, b, 1),
            () -> lu.solveTransposed(b, b),
            () -> lu.solveRefined(b, b),
            () -> lu.backwardError(b, b),
            lu::conditionEstimate,
            lu::pivotGrowth,
            lu::determinant
        };
        for (Executable call : calls) {
            assertRefused(IllegalStateException.class, call, "factorization");
        }
    }

    static void assertMentions(String text, String... words) {
        for (String word : words) {
            assertTrue(text.contains(word), () -> "\"" + word + "\" is missing from: " + text);
        }
    }
}
