package org.loratwin.topology.monitor;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.message.BatchBarrier;
import org.loratwin.topology.message.FeedPosition;
import org.loratwin.topology.store.PrefixedStore;

/**
 * The end of a recording in one partition: its devices report the frames that they hold back, and then its mark goes on.
 * That is done in steps, as a large network's would outlive a transaction; the mark is stored meanwhile.
 */
final class EndOfFeedFlusher {
    private static final int DEVICES_PER_STEP = 2000;

    private final ProcessorContext<String, Object> context;
    private final PrefixedStore<BatchBarrier> stored;
    private final Devices devices;
    private final Deque<BatchBarrier> marks = new ArrayDeque<>();
    private @Nullable Iterator<String> holding;
    private @Nullable Cancellable timer;

    /** The partition's devices. */
    interface Devices {
        /** Returns the IDs of those that hold back frames of a recording. */
        List<String> holding();

        void flush(String id, FeedPosition end);

        void forward(BatchBarrier mark);
    }

    EndOfFeedFlusher(ProcessorContext<String, Object> context, KeyValueStore<String, byte[]> store, Devices devices) {
        this.context = context;
        this.devices = devices;
        stored = new PrefixedStore<>(store, "ending", BatchBarrier.class);
        stored.forEach("", (key, mark) -> marks.add(mark));
        schedule();
    }

    void begin(BatchBarrier mark) {
        stored.put(mark.position().key(), mark);
        marks.add(mark);
        step();
    }

    private void step() {
        BatchBarrier mark = marks.element();
        holding = holding == null ? devices.holding().iterator() : holding;
        for (int i = 0; i < DEVICES_PER_STEP && holding.hasNext(); i++) {
            devices.flush(holding.next(), mark.position());
        }
        if (!holding.hasNext()) {
            holding = null;
            stored.delete(marks.remove().position().key());
            devices.forward(mark);
        }
        schedule();
    }

    private void schedule() {
        if (marks.isEmpty() && timer != null) {
            timer.cancel();
            timer = null;
        } else if (!marks.isEmpty() && timer == null) {
            timer = context.schedule(Duration.ofMillis(1), PunctuationType.WALL_CLOCK_TIME, nowMs -> step());
        }
    }
}
