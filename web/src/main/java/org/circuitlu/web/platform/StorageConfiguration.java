package org.circuitlu.web.platform;

import com.zaxxer.hikari.HikariDataSource;
import jakarta.servlet.MultipartConfigElement;
import org.circuitlu.web.intake.Intake;
import org.h2.store.fs.FilePath;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Puts the database, and uploads on their way in, into the data folder. */
@Configuration(proxyBeanMethods = false)
class StorageConfiguration {
    /**
     * WRITE_DELAY=0 writes at each commit instead of up to half a second later. Spring closes the database, after the
     * beans that still write to it. H2's trace file would only repeat errors that are logged anyway.
     */
    private static final String OPTIONS = ";WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE;LOCK_TIMEOUT=20000;TRACE_LEVEL_FILE=0";

    @Bean
    HikariDataSource dataSource(DataFolder folder) {
        FilePath.register(new DurableDatabasePath());
        HikariDataSource source = new HikariDataSource();
        source.setJdbcUrl(
                "jdbc:h2:" + DurableDatabasePath.SCHEME + ":" + folder.root().resolve("circuitlu") + OPTIONS);
        source.setUsername("sa");
        return source;
    }

    @Bean
    Intake intake(Limits limits) {
        return new Intake(limits.intake());
    }

    @Bean
    MultipartConfigElement multipartConfig(DataFolder folder, Limits limits) {
        long limit = limits.uploadSize().toBytes();
        return new MultipartConfigElement(folder.scratch().toString(), limit, limit, 0);
    }
}
