package org.circuitlu.web.engine.report;

import java.util.Arrays;
import java.util.List;

/** Between the solver's arrays and the immutable lists of a report. */
public final class Lists {
    private Lists() {}

    public static List<Integer> of(int[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    static List<Long> of(long[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    static int[] toArray(List<Integer> values) {
        return values.stream().mapToInt(Integer::intValue).toArray();
    }
}
