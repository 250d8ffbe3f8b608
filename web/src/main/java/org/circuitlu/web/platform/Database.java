package org.circuitlu.web.platform;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.SQLExceptionOverride;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfoService;
import org.flywaydb.core.api.MigrationState;
import org.h2.store.fs.FilePath;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Opens the data folder's database, at this release's schema. */
final class Database {
    private static final String NAME = "circuitlu";
    private static final String FILE = NAME + ".mv.db";
    private static final String USER = "sa";

    /**
     * WRITE_DELAY=0 writes at each commit instead of up to half a second later. Spring closes the database, after the
     * beans that still write to it. H2's trace file would only repeat errors that are logged anyway.
     */
    private static final String OPTIONS = ";WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE;LOCK_TIMEOUT=20000;TRACE_LEVEL_FILE=0";

    private Database() {}

    static HikariDataSource open(DataFolder folder) throws IOException {
        FilePath.register(new DurableDatabasePath());
        if (Files.exists(folder.root().resolve(FILE))) {
            HikariDataSource pool = pool(folder.root());
            boolean current = false;
            try {
                current = isCurrent(pool, folder);
            } finally {
                if (!current) {
                    pool.close();
                }
            }
            if (current) {
                return pool;
            }
        }
        migrate(folder);
        return pool(folder.root());
    }

    private static boolean isCurrent(DataSource source, DataFolder folder) {
        MigrationInfoService schema = flyway(source).info();
        if (Arrays.stream(schema.applied()).anyMatch(step -> step.getState() == MigrationState.FUTURE_SUCCESS)) {
            throw new StartupException("The data folder " + folder.root() + " was written by a newer CircuitLU."
                    + " Use that release, or choose another folder with --circuitlu.data-dir=DIR.");
        }
        return schema.pending().length == 0;
    }

    /** Works on a copy: H2 cannot roll back a change of schema, so a kill halfway would leave it unusable. */
    private static void migrate(DataFolder folder) throws IOException {
        Path original = folder.root().resolve(FILE);
        Path copy = folder.scratch().resolve(FILE);
        if (Files.exists(original)) {
            Files.copy(original, copy);
        }
        // With no pool, H2 has closed the file when Flyway returns.
        flyway(new DriverManagerDataSource(url(folder.scratch()), USER, "")).migrate();
        DurableFiles.publish(copy, original);
    }

    private static Flyway flyway(DataSource source) {
        return Flyway.configure().dataSource(source).load();
    }

    private static HikariDataSource pool(Path folder) {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(url(folder));
        pool.setUsername(USER);
        pool.setExceptionOverride(new SQLExceptionOverride() {
            @java.lang.Override
            public Override adjudicate(SQLException failure) {
                if (!DiskFull.caused(failure)) {
                    return Override.CONTINUE_EVICT;
                }
                abandon(folder);
                pool.getHikariPoolMXBean().softEvictConnections();
                return Override.MUST_EVICT;
            }
        });
        return pool;
    }

    /** After a failed write H2 repeats that failure for good. Once it is shut down, the next connection reopens it. */
    private static void abandon(Path folder) {
        try (Connection connection = DriverManager.getConnection(url(folder), USER, "");
                Statement statement = connection.createStatement()) {
            statement.execute("SHUTDOWN IMMEDIATELY");
        } catch (SQLException ignored) {
            // It has shut itself down.
        }
    }

    private static String url(Path folder) {
        return "jdbc:h2:" + DurableDatabasePath.SCHEME + ":" + folder.resolve(NAME) + OPTIONS;
    }
}
