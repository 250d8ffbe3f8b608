package org.circuitlu.web.platform;

import java.io.File;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;

/** Where the settings come from, and the ones that several classes read. */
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
            throw StartupException.preferredTo(e);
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

    /** Where a browser on this machine finds the running workbench. */
    public static String url(Environment environment) {
        InetAddress address = address(environment);
        String host = address.isAnyLocalAddress() ? "localhost" : address.getHostAddress();
        String scheme = environment.containsProperty("server.ssl.key-store")
                        || environment.containsProperty("server.ssl.certificate")
                ? "https"
                : "http";
        return scheme + "://" + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + environment.getProperty("local.server.port") + "/";
    }

    /** The address to listen on. A blank setting means every address, as it does to the server. */
    static InetAddress address(Environment environment) {
        String address = environment.getProperty("server.address", "");
        try {
            return InetAddress.getByName(address.isBlank() ? "0.0.0.0" : address);
        } catch (UnknownHostException e) {
            throw new StartupException("server.address is '" + address + "', which is not an address.", e);
        }
    }

    public static Optional<String> password(Environment environment) {
        return Optional.ofNullable(environment.getProperty("circuitlu.password"))
                .filter(password -> !password.isBlank());
    }
}
