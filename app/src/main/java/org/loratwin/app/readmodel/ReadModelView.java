package org.loratwin.app.readmodel;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.ingress.UplinkProducer;
import org.loratwin.topology.message.RetireDevice;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.devicecontrol.DevicePin;
import org.loratwin.twin.predict.CellSnapshot;

/** The view of a running pipeline. */
public record ReadModelView(
        ReadModel model,
        SnapshotFetcher snapshots,
        UplinkProducer producer,
        Supplier<InstanceActivity> state,
        Policies policies)
        implements NetworkView {
    @Override
    public @Nullable CellSnapshot snapshot(CellId cell) {
        return snapshots.latest(cell);
    }

    @Override
    public CompletableFuture<Void> pin(Pin pin) {
        return producer.pin(pin);
    }

    @Override
    public CompletableFuture<Void> pin(DevicePin pin) {
        return producer.pin(pin);
    }

    @Override
    public CompletableFuture<Void> retire(RetireDevice request) {
        return producer.retire(request);
    }

    @Override
    public InstanceActivity activity() {
        return state.get();
    }
}
