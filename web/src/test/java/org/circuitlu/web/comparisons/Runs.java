package org.circuitlu.web.comparisons;

import java.util.HashMap;
import java.util.Map;
import org.circuitlu.web.testing.Http;

/** Finished runs for tests to compare. */
final class Runs {
    private Runs() {}

    static long finish(Http http, long matrix, Map<String, ?> options) {
        Map<String, Object> request = new HashMap<>(options);
        request.put("repeats", 3);
        long id = http.post("/api/matrices/" + matrix + "/runs", request)
                .expect(202)
                .id();
        http.awaitFinished("/api/runs/" + id);
        return id;
    }
}
