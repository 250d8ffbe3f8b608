package org.circuitlu.web.ground.jobs;

import java.time.Duration;
import org.circuitlu.web.engine.settings.Limits;
import org.circuitlu.web.ground.owners.StudentLimits;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class QueueConfiguration {
    /** Longer than any step of the solver that cannot be cancelled. */
    private static final Duration GRACE = Duration.ofSeconds(30);

    /** Depends on the database so that it closes first, while jobs can still record their end. */
    @Bean
    @DependsOnDatabaseInitialization
    JobQueue jobQueue(Limits limits, StudentLimits students) {
        return new JobQueue(
                new JobQueue.Rules(limits.queueLength(), limits.threads(), limits.jobTime(), GRACE), students);
    }
}
