package org.circuitlu.web.ground.tables;

import java.util.Objects;
import java.util.regex.Pattern;
import org.circuitlu.web.ground.http.BadRequestException;
import org.jspecify.annotations.Nullable;
import org.springframework.web.multipart.MultipartFile;

/** The names of stored things: one line of a user's text that fits the database. */
public final class Names {
    private static final int LONGEST = 200;
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}+");

    private Names() {}

    /** A name that a user chose. One that is blank or too long is refused. */
    public static String checked(@Nullable String given) {
        String name = given == null ? "" : oneLine(given);
        if (name.isEmpty() || name.length() > LONGEST) {
            throw new BadRequestException("A name needs 1 to " + LONGEST + " characters.");
        }
        return name;
    }

    /** A name made from any text, shortened if need be; {@code otherwise} if the text is blank. */
    public static String from(String text, String otherwise) {
        String line = oneLine(text);
        return line.isEmpty() ? otherwise : shortened(line, LONGEST);
    }

    /** An upload's file name without the folders that some clients send. */
    public static String ofFile(MultipartFile file, String otherwise) {
        String path = Objects.requireNonNullElse(file.getOriginalFilename(), "");
        return from(path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1), otherwise);
    }

    /** At most {@code longest} chars, the last of them an ellipsis if any were cut. */
    public static String shortened(String text, int longest) {
        if (text.length() <= longest) {
            return text;
        }
        boolean splitsPair = Character.isLowSurrogate(text.charAt(longest - 1));
        return text.substring(0, longest - (splitsPair ? 2 : 1)) + "…";
    }

    static String oneLine(String text) {
        return CONTROL.matcher(text).replaceAll(" ").strip();
    }
}
