package org.loratwin.topology.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.message.DeviceMeasurement;
import org.loratwin.topology.message.RetireDevice;
import org.loratwin.topology.store.PrefixedStore;
import org.loratwin.topology.store.WriteBackCache;
import org.loratwin.topology.task.TaskContext;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.twin.ControlCharacters;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.device.TrackedDevice;
import org.loratwin.twin.frame.BlindSpan;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.measurement.Measurement;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One partition's devices: it counts their uplinks, and publishes their measurements, statuses and downlinks. */
public final class DeviceProcessor implements TrackedDevice.Output {
    private static final Logger LOG = LoggerFactory.getLogger(DeviceProcessor.class);

    private final TaskContext task;
    private final Policies policies;
    private final TokenBucket downlinkLimit;
    private final LongUnaryOperator deviceClock;
    private final ReportSender reports;
    private final PrefixedStore<TrackedDevice.State> states;
    private final WriteBackCache<TrackedDevice> devices;
    private final RetiredDevices retired;
    private final DeviceAdmission admission;
    private final BacklogDetector backlogDetector = new BacklogDetector();
    private boolean backlog;
    private boolean misfitLogged;

    /** Takes a report to its site. */
    public interface ReportSender {
        /** {@code backlog} says that the uplink which caused the report had waited in Kafka. */
        void send(DeviceReport report, boolean backlog);
    }

    public DeviceProcessor(
            TaskContext task,
            Policies policies,
            int cachedDevices,
            double downlinksPerMinute,
            LongUnaryOperator deviceClock,
            DeviceLimit limit,
            ReportSender reports) {
        this.deviceClock = deviceClock;
        this.task = task;
        this.policies = policies;
        this.reports = reports;
        downlinkLimit = new TokenBucket(downlinksPerMinute, task.nowMs());
        states = task.store("device", Codecs.DEVICE_STATE);
        devices = new WriteBackCache<>(cachedDevices, this::read, this::write);
        retired = new RetiredDevices(task, () -> deviceClock.applyAsLong(task.nowMs()));
        admission = new DeviceAdmission(task, limit, states::count);
        task.on(RecordType.RETIRE_DEVICE, this::retire);
        task.on(
                RecordType.DOWNLINK_REPORT,
                report -> change(report.deviceId(), device -> device.delivery().report(report)));
        task.on(
                RecordType.WITHDRAWAL,
                withdrawal -> change(withdrawal.deviceId(), device -> device.withdraw(withdrawal)));
        task.on(RecordType.DEVICE_ESTIMATE, estimate -> change(estimate.deviceId(), device -> device.note(estimate)));
        task.on(
                RecordType.ASSIGNMENT,
                assignment -> change(assignment.deviceId(), device -> {
                    device.assign(assignment);
                    sendDownlink(device, policy(device.device()));
                }));
    }

    /** Counts an uplink; {@code realTime} is false for one from a recording. */
    public void count(Uplink uplink, boolean realTime, List<BlindSpan> blindSpans) {
        backlog = backlogDetector.waited(task.writtenMs(), task.nowMs());
        Device sender = uplink.device();
        TrackedDevice device = devices.get(sender.id());
        if (device == null) {
            if (!admission.admit(uplink)) {
                return;
            }
            device = Objects.requireNonNullElseGet(
                    retired.take(sender.id()), () -> new TrackedDevice(TrackedDevice.State.of(sender)));
        }
        Policy policy = policy(sender);
        try {
            device.accept(uplink, realTime, device.delivery().blindTime(blindSpans), policy, this);
            if (realTime) {
                sendDownlink(device, policy);
            }
        } finally {
            // Even after a failure, the state must know of what was sent.
            devices.put(sender.id(), device);
        }
    }

    private void retire(RetireDevice request) {
        TrackedDevice device = devices.get(request.deviceId());
        if (device != null && (request.lastHeardMs() == null || device.status().lastMs() <= request.lastHeardMs())) {
            retired.add(device);
            admission.release();
            devices.remove(request.deviceId());
            states.delete(request.deviceId());
        }
    }

    /** Returns the IDs of the devices that have frames of a recording which they have not reported. */
    public List<String> withUnreportedRecording() {
        devices.writeBack();
        List<String> ids = new ArrayList<>();
        states.forEach("", (id, state) -> {
            if (!state.lastHeard().realTime() && !state.unreported().isEmpty()) {
                ids.add(id);
            }
        });
        return ids;
    }

    /** Makes a device report all its frames. */
    public void flush(String id) {
        task.attempt("device " + id, () -> change(id, device -> device.flush(this)));
    }

    public void writeBack() {
        devices.writeBack();
        admission.writeBack();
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
        long nowMs = task.nowMs();
        Downlink downlink =
                device.takeDownlink(policy, deviceClock.applyAsLong(nowMs), () -> downlinkLimit.admit(nowMs));
        if (downlink != null) {
            task.send(RecordType.DOWNLINK, downlink);
        }
    }

    @Override
    public void measurement(Device device, Measurement measurement) {
        task.send(
                RecordType.MEASUREMENT,
                DeviceMeasurement.of(
                        device, measurement, policy(device).frameSettings().layout()));
    }

    @Override
    public void report(DeviceReport report) {
        reports.send(report, backlog);
    }

    /** Each device's status counts its misfits; the log says once why. */
    @Override
    public void misfit(Uplink uplink, String reason) {
        if (!misfitLogged) {
            misfitLogged = true;
            LOG.warn("Device {}: {}", ControlCharacters.blank(uplink.device().id()), reason);
        }
    }

    private @Nullable TrackedDevice read(String id) {
        TrackedDevice.State state = states.get(id);
        return state == null ? null : new TrackedDevice(state);
    }

    private void write(String id, TrackedDevice device) {
        task.attempt("device " + id, () -> {
            TrackedDevice.State state = device.state();
            states.put(id, state);
            task.send(RecordType.DEVICE_STATUS, device.status(state));
        });
    }
}
