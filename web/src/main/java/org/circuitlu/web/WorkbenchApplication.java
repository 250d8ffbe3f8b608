package org.circuitlu.web;

import org.circuitlu.web.platform.Limits;
import org.circuitlu.web.platform.Settings;
import org.circuitlu.web.platform.StartupChecks;
import org.circuitlu.web.platform.StartupException;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ConfigurableApplicationContext;

/** The workbench. */
@SpringBootApplication(proxyBeanMethods = false)
@EnableConfigurationProperties(Limits.class)
public final class WorkbenchApplication {
    private WorkbenchApplication() {}

    /** Starts the workbench without the command line around it, as from an IDE. */
    public static void main(String[] args) {
        start(args);
    }

    /**
     * Starts the workbench and returns once it serves.
     *
     * @param args settings, as in {@code --server.port=9000}
     * @throws StartupException if a setting or the machine stands in the way
     */
    public static ConfigurableApplicationContext start(String... args) {
        SpringApplication application = new SpringApplication(WorkbenchApplication.class);
        application.setDefaultProperties(Settings.locations());
        application.addInitializers(new StartupChecks());
        try {
            return application.run(args);
        } catch (RuntimeException e) {
            throw StartupException.preferredTo(e);
        }
    }
}
