package org.circuitlu.app.bench;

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
        List<Call> known = numeric(true);
        return known.stream()
                .filter(call -> call.label.equalsIgnoreCase(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("There is no call '" + label + "'. The calls are "
                        + known.stream().map(call -> call.label).toList() + "."));
    }

    boolean isThreaded() {
        return this == THREADED_FACTOR || this == THREADED_SOLVE;
    }

    static List<Call> numeric(boolean threaded) {
        return List.of(values())
                .subList(PIVOTING.ordinal(), (threaded ? THREADED_SOLVE : FACTOR_AND_SOLVE).ordinal() + 1);
    }
}
