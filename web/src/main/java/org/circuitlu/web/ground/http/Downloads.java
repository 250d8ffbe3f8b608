package org.circuitlu.web.ground.http;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** Responses that the browser saves, under names that may come from a user. */
public final class Downloads {
    private static final Pattern UNSAFE = Pattern.compile("[^\\p{L}\\p{M}\\p{N} ._()+,-]+");
    private static final Pattern LEADING_PUNCTUATION = Pattern.compile("^[^\\p{L}\\p{N}]+");

    /** At four bytes a character, this leaves room for a suffix in a file system's 255 bytes. */
    private static final int MAX_STEM_LENGTH = 55;

    private Downloads() {}

    /**
     * Starts a response that is saved as a file.
     *
     * @param stem any text; what is not safe in a file name is replaced
     * @param suffix the program's own ending, such as {@code "-x.mtx"}
     */
    public static ResponseEntity.BodyBuilder attachment(String stem, String suffix, MediaType type) {
        String name = safeStem(stem) + suffix;
        ContentDisposition.Builder disposition = ContentDisposition.attachment();
        if (StandardCharsets.US_ASCII.newEncoder().canEncode(name)) {
            disposition.filename(name);
        } else {
            disposition.filename(name, StandardCharsets.UTF_8);
        }
        return ResponseEntity.ok()
                .contentType(type)
                .header(HttpHeaders.CONTENT_DISPOSITION, disposition.build().toString());
    }

    private static String safeStem(String stem) {
        String safe = UNSAFE.matcher(stem).replaceAll("_");
        safe = LEADING_PUNCTUATION.matcher(safe).replaceFirst("").strip();
        int length = Math.min(MAX_STEM_LENGTH, safe.codePointCount(0, safe.length()));
        return safe.isEmpty() ? "circuitlu" : safe.substring(0, safe.offsetByCodePoints(0, length));
    }
}
