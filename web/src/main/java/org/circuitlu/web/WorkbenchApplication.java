package org.circuitlu.web;

import java.nio.file.Path;
import java.util.Objects;
import org.circuitlu.web.engine.settings.Limits;
import org.circuitlu.web.engine.settings.Settings;
import org.circuitlu.web.ground.access.ServerAccess;
import org.circuitlu.web.ground.startup.StartupChecks;
import org.circuitlu.web.ground.startup.StartupFailures;
import org.circuitlu.web.ground.storage.DataFolder;
import org.circuitlu.web.runs.WarmUp;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;

/** The workbench. */
@SpringBootApplication(proxyBeanMethods = false)
@EnableConfigurationProperties(Limits.class)
public final class WorkbenchApplication {
    /** What a launcher tells its user, and whether it should open the browser. */
    public record Serving(String url, Path dataFolder, boolean openBrowser) {}

    private WorkbenchApplication() {}

    /** Starts the workbench without the command line around it, as from an IDE. */
    public static void main(String[] args) {
        start(args);
    }

    /** As {@link #start}, and warms the pages up. This is the command line's only way into the server. */
    public static Serving serve(String... args) {
        ConfigurableApplicationContext context = start(args);
        context.getBean(WarmUp.class).visitPages();
        Environment environment = context.getEnvironment();
        return new Serving(
                ServerAccess.url(environment),
                context.getBean(DataFolder.class).root(),
                environment.getProperty("circuitlu.open-browser", Boolean.class, true));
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
            throw Objects.requireNonNullElse(StartupFailures.explaining(e), e);
        }
    }
}
