package org.circuitlu.internal.team;

/**
 * Chooses between one thread and the team for a call that is repeated. A model says whether threads could pay; the
 * clock says whether they do, on this machine and under its present load. The slower way is tried again at growing
 * intervals, so a change of load is noticed at the cost of about a hundredth of the time.
 */
public final class ThreadGovernor {
    /** In model cycles, about 100 µs: below it, waking a worker and moving cache lines costs what it saves. */
    private static final long MIN_COST_PER_THREAD = 400_000;

    /** The team must win by this much, as it takes cores from everything else. */
    private static final double REQUIRED_RATIO = 0.92;

    /** A shorter call is tried twice, since the first moves the factors between the cores' caches. */
    private static final double LONG_CALL_NANOS = 4e6;

    /** The calls before the first trial, whose times say little: the code is still being compiled. */
    private static final int FIRST_INTERVAL = 2;

    private static final int LONGEST_INTERVAL = 128;
    private static final double SMOOTHING = 0.25;

    private final int allowed;
    private final boolean exact;
    private int teamSize = 1;
    private boolean prefersTeam = true;
    private double aloneNanos;
    private double teamNanos;
    private int interval = FIRST_INTERVAL;
    private int calls;

    /** Creates a governor for at most, or exactly, this many threads. */
    public ThreadGovernor(int allowed, boolean exact) {
        this.allowed = allowed;
        this.exact = exact;
    }

    /** Sizes the team for calls of this cost, and returns its size. */
    public int plan(long cost) {
        teamSize = exact ? allowed : (int) Math.max(1, Math.min(allowed, cost / MIN_COST_PER_THREAD));
        return teamSize;
    }

    /** Whether calls should be timed and passed to {@link #record}. */
    public boolean measures() {
        return !exact && teamSize > 1;
    }

    /** The threads for the next call. */
    public int threads() {
        return exact || prefersTeam != inTrial() ? teamSize : 1;
    }

    /** Why {@link #threads()} says what it says. */
    public String reason() {
        if (exact) {
            return "The number of threads was forced.";
        } else if (allowed == 1) {
            return "Only one thread is allowed.";
        } else if (teamSize == 1) {
            return "There is too little work to repay waking another thread.";
        } else if (inTrial()) {
            return "This call was a trial, to see whether another number of threads is faster.";
        } else if (aloneNanos == 0) {
            return "There is enough work to share among this many threads.";
        }
        return prefersTeam
                ? "Recent calls ran faster on this many threads than on one."
                : "Recent calls ran no faster on more threads than on one.";
    }

    /** Takes the time of the call that {@link #threads()} chose for. */
    public void record(long nanos) {
        boolean onTeam = threads() > 1;
        double before = onTeam ? teamNanos : aloneNanos;
        boolean fresh = inTrial() || interval == FIRST_INTERVAL;
        // Noise only adds time, so a fall is believed at once: the compiler has finished, or the load has gone.
        double estimate = fresh || nanos < before ? nanos : before + SMOOTHING * (nanos - before);
        if (onTeam) {
            teamNanos = estimate;
        } else {
            aloneNanos = estimate;
        }
        if (++calls >= interval + (nanos > LONG_CALL_NANOS ? 1 : 2)) {
            calls = 0;
            interval = Math.min(LONGEST_INTERVAL, 4 * interval);
        }
        if (!inTrial() && aloneNanos > 0) {
            prefersTeam = teamNanos < REQUIRED_RATIO * aloneNanos;
        }
    }

    private boolean inTrial() {
        return calls >= interval;
    }
}
