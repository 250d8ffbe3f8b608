package org.circuitlu.io;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Chooses among the readings that fit a table. Each carries a doubt, the sum of what it would leave to chance. One
 * is taken when all the others are more doubtful by a clear margin, or when it is a standing rule and none is clearly
 * better. The rest of those that are not ruled out are named in a warning.
 *
 * @param <T> what a reading is built from
 */
final class Weighing<T> {
    /** Decides nothing alone. */
    static final int SLIGHT = 1;

    /** Decides, but with a warning. */
    static final int CLEAR = 2;

    /** The most that still decides with a warning. */
    static final int STRONG = 3;

    static final int RULED_OUT = 4;

    /** From this many rows on, a regularity is no accident. */
    static final int LONG = 5;

    enum Standing {
        /** What the documented rules make of such a table. */
        RULE,
        OPEN,
        /** Never taken unless it is chosen. */
        ON_REQUEST
    }

    record Candidate<T>(T table, FileReading reading, int doubt, Standing standing) {}

    /** The table to build, and its reading followed by those that are not ruled out. */
    record Verdict<T>(T table, List<FileReading> readings) {}

    private final Source source;
    private final List<Candidate<T>> candidates = new ArrayList<>();

    Weighing(Source source) {
        this.source = source;
    }

    /** Of several rules, the one that is added first holds. */
    void add(T table, FileReading reading, int doubt, Standing standing) {
        candidates.add(new Candidate<>(table, reading, doubt, standing));
    }

    boolean isEmpty() {
        return candidates.isEmpty();
    }

    /** The readings, the least doubtful first. */
    List<FileReading> readings() {
        return within(Integer.MAX_VALUE).stream().map(Candidate::reading).toList();
    }

    /** Notes the choice, or refuses the table that starts on this line. */
    Verdict<T> decide(long line) throws MatrixFormatException {
        List<Candidate<T>> close = within(SLIGHT);
        List<Candidate<T>> open = within(STRONG);
        Candidate<T> taken = candidates.stream()
                .filter(candidate -> candidate.standing() == Standing.RULE && close.contains(candidate))
                .findFirst()
                .orElse(
                        close.size() == 1
                                        && close.get(0).standing() == Standing.OPEN
                                        && close.get(0).doubt() <= CLEAR + STRONG
                                ? close.get(0)
                                : null);
        List<FileReading> readings =
                new ArrayList<>(open.stream().map(Candidate::reading).toList());
        if (taken == null) {
            throw MatrixFormatException.malformed(
                            line,
                            "The table could be " + listed(readings)
                                    + (readings.size() > 1 ? "." : ", but does not say so."),
                            "Choose a reading, or save it in a format that says what it is, such as Matrix Market.")
                    .offering(readings);
        }
        readings.remove(taken.reading());
        if (readings.isEmpty()) {
            source.note("The table was read as " + taken.reading().description() + ".");
        } else {
            source.note(FileReading.WARNING + "The table was read as " + listed(List.of(taken.reading()))
                    + ", but it could also be " + listed(readings) + ".");
        }
        readings.add(0, taken.reading());
        return new Verdict<>(taken.table(), readings);
    }

    /** Notes the reading that the caller chose. */
    Verdict<T> chosen(T table, FileReading reading) {
        source.note("The table was read as " + reading.description() + ", as chosen.");
        return new Verdict<>(table, List.of(reading));
    }

    /** The form that the caller named, out of these. */
    TableForm named(List<TableForm> forms) throws MatrixFormatException {
        for (TableForm form : forms) {
            if (form.isNamed(source.reading)) {
                return form;
            }
        }
        throw MatrixFormatException.malformed(
                        0,
                        "There is no reading " + Source.quote(source.reading) + ".",
                        isEmpty() ? "Leave the reading out." : "The table could be " + listed(readings()) + ".")
                .offering(readings());
    }

    /** Says that the chosen reading does not fit, and which do. */
    MatrixFormatException misfit(MatrixFormatException cause) {
        return new MatrixFormatException(
                        cause.kind(),
                        cause.line(),
                        "The reading " + Source.quote(source.reading) + " does not fit. " + cause.problem(),
                        isEmpty() ? cause.advice() : "The table could be " + listed(readings()) + ".")
                .offering(readings());
    }

    private List<Candidate<T>> within(int margin) {
        int least = candidates.stream().mapToInt(Candidate::doubt).min().orElse(0);
        return candidates.stream()
                .filter(candidate -> candidate.doubt() - least <= margin)
                .sorted(Comparator.comparingInt(Candidate::doubt))
                .toList();
    }

    private static String listed(List<FileReading> readings) {
        return readings.stream()
                .map(reading -> reading.description() + " (reading \"" + reading.name() + "\")")
                .collect(Collectors.joining("; or "));
    }
}
