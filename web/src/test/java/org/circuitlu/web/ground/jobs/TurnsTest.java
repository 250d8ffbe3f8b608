package org.circuitlu.web.ground.jobs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TurnsTest {
    private final Turns<String> turns = new Turns<>();

    private void add(String... jobs) {
        for (String job : jobs) {
            turns.add(job, job.charAt(0));
        }
    }

    @Test
    void peopleTakeTurnsAndALatecomerGoesBeforeAnyonesNextJob() {
        add("a1", "a2", "a3", "b1", "b2");
        assertEquals(List.of("a1", "b1", "a2", "b2", "a3"), turns.inOrder());
        assertEquals("a1", turns.take());
        add("c1");
        assertEquals(List.of("b1", "c1", "a2", "b2", "a3"), turns.inOrder());
    }

    @Test
    void nobodyGoesTwiceWhileAnotherWaits() {
        Random random = new Random(17);
        // For each person with a waiting job, those who have gone since that wait began.
        Map<Character, Set<Character>> passedBy = new HashMap<>();
        for (int step = 0; step < 20_000; step++) {
            if (turns.size() == 0 || (turns.size() < 12 && random.nextBoolean())) {
                char person = (char) ('a' + random.nextInt(5));
                add(person + "" + step);
                passedBy.putIfAbsent(person, new HashSet<>());
            } else {
                char person = turns.take().charAt(0);
                passedBy.remove(person);
                passedBy.forEach((other, gone) -> assertTrue(gone.add(person), person + " passed " + other + " twice"));
                if (turns.countOf(person) > 0) {
                    passedBy.put(person, new HashSet<>());
                }
            }
        }
    }

    @Test
    void aJobIsExpectedToTakeAsLongAsItsPersonsLastOnes() {
        assertNull(turns.expectedSeconds(1));
        turns.recordDuration(1, 10);
        turns.recordDuration(2, 20);
        turns.recordDuration(2, 40);
        assertEquals(10, turns.expectedSeconds(1));
        assertEquals(30, turns.expectedSeconds(2));
        assertEquals(17.6, turns.expectedSeconds(3), 1e-9);
    }
}
