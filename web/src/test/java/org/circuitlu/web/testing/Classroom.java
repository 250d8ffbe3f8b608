package org.circuitlu.web.testing;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;

/** The settings of a workbench for a class, and the ways in. */
public final class Classroom {
    public static final String TEACHER_PASSWORD = "chalk and board";
    public static final String CLASS_PASSWORD = "room 101";

    private Classroom() {}

    /** Both passwords, and these further settings. */
    public static String[] settings(String... more) {
        return Stream.concat(
                        Stream.of(
                                "--circuitlu.password=" + TEACHER_PASSWORD,
                                "--circuitlu.student-password=" + CLASS_PASSWORD),
                        Stream.of(more))
                .toArray(String[]::new);
    }

    public static Http teacher(Http stranger) {
        return withSecret(stranger, TEACHER_PASSWORD);
    }

    /** A client that sends a password or a key as HTTP Basic. */
    public static Http withSecret(Http stranger, String secret) {
        return stranger.with(
                "Authorization", "Basic " + HttpHeaders.encodeBasicAuth("", secret, StandardCharsets.UTF_8));
    }

    /** A new student, known by their cookie. */
    public static Http join(Http stranger, String name) {
        return signIn(stranger, name, CLASS_PASSWORD);
    }

    public static Http signIn(Http stranger, String name, String password) {
        Response answer = stranger.post("/api/session", Map.of("name", name, "password", password))
                .expect(200);
        return stranger.with("Cookie", answer.header("Set-Cookie").split(";")[0]);
    }
}
