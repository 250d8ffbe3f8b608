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
    THREADED_SOLVE("solve/N", "solve"),
    TRANSPOSED("transposed", "transposed"),
    THREADED_TRANSPOSED("transposed/N", "transposed"),
    BLOCK("solve16", "solve16"),
    THREADED_BLOCK("solve16/N", "solve16"),
    COMPLEX_FACTOR("complex-factor", "complex-refactor"),
    THREADED_COMPLEX_FACTOR("complex-factor/N", "complex-refactor"),
    COMPLEX_SOLVE("complex-solve", "complex-solve"),
    THREADED_COMPLEX_SOLVE("complex-solve/N", "complex-solve"),
    JOB_OF_1("job1", "job1"),
    JOB_OF_10("job10", "job10"),
    JOB_OF_100("job100", "job100"),
    COLD("cold", "job100");

    private static final String THREADED = "/N";
    private static final String JOB = "job";

    final String label;
    final String peerCall;

    Call(String label, String peerCall) {
        this.label = label;
        this.peerCall = peerCall;
    }

    /** The call of this name, or those of the group {@code steady} or {@code jobs}. */
    static List<Call> named(String name, boolean threaded) {
        if (name.equalsIgnoreCase("steady")) {
            return between(PIVOTING, THREADED_COMPLEX_SOLVE, threaded);
        } else if (name.equalsIgnoreCase("jobs")) {
            return between(JOB_OF_1, JOB_OF_100, threaded);
        }
        List<Call> known = List.of(values());
        return List.of(known.stream()
                .filter(call -> call.label.equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("There is no call '" + name + "'. The calls are "
                        + known.stream().map(call -> call.label).toList() + ", and the groups steady and jobs.")));
    }

    static List<Call> defaults(boolean threaded) {
        return between(PIVOTING, THREADED_SOLVE, threaded);
    }

    boolean isThreaded() {
        return label.endsWith(THREADED);
    }

    /** The same call on one thread. */
    Call alone() {
        return named(label.replace(THREADED, ""), false).get(0);
    }

    /** Whether it reuses the pivots, and so runs the panels. */
    boolean isFactor() {
        return peerCall.endsWith("refactor");
    }

    boolean isComplex() {
        return label.startsWith("complex");
    }

    /** The factorizations and solves of a whole job, or 0 for another call. */
    int iterations() {
        return peerCall.startsWith(JOB) ? Integer.parseInt(peerCall.substring(JOB.length())) : 0;
    }

    private static List<Call> between(Call first, Call last, boolean threaded) {
        return Arrays.stream(values(), first.ordinal(), last.ordinal() + 1)
                .filter(call -> threaded || !call.isThreaded())
                .toList();
    }
}
