package org.loratwin.connectors.recording;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.warning.Warning;

/**
 * Tells apart devices that have one DevEUI in different applications. A device that was moved is heard by one application
 * after the other; two devices take turns, each with its own address or counter.
 */
final class SharedEuis {
    /** A device that was moved and moved back makes two. */
    private static final int TURNS = 3;

    private static final int SAME_SERIES_STEP = 16;

    private SharedEuis() {}

    /**
     * Returns what gives each such device but the first its own ID: the DevEUI, "@" and its application's ID.
     *
     * @param inTimeOrder asked only if some DevEUI occurs in two applications
     */
    static UnaryOperator<Device> find(
            List<Device> devices, Supplier<Iterator<Uplink>> inTimeOrder, Consumer<Warning> warnings) {
        Map<String, String> anySite = new HashMap<>();
        Map<String, Integer> turns = new HashMap<>();
        for (Device device : devices) {
            if (!anySite.computeIfAbsent(device.id(), id -> device.siteId()).equals(device.siteId())) {
                turns.put(device.id(), 0);
            }
        }
        if (turns.isEmpty()) {
            return UnaryOperator.identity();
        }
        Map<String, String> firstSite = new HashMap<>();
        Map<String, Uplink> latest = new HashMap<>();
        inTimeOrder.get().forEachRemaining(uplink -> {
            String id = uplink.device().id();
            if (turns.containsKey(id)) {
                firstSite.putIfAbsent(id, uplink.device().siteId());
                Uplink before = latest.put(id, uplink);
                turns.merge(id, before != null && takesTurn(before, uplink) ? 1 : 0, Integer::sum);
            }
        });
        Set<String> shared = new TreeSet<>(turns.keySet());
        shared.removeIf(id -> turns.getOrDefault(id, 0) < TURNS);
        shared.forEach(
                id -> warnings.accept(
                        new Warning(
                                "eui-in-two-applications",
                                id,
                                "Several applications hear this DevEUI at the same time, each with its own counter. They are counted as separate devices; all but the first have '@' and their application after the DevEUI. Give each device its own DevEUI.")));
        return device -> shared.contains(device.id()) && !device.siteId().equals(firstSite.get(device.id()))
                ? new Device(device.id() + "@" + device.siteId(), device.name(), device.siteId(), device.siteName())
                : device;
    }

    private static boolean takesTurn(Uplink before, Uplink uplink) {
        String address = before.devAddr();
        return !before.device().siteId().equals(uplink.device().siteId())
                && ((address != null && uplink.devAddr() != null)
                        ? !address.equals(uplink.devAddr())
                        : Math.abs(uplink.counter() - before.counter()) > SAME_SERIES_STEP);
    }
}
