package org.circuitlu.web.ground.jobs;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Visit;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;

/** A class that presses the same buttons at the same moment. */
@ExtendWith(WorkbenchExtension.class)
class CrowdTest {
    private static final int USERS = 30;

    @Test
    @Timeout(300)
    void thirtyUsersEachGetTheirOwnResult(Http http) throws Exception {
        Random random = new Random(30);
        CyclicBarrier together = new CyclicBarrier(USERS);
        List<Callable<Visit>> users = new ArrayList<>();
        for (int user = 0; user < USERS; user++) {
            Visit visit = new Visit(random);
            users.add(() -> {
                together.await();
                for (String page : List.of("/", "/matrices", "/runs", "/api/matrices", "/api/runs")) {
                    http.get(page).expect(200);
                }
                visit.make(http);
                assertFalse(visit.verify(http));
                return visit;
            });
        }
        ExecutorService threads = Executors.newFixedThreadPool(USERS);
        try {
            for (Future<Visit> visit : threads.invokeAll(users)) {
                assertTrue(visit.get().finished());
            }
        } finally {
            threads.shutdownNow();
        }
    }
}
