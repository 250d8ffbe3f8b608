package org.circuitlu.app.bench;

import java.util.Arrays;
import java.util.List;

/** What is timed, and which of the peer's calls it is set against. */
enum Call {
    ANALYZE("analyze", "analyze"),
    PIVOTING("pivoting", "pivoting"),
    FACTOR("factor", "refactor"),
    REFACTOR("refactor", "refactor"),
    SOLVE("solve", "solve"),
    FACTOR_AND_SOLVE("factor+solve", "step"),
    THREADED_FACTOR("factor/N", "refactor"),
    THREADED_SOLVE("solve/N", "solve");

    final String label;
    final String peerCall;

    Call(String label, String peerCall) {
        this.label = label;
        this.peerCall = peerCall;
    }

    static Call named(String label) {
        List<Call> known = List.of(values());
        return known.stream()
                .filter(call -> call.label.equalsIgnoreCase(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("There is no call '" + label + "'. The calls are "
                        + known.stream().map(call -> call.label).toList() + "."));
    }

    boolean isThreaded() {
        return this == THREADED_FACTOR || this == THREADED_SOLVE;
    }

    /** The analysis is left out, since it takes far longer than the rest. */
    static List<Call> defaults(boolean threaded) {
        return Arrays.stream(values())
                .filter(call -> call != ANALYZE && (threaded || !call.isThreaded()))
                .toList();
    }
}
