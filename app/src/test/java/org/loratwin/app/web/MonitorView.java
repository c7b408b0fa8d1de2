package org.loratwin.app.web;

import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.loratwin.app.readmodel.InstanceActivity;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.response.ServiceHost;
import org.loratwin.app.response.SourceState;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Totals;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.site.Cell;
import org.loratwin.twin.site.CellStatus;

/** A view of the reasoning without Kafka, with a clock and sources that a test sets. */
class MonitorView implements NetworkView, ServiceHost {
    final List<SourceState> sources = new CopyOnWriteArrayList<>();
    final List<Reject> rejects = new CopyOnWriteArrayList<>();
    final Queue<Downlink> downlinks = new ConcurrentLinkedQueue<>();
    volatile long nowMs;

    private final Monitor monitor;

    MonitorView(Policies policies) {
        monitor = new Monitor(policies, Twin.recentOnly(), new Monitor.Listener() {
            @Override
            public void downlink(Downlink downlink) {
                downlinks.add(downlink);
            }
        });
    }

    synchronized void record(List<Uplink> recording) {
        recording.forEach(monitor::accept);
        monitor.endRecording();
    }

    synchronized void accept(Uplink uplink) {
        nowMs = Math.max(nowMs, uplink.timeMs());
        monitor.acceptRealTime(uplink);
    }

    @Override
    public synchronized Totals totals() {
        return monitor.totals(rejects.size());
    }

    @Override
    public synchronized List<CellStatus> cells() {
        return monitor.cells().stream().map(Cell::status).toList();
    }

    @Override
    public synchronized Collection<DeviceStatus> devices() {
        return monitor.devices();
    }

    @Override
    public DeviceStatus device(String id) {
        return devices().stream()
                .filter(status -> status.device().id().equals(id))
                .findFirst()
                .orElse(null);
    }

    @Override
    public synchronized List<Decision> decisions() {
        return monitor.decisions();
    }

    @Override
    public List<Reject> recentRejects() {
        return rejects;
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
        return CompletableFuture.completedFuture(null);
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
    public long nowMs() {
        return nowMs;
    }
}
