package org.circuitlu.web.schedules;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.Field;
import java.util.List;
import org.junit.jupiter.api.Test;

class CalibrationTest {
    /** The seconds that a doubling of the threads is charged, for so many cycles that take so long on one thread. */
    private static double charge(long work, double seconds) {
        Calibration calibration = new Calibration(seconds, "", 500, 400_000, List.of());
        return calibration.startCost(work) * calibration.nanosPerCost(work) / 1e9;
    }

    private static long constant(String type, String name) throws ReflectiveOperationException {
        Field field = Class.forName("org.circuitlu.internal." + type).getDeclaredField(name);
        field.setAccessible(true);
        return field.getLong(null);
    }

    @Test
    void aTinyMatrixIsNotChargedMillisecondsForItsSlowCycles() {
        assertEquals(100e-6, charge(150, 450e-9), 1e-12);
    }

    @Test
    void workThatTheSolverKeepsOnOneThreadShowsNoGainAndOtherWorkPaysItsCycles() {
        assertEquals(0.7e-3, charge(700_000, 1.4e-3), 1e-12);
        assertEquals(0.2e-3, charge(100_000_000, 0.05), 1e-12);
    }

    @Test
    void theCostsAreTheSolversOwn() throws ReflectiveOperationException {
        assertEquals(constant("team.ThreadGovernor", "MIN_COST_PER_THREAD"), RunCalibrator.START_CYCLES);
        assertEquals(constant("solve.Planner", "COST_PER_ENTRY"), RunCalibrator.CYCLES_PER_SOLVED_ENTRY);
    }
}
