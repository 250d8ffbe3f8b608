package org.circuitlu.web.platform;

import java.io.File;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.springframework.core.env.Environment;

/** Where the settings come from, and the ones that several classes read. */
public final class Settings {
    private static final String FILE_NAME = "application.yml";

    private Settings() {}

    /**
     * The packaged defaults, then the copy beside the jar. Spring would also look in the working directory, where a
     * file of that name belongs to some other program.
     */
    public static String locations() {
        return "classpath:/" + FILE_NAME
                + besideJar().map(file -> "," + file.toUri()).orElse("");
    }

    /** The settings file beside the running jar, if there is one. */
    static Optional<Path> besideJar() {
        String classPath = System.getProperty("java.class.path", "");
        if (classPath.contains(File.pathSeparator) || !classPath.endsWith(".jar")) {
            return Optional.empty();
        }
        return Optional.of(Path.of(classPath).toAbsolutePath().resolveSibling(FILE_NAME))
                .filter(Files::isRegularFile);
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

    static Optional<String> password(Environment environment) {
        return Optional.ofNullable(environment.getProperty("circuitlu.password"))
                .filter(password -> !password.isBlank());
    }
}
