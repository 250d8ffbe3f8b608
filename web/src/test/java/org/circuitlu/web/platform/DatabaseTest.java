package org.circuitlu.web.platform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;

class DatabaseTest {
    @Test
    void onlyAppendsAndTakesTheSpaceBackAtTheNextStart(@TempDir Path root) throws IOException {
        Path file = root.resolve("circuitlu.mv.db");
        int commits = 100;
        try (DataFolder folder = DataFolder.claim(root)) {
            try (HikariDataSource database = Database.open(folder)) {
                JdbcTemplate jdbc = new JdbcTemplate(database);
                // Makes dead space fit for reuse at once.
                jdbc.execute("SET RETENTION_TIME 0");
                jdbc.execute("CREATE TABLE note (version INT, text VARCHAR) AS VALUES (0, '')");
                for (int commit = 1; commit <= commits; commit++) {
                    long before = Files.size(file);
                    jdbc.update("UPDATE note SET version = ?, text = REPEAT('x', 50000)", commit);
                    assertTrue(Files.size(file) > before, "Commit " + commit + " reused space");
                }
                // Ends as a kill would, with a change on the disk that was never committed.
                jdbc.execute(
                        "BEGIN; UPDATE note SET version = -1; INSERT INTO note VALUES (-2, ''); CHECKPOINT; SHUTDOWN IMMEDIATELY");
            }
            assertTrue(Files.size(file) > Database.COMPACT_ABOVE_BYTES);
            try (HikariDataSource database = Database.open(folder)) {
                assertEquals(
                        commits, new JdbcTemplate(database).queryForObject("SELECT version FROM note", Integer.class));
                assertTrue(Files.size(file) < Database.COMPACT_ABOVE_BYTES / 4);
            }
        }
    }
}
