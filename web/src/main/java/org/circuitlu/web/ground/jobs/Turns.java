package org.circuitlu.web.ground.jobs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.circuitlu.web.ground.owners.Person;
import org.jspecify.annotations.Nullable;

/**
 * The order of the waiting jobs, and how long they are likely to take. People go in rotation, one job at a time, so
 * nobody's next job waits for more than one of each other person. Not safe for threads.
 */
final class Turns<T> {
    /** The weight of the latest job in a mean of durations. People tend to queue more of what they queued last. */
    private static final double LATEST_WEIGHT = 0.5;

    /** The same for the mean over everyone, which one long job should not swing. */
    private static final double LATEST_WEIGHT_OF_ALL = 0.2;

    /** Each person's waiting jobs, the person whose turn is next first. */
    private final Map<Long, Deque<T>> lines = new LinkedHashMap<>();

    /** Jobs that go before all turns. */
    private final Deque<T> urgent = new ArrayDeque<>();

    private final Map<Long, Double> usualSeconds = new HashMap<>();
    private @Nullable Double usualSecondsOfAll;

    /** Whose job was taken last. They go behind all who come while it runs. */
    private long latest = Person.STRANGER.id();

    void add(T job, long person) {
        lines.computeIfAbsent(person, any -> new ArrayDeque<>()).add(job);
        sendLatestToTheBack();
    }

    void addFirst(T job) {
        urgent.addFirst(job);
    }

    /** The next job, of which there must be one. */
    T take() {
        if (!urgent.isEmpty()) {
            return urgent.remove();
        }
        Map.Entry<Long, Deque<T>> next = lines.entrySet().iterator().next();
        latest = next.getKey();
        T job = next.getValue().remove();
        sendLatestToTheBack();
        return job;
    }

    boolean remove(T job) {
        boolean found = urgent.remove(job) || lines.values().stream().anyMatch(line -> line.remove(job));
        lines.values().removeIf(Deque::isEmpty);
        return found;
    }

    List<T> inOrder() {
        List<T> order = new ArrayList<>(urgent);
        Deque<Iterator<T>> rotation = new ArrayDeque<>();
        lines.values().forEach(line -> rotation.add(line.iterator()));
        while (!rotation.isEmpty()) {
            Iterator<T> line = rotation.remove();
            order.add(line.next());
            if (line.hasNext()) {
                rotation.add(line);
            }
        }
        return order;
    }

    int size() {
        return urgent.size() + lines.values().stream().mapToInt(Deque::size).sum();
    }

    int countOf(long person) {
        Deque<T> line = lines.get(person);
        return line == null ? 0 : line.size();
    }

    private void sendLatestToTheBack() {
        Deque<T> line = lines.remove(latest);
        if (line != null && !line.isEmpty()) {
            lines.put(latest, line);
        }
    }

    void recordDuration(long person, double seconds) {
        usualSeconds.merge(person, seconds, (mean, last) -> mean + LATEST_WEIGHT * (last - mean));
        usualSecondsOfAll = usualSecondsOfAll == null
                ? seconds
                : usualSecondsOfAll + LATEST_WEIGHT_OF_ALL * (seconds - usualSecondsOfAll);
    }

    /** Null until some job has ended. */
    @Nullable
    Double expectedSeconds(long person) {
        Double own = usualSeconds.get(person);
        return own == null ? usualSecondsOfAll : own;
    }
}
