package org.circuitlu.web.engine.intake;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** The names of files inside an archive: parts joined by slashes, with no dot parts. */
final class MemberNames {
    private MemberNames() {}

    /** A stored name; one that climbs out of the archive is kept at its top. */
    static String normalize(String name) {
        return walk(name, true).orElseThrow();
    }

    /** A reference from inside a folder; empty if it is absolute or climbs out of the archive. */
    static Optional<String> resolve(String folder, String reference) {
        return reference.matches("(?s)([/\\\\~]|[A-Za-z]:).*") ? Optional.empty() : walk(folder + reference, false);
    }

    /** With its closing slash, or empty. */
    static String folder(String name) {
        return name.substring(0, name.lastIndexOf('/') + 1);
    }

    static String baseName(String name) {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }

    /** The base name without its extension. */
    static String stem(String name) {
        String base = baseName(name);
        int dot = base.lastIndexOf('.');
        return dot > 0 ? base.substring(0, dot) : base;
    }

    static String decompressed(String name) {
        return name.replaceFirst("(?i)(?<=[^/])\\.(gz|gzip|bz2|xz|z)$", "")
                .replaceFirst("(?i)\\.(tgz|tbz2?|txz)$", ".tar");
    }

    /** What macOS and Windows put into archives unasked. */
    static boolean isLitter(String name) {
        String base = baseName(name);
        return base.isEmpty()
                || ("/" + name).contains("/__MACOSX/")
                || base.startsWith("._")
                || base.matches("(?i)\\.DS_Store|Thumbs\\.db|desktop\\.ini");
    }

    private static Optional<String> walk(String path, boolean stayAtTop) {
        Deque<String> parts = new ArrayDeque<>();
        for (String part : path.split("[/\\\\]", -1)) {
            if (part.equals("..")) {
                if (parts.pollLast() == null && !stayAtTop) {
                    return Optional.empty();
                }
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.addLast(part);
            }
        }
        return Optional.of(String.join("/", parts));
    }
}
