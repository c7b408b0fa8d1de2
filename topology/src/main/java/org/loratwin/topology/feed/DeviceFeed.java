package org.loratwin.topology.feed;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.apache.kafka.streams.processor.Cancellable;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.device.DeviceProcessor;
import org.loratwin.topology.message.BatchBarrier;
import org.loratwin.topology.store.PrefixedStore;
import org.loratwin.topology.task.TaskContext;
import org.loratwin.topology.topic.RecordType;

/**
 * The devices' side of a feed: it hands uplinks to the devices, and passes barriers on.
 *
 * <p>At the end of a recording the devices first report all their frames. That is done in steps, since a large
 * network's reports would outlive a transaction. The barrier is stored meanwhile.
 */
public final class DeviceFeed {
    /** A step then takes a small part of the transaction timeout of 15 s. */
    private static final int DEVICES_PER_STEP = 2000;

    private final TaskContext task;
    private final DeviceProcessor devices;
    private final ReportNumbering numbering;
    private final PrefixedStore<BatchBarrier> stored;
    private final Deque<BatchBarrier> ends = new ArrayDeque<>();
    private @Nullable Iterator<String> unflushed;
    private @Nullable Cancellable timer;

    public DeviceFeed(TaskContext task, DeviceProcessor devices, ReportNumbering numbering) {
        this.task = task;
        this.devices = devices;
        this.numbering = numbering;
        stored = task.store("ending", Codecs.BARRIER);
    }

    /** Registers the handlers, and goes on with an end that a restart has interrupted. */
    public void start() {
        task.on(RecordType.UPLINK, envelope -> {
            numbering.startAt(envelope.position());
            devices.count(envelope.uplink(), envelope.realTime(), envelope.blindSpans());
        });
        task.on(RecordType.UPLINKS_BARRIER, this::reach);
        task.on(RecordType.UPDATES_BARRIER, barrier -> forward(RecordType.PASSED_BARRIER, barrier));
        stored.forEach("", (key, barrier) -> ends.add(barrier));
        scheduleSteps();
    }

    private void reach(BatchBarrier barrier) {
        if (barrier.stage() == BatchBarrier.Stage.END) {
            stored.put(barrier.position().key(), barrier);
            ends.add(barrier);
            step();
        } else {
            forward(RecordType.REPORTS_BARRIER, barrier);
        }
    }

    private void step() {
        BatchBarrier end = ends.element();
        unflushed = unflushed == null ? devices.withUnreportedRecording().iterator() : unflushed;
        for (int i = 0; i < DEVICES_PER_STEP && unflushed.hasNext(); i++) {
            numbering.startAt(end.position());
            devices.flush(unflushed.next());
        }
        if (!unflushed.hasNext()) {
            unflushed = null;
            stored.delete(ends.remove().position().key());
            forward(RecordType.REPORTS_BARRIER, end);
        }
        scheduleSteps();
    }

    private void forward(RecordType<BatchBarrier> type, BatchBarrier barrier) {
        task.send(type, barrier.at(barrier.stage(), task.partition()));
        task.commit();
    }

    private void scheduleSteps() {
        if (ends.isEmpty() && timer != null) {
            timer.cancel();
            timer = null;
        } else if (!ends.isEmpty() && timer == null) {
            timer = task.schedule(Duration.ofMillis(1), this::step);
        }
    }
}
