package org.circuitlu.web.runs;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.circuitlu.web.engine.report.RunOptions;
import org.circuitlu.web.ground.tables.Names;
import org.jspecify.annotations.Nullable;

/** The names of runs that were given none. */
final class RunNames {
    private static final int LONGEST_MATRIX_NAME = 120;

    private static final int LONGEST_NAME = 199;
    private static final int MOST_DEPARTURES = 3;

    /** Options that have their own place in a name, or change nothing that the solver computes. */
    private static final Set<String> SAID_ELSEWHERE =
            Set.of("preset", "ordering", "kernel", "threads", "maxThreads", "repeats", "repivotPercent");

    private static final Map<String, String> SYMBOLS =
            Map.of("alpha", "α =", "solveSlices", "m =", "pivotThreshold", "ε =");

    private RunNames() {}

    /** A name that tells a run from its neighbours: "memplus, paper, 2 threads". */
    static String describe(String matrixName, RunOptions options, int sequenceSteps) {
        List<String> parts = new ArrayList<>();
        parts.add(Names.shortened(matrixName, LONGEST_MATRIX_NAME));
        parts.add(Objects.requireNonNullElse(options.preset(), "fast"));
        addChoice(parts, options.ordering());
        addChoice(parts, options.kernel());
        Integer threads = options.threads();
        if (threads != null) {
            parts.add(threads + (threads == 1 ? " thread" : " threads"));
        }
        addDepartures(parts, options);
        if (options.repivotPercent() != null) {
            parts.add(options.repivotPercent() + " % re-pivoting");
        }
        if (sequenceSteps > 0) {
            parts.add("sequence");
        }
        return Names.shortened(String.join(", ", parts), LONGEST_NAME);
    }

    /** A preset's name alone would be untrue of a run that departs from it. */
    private static void addDepartures(List<String> parts, RunOptions options) {
        Map<String, Object> preset =
                JsonFields.of(RunOptions.parse(Map.of("preset", Objects.requireNonNullElse(options.preset(), "fast")))
                        .resolved());
        List<String> departures = JsonFields.of(options).entrySet().stream()
                .filter(option -> !SAID_ELSEWHERE.contains(option.getKey())
                        && !option.getValue().equals(preset.get(option.getKey())))
                .map(option -> inWords(option.getKey(), option.getValue()))
                .toList();
        parts.addAll(
                departures.size() > MOST_DEPARTURES ? List.of("with " + departures.size() + " changes") : departures);
    }

    private static String inWords(String option, Object value) {
        String words =
                SYMBOLS.getOrDefault(option, option.replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT));
        if (value instanceof Boolean on) {
            return words + (on ? " on" : " off");
        }
        return value instanceof List
                ? "own " + words
                : words + " " + value.toString().replaceAll("\\.0$", "");
    }

    private static void addChoice(List<String> parts, @Nullable String choice) {
        if (choice != null && !choice.equals("auto")) {
            parts.add(choice);
        }
    }
}
