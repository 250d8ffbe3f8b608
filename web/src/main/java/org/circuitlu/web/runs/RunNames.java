package org.circuitlu.web.runs;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.circuitlu.web.engine.report.RunOptions;
import org.circuitlu.web.ground.tables.Names;
import org.jspecify.annotations.Nullable;

/** The names of runs that were given none. */
final class RunNames {
    private static final int LONGEST_MATRIX_NAME = 120;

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
        if (options.repivotPercent() != null) {
            parts.add(options.repivotPercent() + " % re-pivoting");
        }
        if (sequenceSteps > 0) {
            parts.add("sequence");
        }
        return String.join(", ", parts);
    }

    private static void addChoice(List<String> parts, @Nullable String choice) {
        if (choice != null && !choice.equals("auto")) {
            parts.add(choice);
        }
    }
}
