package org.loratwin.app.readmodel;

import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.message.RetireDevice;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.cause.Headline;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.devicecontrol.DevicePin;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Totals;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.site.CellStatus;

/** What the topologies have found, for all devices, whichever instance counts them. Any thread may call it. */
public interface NetworkView {
    ReadModel model();

    /** Fetches what the twin last saw of a cell from Kafka; null if it has not been asked yet. */
    @Nullable
    CellSnapshot snapshot(CellId cell);

    /** Pins or releases a cell's r. It completes once Kafka has the request; the decision follows. */
    CompletableFuture<Void> pin(Pin pin);

    /** Pins or releases a device's r, in the same way. */
    CompletableFuture<Void> pin(DevicePin pin);

    /** Retires a device until it is heard again. It completes once Kafka has the request. */
    CompletableFuture<Void> retire(RetireDevice request);

    InstanceActivity activity();

    /** Returns what the operator has configured for each site. */
    Policies policies();

    default Totals totals() {
        return model().totals();
    }

    /** Returns what has been lost over all time, against the mean of the sites' targets by their traffic. */
    default Headline headline(Diagnosis diagnosis) {
        List<CellStatus> cells = cells();
        double frames = cells.stream()
                .mapToDouble(cell -> 1.0 + (double) cell.gaps().expected())
                .sum();
        double target =
                cells.stream().mapToDouble(CellStatus::target).distinct().count() == 1
                        ? cells.get(0).target()
                        : cells.stream()
                                .mapToDouble(cell -> cell.target()
                                        * (1.0 + (double) cell.gaps().expected())
                                        / frames)
                                .sum();
        return Headline.of(
                totals(),
                model().devices().sums().measurements(),
                target,
                diagnosis,
                model().devices().uncountable());
    }

    /** Returns the cells by site and spreading factor. */
    default List<CellStatus> cells() {
        return model().cells();
    }

    /** Returns the devices by ID. They are read from disk as they are iterated, so do not copy a large network's. */
    default Collection<DeviceStatus> devices() {
        DeviceTable table = model().devices();
        return new AbstractCollection<>() {
            @Override
            public Iterator<DeviceStatus> iterator() {
                return table.statuses().iterator();
            }

            /** It promises no size, as devices may come and go while it is used. */
            @Override
            public Spliterator<DeviceStatus> spliterator() {
                return table.statuses().spliterator();
            }

            @Override
            public int size() {
                return (int) table.sums().devices();
            }
        };
    }

    default @Nullable DeviceStatus device(String id) {
        return model().devices().get(id);
    }

    /** Returns all decisions, oldest first. A request of the API takes a page of {@link ReadModel#decisions} instead. */
    default List<Decision> decisions() {
        return model().decisions().oldestFirst().toList();
    }

    /** Returns up to 100 of the latest rejects, oldest first. */
    default List<Reject> recentRejects() {
        return model().recentRejects();
    }
}
