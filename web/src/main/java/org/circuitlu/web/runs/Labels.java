package org.circuitlu.web.runs;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.circuitlu.web.experiment.RunOptions;
import org.circuitlu.web.platform.BadRequestException;
import org.jspecify.annotations.Nullable;

/** The names and tags of runs. */
final class Labels {
    private static final int LONGEST_NAME = 200;
    private static final int LONGEST_TAG = 40;
    private static final int MOST_TAGS = 20;
    private static final int LONGEST_MATRIX_NAME = 120;
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}+");

    private Labels() {}

    static String name(String given) {
        String name = oneLine(given);
        if (name.isEmpty() || name.length() > LONGEST_NAME) {
            throw new BadRequestException("A name needs 1 to " + LONGEST_NAME + " characters.");
        }
        return name;
    }

    /** Without blank and repeated ones. */
    static List<String> tags(List<String> given) {
        List<String> tags = given.stream()
                .filter(Objects::nonNull)
                .map(Labels::oneLine)
                .filter(tag -> !tag.isEmpty())
                .distinct()
                .toList();
        if (tags.size() > MOST_TAGS || tags.stream().anyMatch(tag -> tag.length() > LONGEST_TAG || tag.contains(","))) {
            throw new BadRequestException("A run may have " + MOST_TAGS + " tags, each of up to " + LONGEST_TAG
                    + " characters and with no comma.");
        }
        return tags;
    }

    /** A name that tells a run from its neighbours: "memplus, paper, 2 threads". */
    static String describe(String matrixName, RunOptions options, int sequenceSteps) {
        List<String> parts = new ArrayList<>();
        parts.add(matrixName.length() <= LONGEST_MATRIX_NAME ? matrixName : shortened(matrixName));
        parts.add(Objects.requireNonNullElse(options.preset(), "fast"));
        addChoice(parts, options.ordering());
        addChoice(parts, options.kernel());
        Integer threads = options.threads();
        if (threads != null) {
            parts.add(threads + (threads == 1 ? " thread" : " threads"));
        }
        if (options.repivotPercent() != null) {
            parts.add(options.repivotPercent() + " % re-pivoting");
        }
        if (sequenceSteps > 0) {
            parts.add("sequence");
        }
        return String.join(", ", parts);
    }

    private static String shortened(String name) {
        boolean splitsPair = Character.isLowSurrogate(name.charAt(LONGEST_MATRIX_NAME));
        return name.substring(0, LONGEST_MATRIX_NAME - (splitsPair ? 1 : 0)) + "…";
    }

    private static void addChoice(List<String> parts, @Nullable String choice) {
        if (choice != null && !choice.equals("auto")) {
            parts.add(choice);
        }
    }

    private static String oneLine(String text) {
        return CONTROL.matcher(text).replaceAll(" ").strip();
    }
}
