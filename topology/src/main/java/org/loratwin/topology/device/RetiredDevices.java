package org.loratwin.topology.device;

import java.time.Duration;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.message.MemberRemoval;
import org.loratwin.topology.message.RetiredDevice;
import org.loratwin.topology.message.RetiredTotals;
import org.loratwin.topology.store.PrefixedStore;
import org.loratwin.topology.task.TaskContext;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.device.TrackedDevice;
import org.loratwin.twin.frame.FrameCounts;
import org.loratwin.twin.measurement.MeasurementCounts;

/** One partition's retired devices, and the totals that they leave behind. */
final class RetiredDevices {
    /** As long as measurements stay on their topic by default, where a returning device's repeats could double them. */
    private static final Duration KEPT = Duration.ofDays(30);

    private static final Duration LOOK_EVERY = Duration.ofHours(1);

    private final TaskContext task;
    private final LongSupplier clockMs;
    private final PrefixedStore<RetiredDevice> devices;
    private final PrefixedStore<RetiredTotals> totals;
    private long lookedMs;

    RetiredDevices(TaskContext task, LongSupplier clockMs) {
        this.clockMs = clockMs;
        this.task = task;
        devices = task.store("retired", Codecs.RETIRED_DEVICE);
        totals = task.store("retired-totals", Codecs.RETIRED_TOTALS);
        task.schedule(LOOK_EVERY, this::deleteExpired);
    }

    void add(TrackedDevice device) {
        String id = device.device().id();
        // A simulated clock can outrun the timer.
        if (clockMs.getAsLong() - lookedMs > LOOK_EVERY.toMillis()) {
            deleteExpired();
        }
        devices.put(id, new RetiredDevice(device.state(), clockMs.getAsLong()));
        DeviceStatus status = device.status();
        RetiredTotals sum = totals();
        publish(sum.counts().plus(status.counts()), sum.measurements().plus(status.measurements()));
        task.sendTombstone(Topic.DEVICES, id);
        task.send(RecordType.MEMBER_REMOVAL, new MemberRemoval(device.device().siteId(), id));
    }

    /** Removes and returns a device that is heard again; null if it is not among the retired ones. */
    @Nullable
    TrackedDevice take(String id) {
        RetiredDevice retired = devices.get(id);
        if (retired == null) {
            return null;
        }
        devices.delete(id);
        TrackedDevice device = new TrackedDevice(retired.state());
        DeviceStatus status = device.status();
        RetiredTotals sum = totals();
        publish(sum.counts().minus(status.counts()), sum.measurements().minus(status.measurements()));
        return device;
    }

    private RetiredTotals totals() {
        return Objects.requireNonNullElse(
                totals.get(""), new RetiredTotals(task.partition(), FrameCounts.NONE, MeasurementCounts.NONE));
    }

    private void publish(FrameCounts counts, MeasurementCounts measurements) {
        RetiredTotals sum = new RetiredTotals(task.partition(), counts, measurements);
        totals.put("", sum);
        task.send(RecordType.RETIRED_TOTALS, sum);
    }

    private void deleteExpired() {
        lookedMs = clockMs.getAsLong();
        devices.forEach("", (id, retired) -> {
            if (lookedMs - retired.retiredMs() > KEPT.toMillis()) {
                devices.delete(id);
            }
        });
    }
}
