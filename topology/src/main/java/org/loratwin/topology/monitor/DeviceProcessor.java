package org.loratwin.topology.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.Outbox;
import org.loratwin.topology.TaskProcessor;
import org.loratwin.topology.message.Arrival;
import org.loratwin.topology.message.DeviceMeasurement;
import org.loratwin.topology.message.Mark;
import org.loratwin.topology.message.Position;
import org.loratwin.topology.message.RejectCount;
import org.loratwin.topology.message.Report;
import org.loratwin.topology.message.Topic;
import org.loratwin.topology.store.Section;
import org.loratwin.topology.store.WriteBackCache;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.device.Assignment;
import org.loratwin.twin.device.DeviceEstimate;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.device.TrackedDevice;
import org.loratwin.twin.ledger.Device;
import org.loratwin.twin.ledger.Reject;
import org.loratwin.twin.ledger.Uplink;
import org.loratwin.twin.measurement.Measurement;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One partition's devices. It also passes on the rejects, so that they are counted exactly once. */
final class DeviceProcessor implements TaskProcessor.Handler, TrackedDevice.Output, Ending.Devices {
    static final String NAME = "devices";
    private static final Logger LOG = LoggerFactory.getLogger(DeviceProcessor.class);

    /** An instance that keeps up has read a record well within this time. */
    private static final long BACKLOG_MS = 500;

    private final Policies policies;
    private final Outbox outbox;
    private final Commits commits;
    private final Section<TrackedDevice.State> states;
    private final WriteBackCache<TrackedDevice> devices;
    private final Section<RejectCount> rejectCount;
    private final Pace downlinks;
    private final Ending ending;
    private long rejected;
    private long storedRejected;
    private boolean misfitLogged;
    private @Nullable Position position;
    private int reports;
    private boolean backlog;

    DeviceProcessor(MonitorSettings settings, Load load, ProcessorContext<String, Object> context) {
        policies = settings.policies();
        outbox = new Outbox(NAME, context);
        KeyValueStore<String, byte[]> store = context.getStateStore(NAME);
        states = new Section<>(store, "device", TrackedDevice.State.class);
        devices = new WriteBackCache<>(settings.cachedDevices(), this::read, this::write);
        rejectCount = new Section<>(store, "rejects", RejectCount.class);
        RejectCount stored = rejectCount.get("");
        storedRejected = stored == null ? 0 : stored.rejected();
        rejected = storedRejected;
        downlinks = new Pace((double) settings.downlinksPerMinute() / settings.partitions(), outbox.nowMs());
        ending = new Ending(context, store, this);
        commits = new Commits(NAME, context, load, this::writeBack);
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
        if (value instanceof Arrival arrival) {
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
        } else if (value instanceof Mark mark) {
            pass(mark);
        } else {
            return false;
        }
        return true;
    }

    private void count(Arrival arrival) {
        Device sender = arrival.uplink().device();
        TrackedDevice device = devices.get(sender.id());
        if (device == null) {
            device = new TrackedDevice(TrackedDevice.State.of(sender));
        }
        position = arrival.position();
        reports = 0;
        Policy policy = policy(sender);
        try {
            device.accept(arrival.uplink(), arrival.live(), policy, this);
            if (arrival.live()) {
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

    private void pass(Mark mark) {
        if (mark.stage() == Mark.Stage.END) {
            ending.begin(mark);
        } else {
            forward(mark);
        }
    }

    @Override
    public void forward(Mark mark) {
        outbox.send(
                mark.stage() == Mark.Stage.NOTES ? Topic.PROGRESS : Topic.REPORTS,
                mark.at(mark.stage(), outbox.partition()));
        outbox.hurry();
    }

    @Override
    public List<String> holding() {
        devices.writeBack();
        List<String> holding = new ArrayList<>();
        states.forEach("", (id, state) -> {
            if (!state.contact().live() && !state.unreported().isEmpty()) {
                holding.add(id);
            }
        });
        return holding;
    }

    @Override
    public void flush(String id, Position end) {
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
                        measurement.recovered()));
    }

    @Override
    public void report(DeviceReport report) {
        outbox.send(Topic.REPORTS, new Report(report, position, reports++, backlog));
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
