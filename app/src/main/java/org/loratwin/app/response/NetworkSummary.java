package org.loratwin.app.response;

import io.javalin.http.NotFoundResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.readmodel.CellDeviceCounts;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.site.CellStatus;

/** The cells and their devices at the moment of one request. */
public record NetworkSummary(NetworkView view, long nowMs) {
    /** Returns a cell, or answers 404. */
    public static CellStatus find(NetworkView view, CellId id) {
        CellStatus cell = view.model().cell(id);
        if (cell == null) {
            throw new NotFoundResponse("site '" + id.siteId() + "' has no cell on SF" + id.spreadingFactor());
        }
        return cell;
    }

    public List<CellStatus> cells() {
        return view.cells();
    }

    @Nullable
    CellStatus cell(CellId id) {
        return view.model().cell(id);
    }

    public CellDeviceCounts deviceCounts(CellStatus cell) {
        return view.model().devices().counts(cell.cell(), nowMs);
    }

    public int silentDevices() {
        return view.model().devices().silentCount(nowMs);
    }
}
