package org.loratwin.twin.simulator;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.loratwin.twin.frame.Uplink;

/** Uplinks that are held until no earlier one can follow. */
final class UplinkQueue {
    private final PriorityQueue<Uplink> held = new PriorityQueue<>(Comparator.comparingLong(Uplink::timeMs)
            .thenComparing(uplink -> uplink.device().id()));

    void add(Uplink uplink) {
        held.add(uplink);
    }

    /** Hands on those dated before that time, in time order. */
    void release(long beforeMs, Consumer<Uplink> sink) {
        while (!held.isEmpty() && held.element().timeMs() < beforeMs) {
            sink.accept(held.remove());
        }
    }
}
