package org.circuitlu.circuit;

import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.circuitlu.circuit.device.Source;

/** The times at which the slope of a source jumps, in their order. */
final class Corners {
    private record Corner(double time, Source source) {}

    private final PriorityQueue<Corner> ahead = new PriorityQueue<>(Comparator.comparingDouble(Corner::time));
    private final Set<Source> differentiated = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Time 0 is a corner of every source. */
    Corners(List<Source> varying, List<Source> differentiatedSources) {
        varying.forEach(source -> ahead.add(new Corner(0, source)));
        differentiated.addAll(differentiatedSources);
    }

    /** The first that has not been passed; infinity if there is none. */
    double next() {
        return ahead.isEmpty() ? Double.POSITIVE_INFINITY : ahead.element().time;
    }

    /** Passes all up to a time, and returns whether a current or a voltage jumps at one of them. */
    boolean pass(double time) {
        boolean jumps = false;
        while (next() <= time) {
            Source source = ahead.remove().source;
            jumps |= differentiated.contains(source);
            ahead.add(new Corner(Math.max(Math.nextUp(time), source.waveform().cornerAfter(time)), source));
        }
        return jumps;
    }
}
