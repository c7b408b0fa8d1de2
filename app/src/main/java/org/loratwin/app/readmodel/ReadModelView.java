package org.loratwin.app.readmodel;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.ingress.UplinkProducer;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Totals;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.site.CellStatus;

/** The view of a running pipeline. */
public record ReadModelView(
        ReadModel findings, SnapshotFetcher snapshots, UplinkProducer producer, Supplier<InstanceActivity> state)
        implements NetworkView {
    @Override
    public Totals totals() {
        return findings.totals();
    }

    @Override
    public List<CellStatus> cells() {
        return findings.cells();
    }

    @Override
    public Collection<DeviceStatus> devices() {
        return findings.devices();
    }

    @Override
    public @Nullable DeviceStatus device(String id) {
        return findings.devices().get(id);
    }

    @Override
    public List<Decision> decisions() {
        return findings.decisions();
    }

    @Override
    public List<Reject> recentRejects() {
        return findings.recentRejects();
    }

    @Override
    public @Nullable CellSnapshot snapshot(CellId cell) {
        return snapshots.latest(cell);
    }

    @Override
    public CompletableFuture<Void> pin(Pin pin) {
        return producer.pin(pin);
    }

    @Override
    public InstanceActivity activity() {
        return state.get();
    }
}
