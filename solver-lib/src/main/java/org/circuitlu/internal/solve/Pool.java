package org.circuitlu.internal.solve;

import java.util.ArrayDeque;
import java.util.function.Supplier;

/** Workspaces for callers that come at the same time. Once each has had one, nothing is allocated. */
final class Pool<T> {
    private final ArrayDeque<T> idle = new ArrayDeque<>();
    private final Supplier<T> maker;

    Pool(Supplier<T> maker) {
        this.maker = maker;
    }

    synchronized T take() {
        T kept = idle.poll();
        return kept == null ? maker.get() : kept;
    }

    synchronized void giveBack(T workspace) {
        idle.push(workspace);
    }

    synchronized int size() {
        return idle.size();
    }
}
