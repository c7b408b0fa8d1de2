package org.loratwin.app.readmodel;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.table.DiskTable;
import org.loratwin.app.table.HistoryTable;
import org.loratwin.app.table.TableKeys;
import org.loratwin.app.table.TableStore;
import org.loratwin.twin.devicecontrol.DeviceDecision;
import org.loratwin.twin.frame.Device;

/** The devices' decisions, on disk. */
public final class DeviceDecisionTable {
    private final HistoryTable<DeviceDecision> history;

    DeviceDecisionTable(TableStore store, DiskTable<DeviceDecision> decisions) {
        history = new HistoryTable<>(store, "device decisions", decisions, DeviceDecisionTable::order, decision -> {
            Device device = decision.device();
            return List.of(group(device.siteId(), null), group(null, device.id()), group(device.siteId(), device.id()));
        });
    }

    /** Sorts as {@link DeviceDecision#OLDEST_FIRST} does. */
    private static String order(DeviceDecision decision) {
        return TableKeys.number(decision.timeMs())
                + TableKeys.text(decision.device().id())
                + TableKeys.number(decision.sequence())
                + TableKeys.text(decision.device().siteId());
    }

    private static String group(@Nullable String siteId, @Nullable String deviceId) {
        return HistoryTable.ALL
                + (siteId == null ? "" : "site " + siteId.length() + " " + siteId)
                + (deviceId == null ? "" : "device " + deviceId);
    }

    void add(DeviceDecision decision) {
        history.add(decision);
    }

    public Stream<DeviceDecision> oldestFirst() {
        return history.oldestFirst();
    }

    /** Null stands for any site, or any device. */
    public Stream<DeviceDecision> newestFirst(@Nullable String siteId, @Nullable String deviceId) {
        return history.newestFirst(group(siteId, deviceId));
    }

    public long count(@Nullable String siteId, @Nullable String deviceId) {
        return history.count(group(siteId, deviceId));
    }

    /** Returns a device's latest decision in its present site, or null. */
    public @Nullable DeviceDecision latest(Device device) {
        return newestFirst(device.siteId(), device.id()).findFirst().orElse(null);
    }
}
