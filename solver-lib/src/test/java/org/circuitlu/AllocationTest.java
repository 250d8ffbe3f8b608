package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** Factoring and solving allocate nothing once warm, which also shows that no plan is made again without need. */
class AllocationTest {
    /**
     * Vector code allocates until C2 has compiled it. In a fresh JVM with {@code -Xbatch}, that takes a number of
     * calls which depends neither on the machine's load nor on what other tests have run.
     */
    @Test
    void theSteadyStateAllocatesNothing() throws Exception {
        String output = Jvm.run(
                Jvm.classPath(Jvm.home(AllocationProbe.class)),
                Jvm.VECTOR_MODULE,
                "-Xbatch",
                AllocationProbe.class.getName());
        assertEquals(
                9, output.lines().filter(line -> line.endsWith(" is clean")).count(), output);
    }
}
