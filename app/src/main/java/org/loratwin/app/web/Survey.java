package org.loratwin.app.web;

import static java.util.Objects.requireNonNull;

import io.javalin.http.NotFoundResponse;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.kafka.View;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.site.CellStatus;

/** The cells and their devices at one moment, gathered in one pass for one request. */
final class Survey {
    private final Map<CellId, CellStatus> cells = new LinkedHashMap<>();
    private final Map<CellId, Muster> musters = new HashMap<>();
    private final List<DeviceStatus> silent = new ArrayList<>();

    Survey(View view, long nowMs) {
        for (CellStatus cell : view.cells()) {
            cells.put(cell.cell(), cell);
            musters.put(cell.cell(), new Muster(cell));
        }
        for (DeviceStatus device : view.devices()) {
            Muster muster = musters.get(device.cell());
            if (muster != null) {
                muster.add(device, nowMs);
            }
            if (device.silent(nowMs)) {
                silent.add(device);
            }
        }
    }

    /** Returns the cell of that name among some, or answers 404. */
    static CellStatus find(Collection<CellStatus> cells, CellId id) {
        return cells.stream()
                .filter(cell -> cell.cell().equals(id))
                .findFirst()
                .orElseThrow(() ->
                        new NotFoundResponse("site '" + id.siteId() + "' has no cell on SF" + id.spreadingFactor()));
    }

    Collection<CellStatus> cells() {
        return cells.values();
    }

    @Nullable
    CellStatus cell(CellId id) {
        return cells.get(id);
    }

    Muster muster(CellStatus cell) {
        return requireNonNull(musters.get(cell.cell()));
    }

    List<DeviceStatus> silent() {
        return silent;
    }
}
