package org.circuitlu.internal.team;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The governor on simulated machines. Times are multiples of that of a call on one thread. */
class ThreadGovernorTest {
    private static final int CALLS = 4000;

    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(doubles = {5e5, 5e7})
    void anIdleMachineKeepsTheTeam(double nanos) {
        assertMeanBelow(0.58, nanos, call -> 0.55);
    }

    @ParameterizedTest
    @ValueSource(doubles = {5e5, 5e7})
    void aRareStallIsSoonForgotten(double nanos) {
        assertMeanBelow(0.72, nanos, call -> random.nextInt(200) == 0 ? 3 : 0.55);
    }

    @ParameterizedTest
    @ValueSource(doubles = {5e5, 5e7})
    void aBusyMachineFallsBackToOneThread(double nanos) {
        assertMeanBelow(1.07, nanos, call -> 2.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {5e5, 5e7})
    void soDoesOneThatStallsLongAndOften(double nanos) {
        assertMeanBelow(1.07, nanos, call -> random.nextInt(5) == 0 ? 10 : 0.55);
    }

    @ParameterizedTest
    @ValueSource(doubles = {5e5, 5e7})
    void theTeamComesBackWhenTheLoadHasGone(double nanos) {
        assertMeanBelow(0.72, nanos, call -> call < CALLS / 4 ? 2.5 : 0.55);
    }

    /** A team that has been idle takes twice as long in its first call. */
    private static void assertMeanBelow(double limit, double nanos, IntToDoubleFunction teamTime) {
        ThreadGovernor governor = new ThreadGovernor(2, false);
        governor.plan(Long.MAX_VALUE);
        double total = 0;
        for (int call = 0, before = 1; call < CALLS; call++) {
            int threads = governor.threads();
            double time = threads == 1 ? 1 : teamTime.applyAsDouble(call) * (before == 1 ? 2 : 1);
            governor.record((long) (time * nanos));
            total += time;
            before = threads;
        }
        assertTrue(total / CALLS < limit, "The mean is " + total / CALLS);
    }
}
