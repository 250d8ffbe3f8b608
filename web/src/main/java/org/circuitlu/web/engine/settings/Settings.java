package org.circuitlu.web.engine.settings;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;

/** Where the settings come from, for the workbench and for the commands alike. */
public final class Settings {
    private static final String FILE_NAME = "application.yml";

    private Settings() {}

    /**
     * The packaged defaults, then the copy beside the jar. Spring would also look in the working directory, where a
     * file of that name belongs to some other program.
     */
    public static Map<String, Object> locations() {
        return Map.of(
                "spring.config.location",
                "classpath:/" + FILE_NAME
                        + besideJar().map(file -> "," + file.toUri()).orElse(""));
    }

    /** The limits that the workbench would have, found without starting it. */
    public static Limits limits() {
        boolean overridden = besideJar().isPresent()
                || Stream.concat(
                                System.getenv().keySet().stream(),
                                System.getProperties().stringPropertyNames().stream())
                        .anyMatch(name ->
                                name.toLowerCase(Locale.ROOT).replace('_', '.').startsWith(Limits.PREFIX));
        if (!overridden) {
            return Limits.defaults();
        }
        StandardEnvironment environment = new StandardEnvironment();
        environment.getPropertySources().addLast(new MapPropertySource("locations", locations()));
        try {
            ConfigDataEnvironmentPostProcessor.applyTo(environment);
            return Binder.get(environment).bind(Limits.PREFIX, Limits.class).get();
        } catch (RuntimeException e) {
            throw Objects.requireNonNullElse(StartupException.ofSetting(e), e);
        }
    }

    /** The settings file beside the running jar, if there is one. */
    private static Optional<Path> besideJar() {
        String classPath = System.getProperty("java.class.path", "");
        if (classPath.contains(File.pathSeparator) || !classPath.endsWith(".jar")) {
            return Optional.empty();
        }
        return Optional.of(Path.of(classPath).toAbsolutePath().resolveSibling(FILE_NAME))
                .filter(Files::isRegularFile);
    }
}
