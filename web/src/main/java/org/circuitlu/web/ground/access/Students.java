package org.circuitlu.web.ground.access;

import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.circuitlu.web.engine.files.Sha256;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.http.ConflictException;
import org.circuitlu.web.ground.http.NotFoundException;
import org.circuitlu.web.ground.owners.Person;
import org.circuitlu.web.ground.owners.StudentLimits;
import org.circuitlu.web.ground.tables.Names;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The students of the class. Each is known by a random key, of which only the hash is stored; a name proves nothing. */
@Component
public final class Students {
    private static final int LONGEST_NAME = 60;

    /** No two of these look alike. Twenty of them make 100 bits, too many to guess, so the hash need not be slow. */
    private static final String KEY_LETTERS = "23456789ABCDEFGHJKLMNPQRSTUVWXYZ";

    private static final int KEY_LENGTH = 20;
    private static final int KEY_GROUP = 5;
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Pattern INVISIBLE = Pattern.compile("[\\s\\p{Z}\\p{C}]");

    /** A student of the class. */
    public record Enrolled(long id, String name, Instant joinedAt) {}

    private final JdbcClient jdbc;
    private final StudentLimits limits;

    Students(JdbcClient jdbc, StudentLimits limits) {
        this.jdbc = jdbc;
        this.limits = limits;
    }

    /** By name. */
    public List<Enrolled> list() {
        return jdbc.sql("SELECT * FROM person WHERE key_hash IS NOT NULL ORDER BY plain_name")
                .query((row, number) -> new Enrolled(
                        row.getLong("id"),
                        row.getString("name"),
                        row.getObject("joined_at", OffsetDateTime.class).toInstant()))
                .list();
    }

    /** Gives a student a new key, and returns it. The old one stops working. */
    public String renewKey(long id) {
        String key = newKey();
        change(id, "key_hash = '" + hash(key) + "'");
        return key;
    }

    /** Ends a student's access, and frees the name. */
    public void remove(long id) {
        change(id, "key_hash = NULL, plain_name = NULL");
    }

    /** Adds a student, and returns their key. */
    synchronized String enrol(String givenName) {
        String name = Names.from(givenName, "");
        String plain = INVISIBLE
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
        if (plain.isEmpty() || name.length() > LONGEST_NAME) {
            throw new BadRequestException("Give your name, in 1 to " + LONGEST_NAME + " characters.");
        }
        if (list().size() >= limits.classSize()) {
            throw new ConflictException("The class is full, at " + limits.classSize() + " students. The teacher can"
                    + " remove some, or raise " + StudentLimits.PREFIX + ".class-size.");
        }
        String key = newKey();
        try {
            jdbc.sql("INSERT INTO person (name, plain_name, key_hash) VALUES (?, ?, ?)")
                    .params(name, plain, hash(key))
                    .update();
        } catch (DuplicateKeyException taken) {
            throw new ConflictException("Someone has joined under this name. If that was you, give your personal key"
                    + " in place of the password, or ask the teacher for a new key. If not, add to your name.");
        }
        return key;
    }

    Optional<Person> withKey(String key) {
        return jdbc.sql("SELECT id, name FROM person WHERE key_hash = ?")
                .param(hash(key))
                .query((row, number) -> new Person(row.getLong("id"), row.getString("name")))
                .optional();
    }

    /** A key as it was issued, however it was typed. */
    static String tidy(String key) {
        return key.toUpperCase(Locale.ROOT).replaceAll("[\\s-]", "").replaceAll("(.{" + KEY_GROUP + "})(?=.)", "$1-");
    }

    static String newKey() {
        StringBuilder key = new StringBuilder();
        RANDOM.ints(KEY_LENGTH, 0, KEY_LETTERS.length()).forEach(letter -> key.append(KEY_LETTERS.charAt(letter)));
        return tidy(key.toString());
    }

    private void change(long id, String assignments) {
        String sql = "UPDATE person SET " + assignments + " WHERE id = ? AND key_hash IS NOT NULL";
        if (jdbc.sql(sql).param(id).update() == 0) {
            throw new NotFoundException("There is no student " + id + ".");
        }
    }

    private static String hash(String key) {
        return Sha256.of(out -> out.write(tidy(key).getBytes(StandardCharsets.UTF_8)));
    }
}
