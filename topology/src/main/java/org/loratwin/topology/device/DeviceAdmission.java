package org.loratwin.topology.device;

import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.message.DeviceCount;
import org.loratwin.topology.store.PrefixedStore;
import org.loratwin.topology.task.TaskContext;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Uplink;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts one partition's devices, and rejects the uplinks of new ones while the {@link DeviceLimit} is reached. */
final class DeviceAdmission {
    private static final Logger LOG = LoggerFactory.getLogger(DeviceAdmission.class);
    private static final Duration LOG_INTERVAL = Duration.ofHours(1);

    private final TaskContext task;
    private final DeviceLimit limit;
    private final PrefixedStore<DeviceCount> stored;
    private final String reason;
    private @Nullable DeviceCount written;
    private long devices;
    private long refusedUplinks;
    private long nextLogMs;

    /** {@code storedDevices} counts them the slow way, for a store of release 0.1.0, which kept no count. */
    DeviceAdmission(TaskContext task, DeviceLimit limit, LongSupplier storedDevices) {
        this.task = task;
        this.limit = limit;
        reason = "the device is new, and the limit of " + limit.maxDevices()
                + " devices is reached; raise max-devices, or retire devices";
        stored = task.store("device-count", Codecs.DEVICE_COUNT);
        written = stored.get("");
        devices = written == null ? storedDevices.getAsLong() : written.devices();
        refusedUplinks = written == null ? 0 : written.refusedUplinks();
        int partition = task.partition();
        limit.open(partition, devices);
        task.onClose(() -> limit.close(partition));
    }

    /** Counts in the sender of an uplink, which is not among the devices, or else rejects the uplink. */
    boolean admit(Uplink uplink) {
        if (limit.tryAdd(task.partition())) {
            devices++;
            return true;
        }
        refusedUplinks++;
        task.rejectQuietly(new Reject("device " + uplink.device().id(), 0, reason, excerpt(uplink)));
        if (task.nowMs() >= nextLogMs) {
            nextLogMs = task.nowMs() + LOG_INTERVAL.toMillis();
            LOG.warn("Uplinks go to the topic rejects: {}", reason);
        }
        return false;
    }

    private static String excerpt(Uplink uplink) {
        byte[] payload = uplink.payload();
        return "time " + Instant.ofEpochMilli(uplink.timeMs()) + ", counter " + uplink.counter()
                + (uplink.port() == null ? "" : ", port " + uplink.port())
                + (payload == null ? "" : ", payload " + HexFormat.of().formatHex(payload));
    }

    /** Counts out a device that is retired. */
    void release() {
        devices--;
        limit.remove(task.partition());
    }

    void writeBack() {
        DeviceCount count = new DeviceCount(task.partition(), devices, refusedUplinks);
        if (!count.equals(written)) {
            written = count;
            stored.put("", count);
            task.send(RecordType.DEVICE_COUNT, count);
        }
    }
}
