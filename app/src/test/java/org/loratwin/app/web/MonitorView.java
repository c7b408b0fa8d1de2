package org.loratwin.app.web;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.loratwin.app.readmodel.InstanceActivity;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.readmodel.ReadModel;
import org.loratwin.app.readmodel.TestReadModel;
import org.loratwin.app.response.ServiceHost;
import org.loratwin.app.response.SinkState;
import org.loratwin.app.response.SourceState;
import org.loratwin.connectors.export.DecodedMeasurement;
import org.loratwin.connectors.export.MeasurementArchive;
import org.loratwin.topology.message.RejectCount;
import org.loratwin.topology.message.RetireDevice;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.devicecontrol.DevicePin;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.CellSnapshot;

/** A view of the reasoning without Kafka, with a clock and sources that a test sets. */
class MonitorView implements NetworkView, ServiceHost {
    final List<SourceState> sources = new CopyOnWriteArrayList<>();
    final List<Reject> rejects = new CopyOnWriteArrayList<>();
    final Queue<Downlink> downlinks = new ConcurrentLinkedQueue<>();
    volatile long nowMs;

    private final Policies policies;
    private final List<DecodedMeasurement> decoded = new ArrayList<>();
    private final Monitor monitor;
    private final TestReadModel model = new TestReadModel();
    private boolean changed;
    private int publishedRejects;

    MonitorView(Policies policies) {
        this.policies = policies;
        monitor = new Monitor(policies, Twin.recentOnly(), new Monitor.Listener() {
            @Override
            public void measurement(Device device, Measurement measurement) {
                PayloadLayout layout = policies.of(device.siteId(), device.siteName())
                        .frameSettings()
                        .layout();
                decoded.add(DecodedMeasurement.of(device, measurement, layout));
            }

            @Override
            public void downlink(Downlink downlink) {
                downlinks.add(downlink);
            }
        });
    }

    synchronized void record(List<Uplink> recording) {
        recording.forEach(monitor::accept);
        monitor.endRecording();
        changed = true;
    }

    synchronized void accept(Uplink uplink) {
        nowMs = Math.max(nowMs, uplink.timeMs());
        monitor.acceptRealTime(uplink);
        changed = true;
    }

    /** Publishes what has changed into the real read model, as the topologies would. */
    @Override
    public synchronized ReadModel model() {
        if (changed) {
            changed = false;
            monitor.devices().forEach(status -> model.publish(RecordType.DEVICE_STATUS, status));
            monitor.cells().forEach(cell -> model.publish(RecordType.CELL_STATUS, cell.status()));
            monitor.decisions().forEach(decision -> model.publish(RecordType.DECISION, decision));
            monitor.deviceDecisions().forEach(decision -> model.publish(RecordType.DEVICE_DECISION, decision));
        }
        for (; publishedRejects < rejects.size(); publishedRejects++) {
            model.publish(RecordType.REJECT, rejects.get(publishedRejects));
            model.publish(RecordType.REJECT_COUNT, new RejectCount(0, publishedRejects + 1));
        }
        return model.get();
    }

    @Override
    public synchronized CellSnapshot snapshot(CellId id) {
        return monitor.cells().stream()
                .filter(cell -> cell.id().equals(id) && cell.status().forecast() != null)
                .map(cell -> cell.snapshot(false))
                .findFirst()
                .orElse(null);
    }

    @Override
    public synchronized CompletableFuture<Void> pin(Pin pin) {
        monitor.pin(pin);
        changed = true;
        return CompletableFuture.completedFuture(null);
    }

    /** Publishes only the tombstone; the topologies' part has tests of its own. */
    @Override
    public synchronized CompletableFuture<Void> retire(RetireDevice request) {
        model();
        model.publishTombstone(Topic.DEVICES, request.deviceId());
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public synchronized CompletableFuture<Void> pin(DevicePin pin) {
        monitor.pin(pin);
        changed = true;
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public Policies policies() {
        return policies;
    }

    @Override
    public InstanceActivity activity() {
        return new InstanceActivity(true, null, 7, 3, 1.5, downlinks.size());
    }

    @Override
    public List<SourceState> sources() {
        return sources;
    }

    @Override
    public List<SinkState> sinks() {
        return List.of(new SinkState("history", true, null, 3, 0.5, 100, 1));
    }

    @Override
    public synchronized MeasurementArchive measurements() {
        List<DecodedMeasurement> kept = List.copyOf(decoded);
        return (deviceId, sinceMs, out) -> kept.stream()
                .filter(one -> deviceId == null || one.device().id().equals(deviceId))
                .filter(one -> one.measurement().timeMs() >= sinceMs)
                .forEach(out);
    }

    @Override
    public long nowMs() {
        return nowMs;
    }
}
