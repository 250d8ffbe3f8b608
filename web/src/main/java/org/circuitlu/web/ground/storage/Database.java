package org.circuitlu.web.ground.storage;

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
import org.circuitlu.web.engine.files.DiskFull;
import org.circuitlu.web.engine.files.DurableFiles;
import org.circuitlu.web.engine.settings.StartupException;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfoService;
import org.flywaydb.core.api.MigrationState;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.MVStoreTool;
import org.h2.store.fs.FilePath;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Opens the data folder's database, at this release's schema. */
final class Database {
    private static final String NAME = "circuitlu";
    private static final String FILE = NAME + ".mv.db";
    private static final String USER = "sa";

    /**
     * H2 writes at each commit, not up to half a second later, and only at the end of the file: when it reuses space
     * or moves data within the file, a kill can make it recover to an older state than the last commit. Spring closes
     * the database, after the beans that still write to it. H2's trace file would only repeat errors logged anyway.
     */
    private static final String OPTIONS = ";WRITE_DELAY=0;REUSE_SPACE=FALSE;MAX_COMPACT_TIME=0"
            + ";DB_CLOSE_ON_EXIT=FALSE;LOCK_TIMEOUT=20000;TRACE_LEVEL_FILE=0";

    /** A smaller file is not worth a slower start. */
    static final long COMPACT_ABOVE_BYTES = 4 << 20;

    private Database() {}

    static HikariDataSource open(DataFolder folder) throws IOException {
        FilePath.register(new DurableDatabasePath());
        if (Files.exists(folder.root().resolve(FILE))) {
            compact(folder);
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
        } else {
            folder.requireUnused();
        }
        migrate(folder);
        return pool(folder.root());
    }

    /** Takes back the space that appending has left dead, on a copy, so that a kill meanwhile does no harm. */
    private static void compact(DataFolder folder) throws IOException {
        Path original = folder.root().resolve(FILE);
        if (Files.size(original) <= COMPACT_ABOVE_BYTES) {
            return;
        }
        Path copy = folder.scratch().resolve(FILE);
        try {
            Files.copy(original, copy);
            // Opening it rolls back what a kill left uncommitted, which the compaction would keep.
            DriverManager.getConnection(url(folder.scratch()), USER, "").close();
            MVStoreTool.compact(copy.toString(), false);
            DurableFiles.publish(copy, original);
        } catch (IOException | SQLException | MVStoreException e) {
            // With no room for the copy, the user must still get in to delete something.
            if (!DiskFull.caused(e)) {
                throw new IOException("Cannot compact " + original, e);
            }
        } finally {
            MVStoreTool.compactCleanUp(copy.toString());
            Files.deleteIfExists(copy);
        }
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
