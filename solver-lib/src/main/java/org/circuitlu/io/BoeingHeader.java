package org.circuitlu.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The header of a Harwell-Boeing or Rutherford-Boeing file. Its fields are found by their look and not by their
 * columns, and its line counts are not trusted, because many writers get both wrong.
 */
final class BoeingHeader {
    private static final String COUNT = "\\s+(\\d{1,18})";
    private static final Pattern TYPE_LINE =
            Pattern.compile("(?i)\\s*([rcpiq][suhzr][ae])" + COUNT + COUNT + COUNT + "(?:\\s+-?\\d+)?\\s*");
    private static final Pattern SIDES_LINE =
            Pattern.compile("(?i)\\s*([fm])([ gxn]{0,2})\\s*(\\d{1,18})(?:" + COUNT + ")?\\s*");

    /** One level of inner brackets covers formats such as (1P,4(1X,E19.12)). */
    private static final Pattern FORMAT = Pattern.compile("\\((?:[^()]{1,40}+|\\([^()]{0,40}+\\)){1,8}+\\)");

    final String formatName;
    final int width;
    final Symmetry symmetry;
    final long rows;
    final long columns;
    final long entries;
    final long typeLine;

    /** Of the pointers, the indices, and, where they are given, the values and the right-hand sides. */
    private final List<FortranFormat> formats = new ArrayList<>();

    long sides;
    long sideEntries;
    boolean sidesAreSparse;
    boolean hasGuessOrSolution;

    static boolean isTypeLine(String line) {
        return TYPE_LINE.matcher(line).matches();
    }

    BoeingHeader(Source source) throws IOException {
        Matcher type = TYPE_LINE.matcher("");
        int lineCounts = 0;
        while (source.fields.next() && !type.reset(source.lines.text()).matches()) {
            lineCounts = source.fields.count();
        }
        if (!type.matches()) {
            throw source.malformed("The line with the matrix type has extra text.", "Remove it.");
        }
        // The later format dropped the fifth count, that of the right-hand sides.
        formatName = lineCounts == 4 ? "Rutherford-Boeing" : "Harwell-Boeing";
        typeLine = source.lines.number();
        String code = type.group(1).toUpperCase(Locale.ROOT);
        if (code.charAt(2) == 'E') {
            throw new MatrixFormatException(
                    MatrixFormatException.Kind.UNSUPPORTED,
                    typeLine,
                    "This is an elemental " + formatName + " matrix (type " + code + "), a list of finite elements.",
                    "Assemble it first, or download its Matrix Market version.");
        }
        width = switch (code.charAt(0)) {
            case 'C' -> 2;
            case 'R', 'I' -> 1;
            default -> 0;
        };
        symmetry = switch (code.charAt(1)) {
            case 'S' -> Symmetry.SYMMETRIC;
            case 'H' -> Symmetry.HERMITIAN;
            case 'Z' -> Symmetry.SKEW;
            default -> Symmetry.GENERAL;
        };
        rows = Long.parseLong(type.group(2));
        columns = Long.parseLong(type.group(3));
        entries = Long.parseLong(type.group(4));
        source.limits.check(rows, columns, 0, typeLine);
        if (symmetry != Symmetry.GENERAL && rows != columns) {
            throw source.malformed(
                    "A " + symmetry.label + " matrix must be square, but this is " + rows + " x " + columns + ".",
                    "Correct the sizes or the type.");
        }
        readFormats(source);
        readSidesLine(source);
    }

    FortranFormat pointerFormat() {
        return formats.get(0);
    }

    FortranFormat indexFormat() {
        return formats.get(1);
    }

    FortranFormat valueFormat() {
        return formats.get(2);
    }

    FortranFormat sideFormat() {
        return formats.get(formats.size() - 1);
    }

    private void readFormats(Source source) throws IOException {
        Matcher format = FORMAT.matcher(source.fields.next() ? source.lines.text() : "");
        while (formats.size() < 4 && format.find()) {
            formats.add(FortranFormat.parse(format.group()));
        }
        if (formats.size() < (width == 0 ? 2 : 3)) {
            throw source.malformed(
                    "The Fortran formats of the pointers, indices and values are missing.",
                    "Give them after the matrix type, like \"(16I5) (16I5) (4E20.12)\".");
        }
    }

    private void readSidesLine(Source source) throws IOException {
        if (!source.fields.next()) {
            return;
        }
        Matcher line = SIDES_LINE.matcher(source.lines.text());
        if (!line.matches()) {
            source.lines.pushBack();
            return;
        }
        sidesAreSparse = line.group(1).equalsIgnoreCase("m");
        hasGuessOrSolution = line.group(2).matches("(?i).*[gx].*");
        sides = Long.parseLong(line.group(3));
        sideEntries = line.group(4) == null ? 0 : Long.parseLong(line.group(4));
        source.limits.check(rows, sides, 0, source.lines.number());
    }
}
