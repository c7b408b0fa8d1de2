package org.loratwin.app.response;

import static java.util.Objects.requireNonNull;

import io.javalin.http.NotFoundResponse;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.site.CellStatus;

/** The cells and their devices at one moment, gathered in one pass for one request. */
public final class NetworkSummary {
    private final Map<CellId, CellStatus> cells = new LinkedHashMap<>();
    private final Map<CellId, CellDeviceCounts> deviceCountsByCell = new HashMap<>();
    private final List<DeviceStatus> silent = new ArrayList<>();

    public NetworkSummary(NetworkView view, long nowMs) {
        for (CellStatus cell : view.cells()) {
            cells.put(cell.cell(), cell);
            deviceCountsByCell.put(cell.cell(), new CellDeviceCounts(cell));
        }
        for (DeviceStatus device : view.devices()) {
            CellDeviceCounts deviceCounts = deviceCountsByCell.get(device.cell());
            if (deviceCounts != null) {
                deviceCounts.add(device, nowMs);
            }
            if (device.silent(nowMs)) {
                silent.add(device);
            }
        }
    }

    /** Returns the cell of that name among some, or answers 404. */
    public static CellStatus find(Collection<CellStatus> cells, CellId id) {
        return cells.stream()
                .filter(cell -> cell.cell().equals(id))
                .findFirst()
                .orElseThrow(() ->
                        new NotFoundResponse("site '" + id.siteId() + "' has no cell on SF" + id.spreadingFactor()));
    }

    public Collection<CellStatus> cells() {
        return cells.values();
    }

    @Nullable
    CellStatus cell(CellId id) {
        return cells.get(id);
    }

    public CellDeviceCounts deviceCounts(CellStatus cell) {
        return requireNonNull(deviceCountsByCell.get(cell.cell()));
    }

    public List<DeviceStatus> silent() {
        return silent;
    }
}
