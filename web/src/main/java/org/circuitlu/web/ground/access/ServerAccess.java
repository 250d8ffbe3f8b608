package org.circuitlu.web.ground.access;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import org.circuitlu.web.engine.settings.StartupException;
import org.springframework.core.env.Environment;

/** The settings that say where the workbench listens, and who may use it. */
public final class ServerAccess {
    private ServerAccess() {}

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
    public static InetAddress address(Environment environment) {
        String address = environment.getProperty("server.address", "");
        try {
            return InetAddress.getByName(address.isBlank() ? "0.0.0.0" : address);
        } catch (UnknownHostException e) {
            throw new StartupException("server.address is '" + address + "', which is not an address.", e);
        }
    }

    public static Optional<String> password(Environment environment) {
        return secret(environment, "circuitlu.password");
    }

    /** Present when the workbench serves a class. */
    public static Optional<String> studentPassword(Environment environment) {
        return secret(environment, "circuitlu.student-password");
    }

    private static Optional<String> secret(Environment environment, String key) {
        return Optional.ofNullable(environment.getProperty(key)).filter(password -> !password.isBlank());
    }
}
