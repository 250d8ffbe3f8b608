package org.circuitlu.internal.team;

/**
 * Chooses between one thread and the team for a call that is repeated. A model says whether threads could pay; the
 * clock says whether they do, on this machine and under its present load. The slower way is tried again once the
 * time that it last lost is small beside the time since, so one stall is soon forgotten, and a busy machine seldom tried.
 */
public final class ThreadGovernor {
    /** In model cycles, about 100 µs: below it, waking a worker and moving cache lines costs what it saves. */
    private static final long MIN_COST_PER_THREAD = 400_000;

    /** The team must win by this much, as it takes cores from everything else. */
    private static final double REQUIRED_RATIO = 0.92;

    /** A trial has two calls, since the first wakes a core and moves the factors; but one, alone, if they are longer. */
    private static final double LONG_CALL_NANOS = 4e6;

    /** The calls before the first trial, whose times say little: the code is still being compiled. */
    private static final int FIRST_INTERVAL = 2;

    private static final int SHORTEST_INTERVAL = 8;
    private static final int LONGEST_INTERVAL = 512;
    /** Trials of the team may lose one part in this many of the time. */
    private static final int TIME_PER_TEAM_LOSS = 25;
    /** Trials of one thread are rarer, since a team that slows down shows that itself. */
    private static final int TIME_PER_LONE_LOSS = 100;

    private static final double SMOOTHING = 0.25;

    private final int allowed;
    private final boolean exact;
    private int teamSize = 1;
    private boolean prefersTeam = true;
    private double aloneNanos;
    private double teamNanos;
    private int interval = FIRST_INTERVAL;
    /** The limit on the interval. It grows, since early times say little. */
    private int longest = FIRST_INTERVAL;

    private int calls;
    /** The nanoseconds that the last call, or the present trial, has lost to the other way. */
    private double lost;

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
        boolean trial = inTrial();
        double before = onTeam ? teamNanos : aloneNanos;
        // Noise only adds time, so a fall is believed at once: the compiler has finished, or the load has gone.
        boolean fresh = calls == interval || interval == FIRST_INTERVAL || nanos < before;
        double estimate = fresh ? nanos : before + SMOOTHING * (nanos - before);
        if (onTeam) {
            teamNanos = estimate;
        } else {
            aloneNanos = estimate;
        }
        lost = (trial && calls > interval ? lost : 0) + Math.max(0, nanos - (onTeam ? aloneNanos : teamNanos));
        boolean teamWins = aloneNanos == 0 || teamNanos < REQUIRED_RATIO * aloneNanos;
        calls++;
        if (trial ? calls > interval + (!onTeam && nanos > LONG_CALL_NANOS ? 0 : 1) : teamWins != prefersTeam) {
            prefersTeam = teamWins;
            longest = Math.min(LONGEST_INTERVAL, trial ? 4 * longest : longest);
            double repaid = (teamWins ? TIME_PER_LONE_LOSS : TIME_PER_TEAM_LOSS)
                    * lost
                    / Math.max(1, Math.min(teamNanos, aloneNanos));
            interval = (int) Math.max(SHORTEST_INTERVAL, Math.min(longest, repaid));
            calls = 0;
        }
    }

    private boolean inTrial() {
        return calls >= interval;
    }
}
