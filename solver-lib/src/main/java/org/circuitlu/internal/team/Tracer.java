package org.circuitlu.internal.team;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.circuitlu.inspect.Phase;
import org.circuitlu.inspect.Trace;
import org.circuitlu.inspect.Trace.Activity;
import org.circuitlu.inspect.Trace.Mode;
import org.circuitlu.inspect.Trace.Part;
import org.circuitlu.inspect.Trace.Task;
import org.jspecify.annotations.Nullable;

/** Records a bounded trace. During a run each thread writes its own track; between runs only the caller writes. */
public final class Tracer {
    /** Halving must free room even if no two neighbours of different phases may merge. */
    private static final int MIN_SPANS_PER_LANE = 16;

    private final long origin;
    private final Track[] tracks;
    private Phase phase = Phase.ANALYSIS;
    private int tracksUsed = 1;
    private long runs;

    /** One thread's record, and where that thread stands. */
    private static final class Track {
        final Lane lane;
        final ProcessorClock clock = new ProcessorClock();
        long place;

        @Nullable
        Task task;

        /** Whether the open span is only the step from a barrier to the next task, which then takes it over. */
        boolean idle;

        // What the schedule has said of the next rows.
        Mode mode = Mode.SEQUENTIAL;
        int level = -1;
        Part part = Part.ROWS;

        Track(int capacity) {
            lane = new Lane(capacity);
        }
    }

    /** Creates a tracer that keeps about {@code maxSpans} spans, shared evenly among the threads. */
    public Tracer(int threads, int maxSpans) {
        tracks = new Track[threads];
        Arrays.setAll(tracks, t -> new Track(Math.max(MIN_SPANS_PER_LANE, maxSpans / threads)));
        origin = System.nanoTime();
    }

    /** The trace so far. */
    public Trace finish() {
        Blame blame = new Blame();
        for (int t = 0; tracksUsed > 1 && t < tracksUsed; t++) {
            for (Lane.Span span : tracks[t].lane.spans()) {
                blame.add(t, span);
            }
        }
        List<Trace.Span> spans = new ArrayList<>();
        List<Trace.Total> totals = new ArrayList<>();
        List<Trace.ProcessorTime> times = new ArrayList<>();
        boolean coarsened = false;
        for (int t = 0; t < tracksUsed; t++) {
            Lane lane = tracks[t].lane;
            coarsened |= lane.isCoarsened();
            for (Lane.Span s : lane.spans()) {
                spans.add(new Trace.Span(
                        t,
                        s.phase,
                        s.activity,
                        s.start - origin,
                        s.end - origin,
                        s.row,
                        blame.awaitedBy(t, s),
                        s.task));
            }
            lane.addTotals(t, totals);
            if (ProcessorClock.isAvailable()) {
                times.add(tracks[t].clock.time(t));
            }
        }
        return new Trace(tracksUsed, List.copyOf(spans), List.copyOf(totals), coarsened, List.copyOf(times));
    }

    void enter(Phase next) {
        phase = next;
        ProcessorClock clock = tracks[0].clock;
        if (!clock.isRunning()) {
            clock.start();
            clock.wake(System.nanoTime());
        }
        leaveTasks();
    }

    void leave() {
        long now = System.nanoTime();
        tracks[0].lane.close(now);
        tracks[0].clock.stop(now);
    }

    /** The caller goes on alone, outside any task or schedule. */
    void leaveTasks() {
        schedule(0, Mode.SEQUENTIAL, -1, Part.ROWS);
        tracks[0].task = null;
        open(0, Activity.WORK, -1);
    }

    /** The time until a worker wakes counts as waiting at the run's opening barrier, for no one. */
    void openWorkers(int threads) {
        tracksUsed = Math.max(tracksUsed, threads);
        runs++;
        for (int t = 1; t < threads; t++) {
            tracks[t].task = null;
            tracks[t].place = -1;
            tracks[t].clock.wake(open(t, Activity.BARRIER_WAIT, -1));
        }
    }

    void beginJob(int thread) {
        if (thread > 0) {
            tracks[thread].clock.start();
        }
        tracks[thread].place = runs << Integer.SIZE;
        passBarrier(thread);
    }

    void endJob(int thread) {
        long now = open(thread, Activity.BARRIER_WAIT, -1);
        if (thread > 0) {
            tracks[thread].clock.stop(now);
        }
    }

    void closeWorkers(int threads) {
        long now = System.nanoTime();
        for (int t = 1; t < threads; t++) {
            tracks[t].lane.close(now);
        }
        leaveTasks();
    }

    void schedule(int thread, Mode mode, int level, Part part) {
        Track track = tracks[thread];
        track.mode = mode;
        track.level = level;
        track.part = part;
    }

    void beginRows(int thread, int from, int to) {
        Track track = tracks[thread];
        begin(thread, new Task(from, to, track.mode, track.level, track.part, null, -1));
    }

    void begin(int thread, Task task) {
        Track track = tracks[thread];
        Lane.Span span = track.lane.open;
        track.task = task;
        if (track.idle && span != null) {
            track.idle = false;
            span.task = task;
            span.row = task.firstRow();
        } else {
            open(thread, Activity.WORK, task.firstRow());
        }
    }

    void await(int thread, Activity wait, int row) {
        open(thread, wait, row);
    }

    void nap(int thread) {
        tracks[thread].clock.nap();
    }

    /** The wait has ended because {@code finishedRow} is there. */
    void resume(int thread, int finishedRow, int waitingRow) {
        Lane.Span wait = tracks[thread].lane.open;
        if (wait != null) {
            wait.row = finishedRow;
        }
        open(thread, Activity.WORK, waitingRow);
    }

    void passBarrier(int thread) {
        Track track = tracks[thread];
        track.place++;
        track.task = null;
        open(thread, Activity.WORK, -1);
        track.idle = true;
    }

    private long open(int thread, Activity activity, int row) {
        long now = System.nanoTime();
        Track track = tracks[thread];
        track.lane.close(now);
        track.clock.endNap(now);
        track.idle = false;
        track.lane.open = new Lane.Span(phase, activity, now, row, track.task, track.place);
        return now;
    }
}
