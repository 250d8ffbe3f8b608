package org.circuitlu.web.engine;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** This release. Needs no Spring, so the command line can use it. */
public final class Product {
    public static final String NAME = "CircuitLU";

    private static final String VERSION = readVersion();

    private Product() {}

    /** The version in the pom, such as {@code 1.0.0}. */
    public static String version() {
        return VERSION;
    }

    private static String readVersion() {
        try (InputStream in = Product.class.getResourceAsStream("product.properties")) {
            Properties properties = new Properties();
            properties.load(Objects.requireNonNull(in, "product.properties is missing from the build"));
            return Objects.requireNonNull(properties.getProperty("version"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
