package org.circuitlu.web.ground.access;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.circuitlu.web.ground.http.ForbiddenException;
import org.circuitlu.web.ground.http.NotFoundException;
import org.circuitlu.web.ground.owners.Person;
import org.springframework.core.env.Environment;
import org.springframework.http.ResponseCookie;
import org.springframework.stereotype.Component;
import org.springframework.web.util.WebUtils;

/**
 * Tells who someone is, by a password, a key or a cookie. Nothing of this is kept in memory, so a restart signs no one
 * out. A student's cookie is their key. The teacher's is signed with the password, and so ends when that changes.
 */
@Component
public final class Door {
    private static final String COOKIE = "circuitlu-key";
    private static final Duration COOKIE_LIFE = Duration.ofDays(365);
    private static final String SIGNATURE = "HmacSHA256";

    private final Optional<String> teacherPassword;
    private final Optional<String> studentPassword;
    private final Students students;

    Door(Environment environment, Students students) {
        teacherPassword = ServerAccess.password(environment);
        studentPassword = ServerAccess.studentPassword(environment);
        this.students = students;
    }

    /** Whether students are admitted. */
    public boolean hasClass() {
        return studentPassword.isPresent();
    }

    boolean locked() {
        return teacherPassword.isPresent();
    }

    /** For HTTP Basic, whose user name is ignored: the teacher's password, or a student's key. */
    Optional<Person> bySecret(String secret) {
        if (matches(teacherPassword, secret)) {
            return Optional.of(Person.TEACHER);
        }
        return hasClass() ? students.withKey(secret) : Optional.empty();
    }

    Optional<Person> byCookie(String value) {
        int dot = value.indexOf('.');
        if (dot < 0) {
            return students.withKey(value);
        }
        return matches(Optional.of(signed(value.substring(0, dot))), value)
                ? Optional.of(Person.TEACHER)
                : Optional.empty();
    }

    /** The cookie's value for whoever gives this password or key. The class's password makes a new student. */
    String admit(String name, String password) {
        if (!hasClass()) {
            throw new NotFoundException("This workbench has no class. Set circuitlu.student-password to admit one.");
        }
        if (matches(studentPassword, password)) {
            return students.enrol(name);
        }
        Person person = bySecret(password)
                .orElseThrow(() -> new ForbiddenException("That is neither the password nor a personal key."));
        return person.teaches() ? signed(Students.newKey()) : Students.tidy(password);
    }

    static Optional<String> cookieOf(HttpServletRequest request) {
        return Optional.ofNullable(WebUtils.getCookie(request, COOKIE)).map(Cookie::getValue);
    }

    /** A Set-Cookie header. An empty value signs out. */
    static String cookie(String value, HttpServletRequest request) {
        return ResponseCookie.from(COOKIE, value)
                .path("/")
                .httpOnly(true)
                .secure(request.isSecure())
                .sameSite("Lax")
                .maxAge(value.isEmpty() ? Duration.ZERO : COOKIE_LIFE)
                .build()
                .toString();
    }

    private String signed(String nonce) {
        try {
            Mac mac = Mac.getInstance(SIGNATURE);
            mac.init(new SecretKeySpec(bytes(teacherPassword.orElseThrow()), SIGNATURE));
            return nonce + "." + HexFormat.of().formatHex(mac.doFinal(bytes(nonce)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java platform has " + SIGNATURE + ".", e);
        }
    }

    private static boolean matches(Optional<String> secret, String given) {
        return secret.isPresent() && MessageDigest.isEqual(bytes(given), bytes(secret.get()));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
