package org.circuitlu.io;

import java.io.IOException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The first line of a Matrix Market file. Its words are taken in any order and case, and may be missing. */
final class MarketBanner {
    /** A comment may well mention the format, so a loose spelling counts only before the banner's own words. */
    private static final Pattern START =
            Pattern.compile("(?i)[\\s\\p{Zs}\\uFEFF\"',;]*+(?:%%MatrixMarket|[%#\\s]*+Matrix[ _-]?Market"
                    + "(?=[\\W_]++(?:(?:matrix|vector)\\W++)?(?:coord(?:inate)?|array)\\b))");

    static final int UNSTATED = -1;

    boolean vector;
    boolean coordinate;
    boolean array;
    int width = UNSTATED;
    Symmetry symmetry = Symmetry.GENERAL;
    private boolean symmetryStated;

    /** The banner's word for values of so many numbers. */
    static String field(int width) {
        return width == 0 ? "pattern" : width == 1 ? "real" : "complex";
    }

    static boolean isBanner(String line) {
        return START.matcher(line).lookingAt();
    }

    /** Reads on to the banner, which the file is known to have. */
    MarketBanner(Source source) throws IOException {
        Matcher start = START.matcher("");
        String line = "";
        while (!start.reset(line).lookingAt() && source.lines.next()) {
            if (!line.isBlank()) {
                source.note("The lines above the Matrix Market banner were skipped.");
            }
            line = source.lines.text();
        }
        String words = line.substring(start.end()).toLowerCase(Locale.ROOT);
        for (String word : words.replaceAll("skew[ _]?sym", "skew-sym").split("[\\s\\p{Zs}\"',;|]+", -1)) {
            if (word.startsWith("%") || word.startsWith("#")) {
                break;
            }
            take(word, source);
        }
        if (!symmetryStated && width != UNSTATED && !vector) {
            source.note("The banner names no symmetry, so the matrix was read as general.");
        }
    }

    private void take(String word, Source source) throws MatrixFormatException {
        switch (word) {
            case "", "matrix" -> {}
            case "vector" -> vector = true;
            case "coordinate", "coordinates", "coord", "sparse" -> coordinate = true;
            case "array", "dense" -> array = true;
            case "pattern" -> width = 0;
            case "real", "double", "float", "integer", "unsigned-integer" -> width = Math.max(width, 1);
            case "complex" -> width = 2;
            case "general", "unsymmetric", "nonsymmetric", "asymmetric" -> state(Symmetry.GENERAL, source);
            case "symmetric" -> state(Symmetry.SYMMETRIC, source);
            case "skew-symmetric", "skew", "antisymmetric" -> state(Symmetry.SKEW, source);
            case "hermitian" -> state(Symmetry.HERMITIAN, source);
            default -> {
                if (!symmetryStated || width == UNSTATED) {
                    throw new MatrixFormatException(
                            MatrixFormatException.Kind.UNSUPPORTED,
                            source.lines.number(),
                            "The banner has the unknown word " + Source.quote(word) + ".",
                            "Write it like \"%%MatrixMarket matrix coordinate real general\".");
                }
                source.note("The extra words at the end of the banner were ignored.");
            }
        }
    }

    private void state(Symmetry stated, Source source) throws MatrixFormatException {
        if (symmetryStated && stated != symmetry) {
            throw source.malformed(
                    "The banner says both " + symmetry.label + " and " + stated.label + ".", "Keep the true one.");
        }
        symmetry = stated;
        symmetryStated = true;
    }
}
