package org.loratwin.app.alert;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.readmodel.DeviceSummary;
import org.loratwin.app.readmodel.DeviceSums;
import org.loratwin.app.readmodel.ReadModel;
import org.loratwin.twin.alert.WatchedNetwork;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.site.CellStatus;

/** The read model as the rules see it. */
record ReadModelNetwork(ReadModel model, Diagnosis diagnosis, long nowMs) implements WatchedNetwork {
    @Override
    public List<String> silentDevices() {
        return model.devices().silent(nowMs).map(ReadModelNetwork::id).toList();
    }

    @Override
    public List<String> devicesIgnoringDownlinks() {
        return model.devices()
                .summaries()
                .filter(device -> device.ignoresDownlinks() && !device.silent(nowMs))
                .map(ReadModelNetwork::id)
                .toList();
    }

    private static String id(DeviceSummary device) {
        return device.device().id();
    }

    @Override
    public @Nullable DeviceStatus device(String id) {
        return model.devices().get(id);
    }

    @Override
    public List<SiteCounts> sites() {
        Map<String, SiteCounts> sites = new LinkedHashMap<>();
        for (CellStatus cell : model.cells()) {
            String id = cell.cell().siteId();
            DeviceSums sums = model.devices().sums(id);
            if (sums.devices() > 0) {
                sites.putIfAbsent(
                        id, new SiteCounts(id, cell.site(), cell.target(), sums.devices(), sums.measurements()));
            }
        }
        return List.copyOf(sites.values());
    }
}
