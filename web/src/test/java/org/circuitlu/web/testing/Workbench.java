package org.circuitlu.web.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.circuitlu.web.WorkbenchApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.FileSystemUtils;

/** The real application in this JVM, on a free port and a temporary data folder. */
public final class Workbench implements AutoCloseable {
    private final Path dataFolder;
    private final Map<String, String> flags = new LinkedHashMap<>();
    private ConfigurableApplicationContext context;
    private String port = "0";

    private Workbench(Path dataFolder, String... settings) {
        this.dataFolder = dataFolder;
        set("--circuitlu.data-dir=" + dataFolder, "--spring.main.register-shutdown-hook=false");
        // Scripts and styles do not change during the tests, so the browser need not ask after them on each page.
        set(
                "--spring.web.resources.cache.cachecontrol.no-cache=false",
                "--spring.web.resources.cache.cachecontrol.max-age=1h");
        restart(settings);
    }

    /** Starts an empty workbench of the test's own, with settings such as {@code --circuitlu.limits.rows=5}. */
    public static Workbench start(String... settings) {
        try {
            return new Workbench(Files.createTempDirectory("circuitlu-test"), settings);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts on a prepared data folder, which {@link #close} deletes. */
    public static Workbench startOn(Path dataFolder, String... settings) {
        return new Workbench(dataFolder, settings);
    }

    /** Stops, if running, and starts again on the same port and folder, with these settings changed. */
    public void restart(String... settings) {
        stop();
        set("--server.port=" + port);
        set(settings);
        context = WorkbenchApplication.start(flags.values().toArray(String[]::new));
        port = context.getEnvironment().getProperty("local.server.port");
    }

    public void stop() {
        if (context != null) {
            context.close();
            context = null;
        }
    }

    public int port() {
        return Integer.parseInt(port);
    }

    public String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }

    public Http http() {
        return new Http(url(""));
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    public <T> T bean(String name, Class<T> type) {
        return context.getBean(name, type);
    }

    public Path dataFolder() {
        return dataFolder;
    }

    @Override
    public void close() {
        stop();
        FileSystemUtils.deleteRecursively(dataFolder.toFile());
    }

    private void set(String... settings) {
        for (String setting : settings) {
            flags.put(setting.substring(0, setting.indexOf('=')), setting);
        }
    }
}
