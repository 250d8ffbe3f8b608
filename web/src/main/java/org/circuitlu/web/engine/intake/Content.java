package org.circuitlu.web.engine.intake;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** What a file is, by its first bytes. */
enum Content {
    GZIP("gzip", "\\x1f\\x8b"),
    BZIP2("bzip2", "BZh[1-9]"),
    XZ("xz", "\\xfd7zXZ\\x00"),
    COMPRESS("Unix compress", "\\x1f\\x9d"),
    ZIP("zip", "PK(\\x03\\x04|\\x05\\x06|\\x07\\x08)"),
    ZSTANDARD("Zstandard", "\\x28\\xb5\\x2f\\xfd"),
    SEVEN_ZIP("7z", "7z\\xbc\\xaf"),
    RAR("RAR", "Rar!\\x1a"),
    NUMPY("NumPy", "\\x93NUMPY"),
    /** The version and byte order close the 128-byte header, whose text is free. */
    MAT("MAT", ".{124}(\\x00[\\x01\\x02]IM|[\\x01\\x02]\\x00MI)"),
    /** Five 32-bit numbers, of which the first is small and the fourth is 0 or 1, and then a name; in either byte order. */
    MAT_4(
            "MAT",
            "[\\x00-\\x34]\\x00{3}.{8}[\\x00\\x01]\\x00{3}[\\x02-\\x40]\\x00{3}[A-Za-z]"
                    + "|\\x00\\x00[\\x03\\x04].{9}\\x00{3}[\\x00\\x01]\\x00{3}[\\x02-\\x40][A-Za-z]"),
    /** A padded name and then octal fields; archives from before POSIX have no magic word. */
    TAR("tar", ".{257}ustar(  )?\\x00|[^\\x00].{91}\\x00{8}[0-7 \\x00]{56}"),
    TEXT("text", "");

    /** Enough for every signature. */
    static final int HEAD = 264;

    final String label;
    private final Pattern signature;

    Content(String label, String signature) {
        this.label = label;
        this.signature = Pattern.compile(signature, Pattern.DOTALL);
    }

    static Content of(byte[] head) {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        for (Content content : values()) {
            if (content.signature.matcher(text).lookingAt()) {
                return content;
            }
        }
        return TEXT;
    }

    boolean isCompressed() {
        return this == GZIP || this == BZIP2 || this == XZ || this == COMPRESS;
    }

    boolean isArchive() {
        return this == ZIP || this == TAR;
    }
}
