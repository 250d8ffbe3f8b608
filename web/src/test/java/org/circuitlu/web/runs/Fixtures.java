package org.circuitlu.web.runs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.circuitlu.web.engine.JobMonitor;
import org.circuitlu.web.engine.report.RunOptions;
import org.circuitlu.web.ground.jobs.Job;
import org.circuitlu.web.ground.jobs.JobQueue;
import org.circuitlu.web.ground.jobs.JobStatus;
import org.circuitlu.web.ground.jobs.JobStore;
import org.circuitlu.web.testing.Await;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Workbench;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** Matrices and runs for the tests of this package. */
final class Fixtures {
    static final String REAL = "%%MatrixMarket matrix coordinate real general\n";
    static final String SINGULAR = REAL + "2 2 4\n1 1 1\n1 2 1\n2 1 1\n2 2 1\n";
    static final String PATTERN = "%%MatrixMarket matrix coordinate pattern general\n2 2 3\n1 1\n2 1\n2 2\n";

    private Fixtures() {}

    static String sample(String name) {
        try {
            return new ClassPathResource("samples/matrices/" + name + ".mtx")
                    .getContentAsString(StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An unsymmetric square grid, and one last row that hangs on it and so forms a block of its own. */
    static String mesh(int side) {
        int n = side * side;
        List<String> lines = new ArrayList<>(List.of((n + 1) + " " + (n + 1) + " 3", (n + 1) + " 1 1"));
        for (int node = 1; node <= n; node++) {
            lines.add(node + " " + node + " " + (50 + node % 7));
            for (int other : new int[] {node % side == 0 ? 0 : node + 1, node + side}) {
                if (other >= 1 && other <= n) {
                    lines.add(node + " " + other + " -7");
                    lines.add(other + " " + node + " -11");
                }
            }
        }
        return REAL + (n + 1) + " " + (n + 1) + " " + lines.size() + "\n" + String.join("\n", lines) + "\n";
    }

    static long upload(Http http, String content) {
        return http.upload("/api/matrices", "matrix.mtx", content).expect(201).id();
    }

    static long start(Http http, long matrix, Map<String, ?> request) {
        Map<String, Object> quick = new HashMap<>(request);
        quick.putIfAbsent("repeats", 2);
        return http.post("/api/matrices/" + matrix + "/runs", quick).expect(202).id();
    }

    static JsonNode finished(Http http, long run) {
        return http.awaitFinished("/api/runs/" + run);
    }

    static long run(Http http, String matrix, Map<String, ?> request) {
        return finished(http, start(http, upload(http, matrix), request))
                .required("id")
                .asLong();
    }

    /** Stores a run with no results, without running anything. */
    static long insert(Workbench workbench, long matrix, String name, List<String> tags, JobStatus status) {
        JdbcClient jdbc = workbench.bean(JdbcClient.class);
        long id = jdbc.sql("VALUES NEXT VALUE FOR run_id").query(Long.class).single();
        RunStore.withInput(JobStore.row(name, tags, RunOptions.parse(Map.of("repeats", 1))), matrix, List.of(), false)
                .set("id", id)
                .set("status", status.toString())
                .set("imported", false)
                .set("created_at", OffsetDateTime.now(ZoneOffset.UTC))
                .insertInto(jdbc, "run");
        return id;
    }

    /** Keeps the queue busy until the result is closed. */
    static AutoCloseable holdQueue(Workbench workbench) {
        JobQueue queue = workbench.bean(JobQueue.class);
        String key = UUID.randomUUID().toString();
        queue.submit(key, new Job() {
            @Override
            public void run(JobMonitor monitor) {
                monitor.progress("Holding", 0);
                Await.until("the release of the queue", monitor::cancelled);
            }

            @Override
            public void abandon(JobStatus status, String reason) {}
        });
        Await.until("the hold", () -> queue.progress(key).orElseThrow().stage().equals("Holding"));
        return () -> queue.cancelAndWait(key);
    }
}
