package org.loratwin.topology.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.Outbox;
import org.loratwin.topology.TaskProcessor;
import org.loratwin.topology.message.BatchBarrier;
import org.loratwin.topology.message.DeviceMeasurement;
import org.loratwin.topology.message.FeedPosition;
import org.loratwin.topology.message.RejectCount;
import org.loratwin.topology.message.ReportEnvelope;
import org.loratwin.topology.message.Topic;
import org.loratwin.topology.message.UplinkEnvelope;
import org.loratwin.topology.store.PrefixedStore;
import org.loratwin.topology.store.WriteBackCache;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.device.Assignment;
import org.loratwin.twin.device.DeviceEstimate;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.device.TrackedDevice;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.measurement.Measurement;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One partition's devices. It also passes on the rejects, so that they are counted exactly once. */
final class DeviceProcessor implements TaskProcessor.Handler, TrackedDevice.Output, EndOfFeedFlusher.Devices {
    static final String NAME = "devices";
    private static final Logger LOG = LoggerFactory.getLogger(DeviceProcessor.class);

    /** An instance that keeps up has read a record well within this time. */
    private static final long BACKLOG_MS = 500;

    private final Policies policies;
    private final Outbox outbox;
    private final CommitScheduler commits;
    private final PrefixedStore<TrackedDevice.State> states;
    private final WriteBackCache<TrackedDevice> devices;
    private final PrefixedStore<RejectCount> rejectCount;
    private final TokenBucket downlinks;
    private final EndOfFeedFlusher ending;
    private long rejected;
    private long storedRejected;
    private boolean misfitLogged;
    private @Nullable FeedPosition position;
    private int reports;
    private boolean backlog;

    DeviceProcessor(MonitorSettings settings, InputRateMeter load, ProcessorContext<String, Object> context) {
        policies = settings.policies();
        outbox = new Outbox(NAME, context);
        KeyValueStore<String, byte[]> store = context.getStateStore(NAME);
        states = new PrefixedStore<>(store, "device", TrackedDevice.State.class);
        devices = new WriteBackCache<>(settings.cachedDevices(), this::read, this::write);
        rejectCount = new PrefixedStore<>(store, "rejects", RejectCount.class);
        RejectCount stored = rejectCount.get("");
        storedRejected = stored == null ? 0 : stored.rejected();
        rejected = storedRejected;
        downlinks = new TokenBucket((double) settings.downlinksPerMinute() / settings.partitions(), outbox.nowMs());
        ending = new EndOfFeedFlusher(context, store, this);
        commits = new CommitScheduler(NAME, context, load, this::writeBack);
    }

    @Override
    public void process(@Nullable Object value, long writtenMs) {
        commits.changed();
        backlog = outbox.nowMs() - writtenMs > BACKLOG_MS;
        Reject reject = outbox.offer(value, this::handle);
        if (reject != null) {
            pass(reject);
        }
    }

    private boolean handle(Object value) {
        if (value instanceof UplinkEnvelope arrival) {
            count(arrival);
        } else if (value instanceof DeviceEstimate estimate) {
            change(estimate.deviceId(), device -> device.note(estimate));
        } else if (value instanceof Assignment assignment) {
            change(assignment.deviceId(), device -> {
                device.assign(assignment);
                sendDownlink(device, policy(device.device()));
            });
        } else if (value instanceof Reject reject) {
            pass(reject);
        } else if (value instanceof BatchBarrier mark) {
            pass(mark);
        } else {
            return false;
        }
        return true;
    }

    private void count(UplinkEnvelope arrival) {
        Device sender = arrival.uplink().device();
        TrackedDevice device = devices.get(sender.id());
        if (device == null) {
            device = new TrackedDevice(TrackedDevice.State.of(sender));
        }
        position = arrival.position();
        reports = 0;
        Policy policy = policy(sender);
        try {
            device.accept(arrival.uplink(), arrival.realTime(), policy, this);
            if (arrival.realTime()) {
                sendDownlink(device, policy);
            }
        } finally {
            // Even after a failure, the state must know of what was sent.
            devices.put(sender.id(), device);
        }
    }

    private Policy policy(Device device) {
        return policies.of(device.siteId(), device.siteName());
    }

    private void change(String id, Consumer<TrackedDevice> action) {
        TrackedDevice device = devices.get(id);
        if (device != null) {
            action.accept(device);
            devices.put(id, device);
        }
    }

    private void sendDownlink(TrackedDevice device, Policy policy) {
        long nowMs = outbox.nowMs();
        Downlink downlink = device.takeDownlink(policy, nowMs, () -> downlinks.admit(nowMs));
        if (downlink != null) {
            outbox.send(Topic.DOWNLINKS, downlink);
        }
    }

    private void pass(Reject reject) {
        rejected++;
        outbox.send(Topic.REJECTS, reject);
    }

    private void pass(BatchBarrier mark) {
        if (mark.stage() == BatchBarrier.Stage.END) {
            ending.begin(mark);
        } else {
            forward(mark);
        }
    }

    @Override
    public void forward(BatchBarrier mark) {
        outbox.send(
                mark.stage() == BatchBarrier.Stage.NOTES ? Topic.PROGRESS : Topic.REPORTS,
                mark.at(mark.stage(), outbox.partition()));
        outbox.hurry();
    }

    @Override
    public List<String> holding() {
        devices.writeBack();
        List<String> holding = new ArrayList<>();
        states.forEach("", (id, state) -> {
            if (!state.lastHeard().realTime() && !state.unreported().isEmpty()) {
                holding.add(id);
            }
        });
        return holding;
    }

    @Override
    public void flush(String id, FeedPosition end) {
        position = end;
        reports = 0;
        change(id, device -> device.flush(this));
    }

    @Override
    public void measurement(Device device, Measurement measurement) {
        outbox.send(
                Topic.MEASUREMENTS,
                new DeviceMeasurement(
                        device.id(),
                        device.siteId(),
                        measurement.number(),
                        measurement.timeMs(),
                        measurement.value(),
                        measurement.via()));
    }

    @Override
    public void report(DeviceReport report) {
        outbox.send(Topic.REPORTS, new ReportEnvelope(report, position, reports++, backlog));
    }

    /** Each device's status counts its misfits; the log says once why. */
    @Override
    public void misfit(Uplink uplink, String reason) {
        if (!misfitLogged) {
            misfitLogged = true;
            LOG.warn("Device {}: {}", uplink.device().id().replaceAll("\\p{Cc}", " "), reason);
        }
    }

    private @Nullable TrackedDevice read(String id) {
        TrackedDevice.State state = states.get(id);
        return state == null ? null : new TrackedDevice(state);
    }

    private void write(String id, TrackedDevice device) {
        states.put(id, device.state());
        outbox.send(Topic.DEVICES, device.status());
    }

    private void writeBack() {
        devices.writeBack();
        if (rejected != storedRejected) {
            storedRejected = rejected;
            RejectCount count = new RejectCount(outbox.partition(), rejected);
            rejectCount.put("", count);
            outbox.send(Topic.PROGRESS, count);
        }
    }
}
