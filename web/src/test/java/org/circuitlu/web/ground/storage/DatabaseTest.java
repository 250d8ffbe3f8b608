package org.circuitlu.web.ground.storage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "An open database cannot be copied there")
class DatabaseTest {
    private static final String FILE = "circuitlu.mv.db";
    private static final int COMMITS = 100;

    @Test
    void onlyAppendsAndCompactsToWhatWasCommitted(@TempDir Path live, @TempDir Path killed)
            throws IOException, SQLException {
        try (DataFolder folder = DataFolder.claim(live);
                HikariDataSource database = Database.open(folder);
                Connection connection = database.getConnection();
                Statement sql = connection.createStatement()) {
            // Makes dead space fit for reuse at once.
            sql.execute("SET RETENTION_TIME 0");
            sql.execute("CREATE TABLE note (version INT, text VARCHAR) AS VALUES (0, '')");
            for (int commit = 1; commit <= COMMITS; commit++) {
                long before = Files.size(live.resolve(FILE));
                sql.execute("UPDATE note SET version = version + 1, text = REPEAT('x', 50000)");
                assertTrue(Files.size(live.resolve(FILE)) > before, "Commit " + commit + " reused space");
            }
            // The file as a kill would leave it, with a change on the disk that was never committed.
            connection.setAutoCommit(false);
            sql.execute("UPDATE note SET version = -1");
            new JdbcTemplate(database).execute("CHECKPOINT");
            Files.copy(live.resolve(FILE), killed.resolve(FILE));
        }
        assertTrue(Files.size(killed.resolve(FILE)) > Database.COMPACT_ABOVE_BYTES);
        try (DataFolder folder = DataFolder.claim(killed);
                HikariDataSource database = Database.open(folder)) {
            assertEquals(
                    List.of(COMMITS),
                    new JdbcTemplate(database).queryForList("SELECT version FROM note", Integer.class));
            assertTrue(Files.size(killed.resolve(FILE)) < Database.COMPACT_ABOVE_BYTES / 4);
        }
    }
}
