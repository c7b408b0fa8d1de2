package org.loratwin.app.readmodel;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Totals;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.site.CellStatus;

/** What the topologies have found, for all devices, whichever instance counts them. Any thread may call it. */
public interface NetworkView {
    Totals totals();

    /** Returns the cells by site and spreading factor. */
    List<CellStatus> cells();

    /** Returns the devices in no order. The collection follows later changes, and may be iterated meanwhile. */
    Collection<DeviceStatus> devices();

    @Nullable
    DeviceStatus device(String id);

    /** Returns the decisions, oldest first. */
    List<Decision> decisions();

    /** Returns up to 100 of the latest rejects, oldest first. */
    List<Reject> recentRejects();

    /** Fetches what the twin last saw of a cell from Kafka; null if it has not been asked yet. */
    @Nullable
    CellSnapshot snapshot(CellId cell);

    /** Pins or releases a cell's r. It completes once Kafka has the request; the decision follows. */
    CompletableFuture<Void> pin(Pin pin);

    InstanceActivity activity();
}
