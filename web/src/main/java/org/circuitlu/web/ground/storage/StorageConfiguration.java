package org.circuitlu.web.ground.storage;

import com.zaxxer.hikari.HikariDataSource;
import jakarta.servlet.MultipartConfigElement;
import java.io.IOException;
import org.circuitlu.web.engine.intake.Intake;
import org.circuitlu.web.engine.settings.Limits;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Puts the database, and uploads on their way in, into the data folder. */
@Configuration(proxyBeanMethods = false)
class StorageConfiguration {
    @Bean
    HikariDataSource dataSource(DataFolder folder) throws IOException {
        return Database.open(folder);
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
