package org.circuitlu.web.ground.startup;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Optional;
import org.circuitlu.web.engine.settings.Limits;
import org.circuitlu.web.engine.settings.StartupException;
import org.circuitlu.web.ground.access.ServerAccess;
import org.circuitlu.web.ground.owners.StudentLimits;
import org.circuitlu.web.ground.storage.DataFolder;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.Environment;

/** Claims the data folder, and refuses a start that cannot work before anything has been changed. */
public final class StartupChecks implements ApplicationContextInitializer<GenericApplicationContext> {
    private static final int HIGHEST_PORT = 65_535;

    @Override
    public void initialize(GenericApplicationContext context) {
        Environment environment = context.getEnvironment();
        Binder binder = Binder.get(environment);
        binder.bind(Limits.PREFIX, Limits.class);
        binder.bind(StudentLimits.PREFIX, StudentLimits.class);
        int port = binder.bind("server.port", Integer.class).get();
        InetAddress address = ServerAccess.address(environment);
        if (!address.isLoopbackAddress() && ServerAccess.password(environment).isEmpty()) {
            throw new StartupException("Other machines could reach the workbench on " + address.getHostAddress()
                    + ", so it needs a password. Set CIRCUITLU_PASSWORD, or circuitlu.password in application.yml.");
        }
        Optional<String> forStudents = ServerAccess.studentPassword(environment);
        Optional<String> forTeacher = ServerAccess.password(environment);
        if (forStudents.isPresent() && (forTeacher.isEmpty() || forTeacher.equals(forStudents))) {
            throw new StartupException("circuitlu.student-password is set, so the teacher needs a different one."
                    + " Set CIRCUITLU_PASSWORD, or circuitlu.password in application.yml.");
        }
        DataFolder folder = DataFolder.claim(dataPath(environment));
        try {
            requireFree(address, port);
        } catch (StartupException e) {
            folder.close();
            throw e;
        }
        context.registerBean(DataFolder.class, () -> folder);
    }

    private static Path dataPath(Environment environment) {
        String path = environment.getProperty("circuitlu.data-dir", "");
        if (path.isBlank()) {
            throw new StartupException("circuitlu.data-dir is empty. Name a folder, as in --circuitlu.data-dir=DIR.");
        }
        // A shell leaves the tilde alone after an equals sign.
        return Path.of(path.startsWith("~/") ? System.getProperty("user.home") + path.substring(1) : path);
    }

    private static void requireFree(InetAddress address, int port) {
        if (port < 0 || port > HIGHEST_PORT) {
            throw new StartupException("server.port must be from 0 to " + HIGHEST_PORT + ", not " + port + ".");
        }
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(address, port));
        } catch (IOException e) {
            if (String.valueOf(e.getMessage()).contains("in use")) {
                throw StartupFailures.portInUse(port, e);
            }
            throw new StartupException(
                    "Cannot listen on " + address.getHostAddress() + ", port " + port + ": " + e.getMessage(), e);
        }
    }
}
