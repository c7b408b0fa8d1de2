package org.loratwin.app.response;

import java.util.List;
import java.util.Objects;
import org.loratwin.app.output.TotalsJson;
import org.loratwin.app.readmodel.NetworkView;

/** The whole network at a glance. */
public record Overview(
        TotalsJson totals,
        List<CellRow> cells,
        int silentDevices,
        List<DeviceRow> latestSilent,
        List<DecisionRow> latestDecisions,
        List<RejectList.RejectRow> latestRejects) {
    private static final int LATEST = 4;

    public static Overview of(NetworkView view, long nowMs) {
        NetworkSummary summary = new NetworkSummary(view, nowMs);
        return new Overview(
                TotalsJson.of(view.totals()),
                summary.cells().stream()
                        .map(cell -> CellRow.of(cell, summary.deviceCounts(cell)))
                        .toList(),
                summary.silentDevices(),
                view.model()
                        .devices()
                        .silent(nowMs)
                        .limit(LATEST)
                        .map(silent -> view.device(silent.device().id()))
                        .filter(Objects::nonNull)
                        .map(device -> DeviceRow.of(device, nowMs))
                        .toList(),
                view.model()
                        .decisions()
                        .newestFirst(null, null)
                        .limit(LATEST)
                        .map(decision -> DecisionRow.of(decision, summary))
                        .toList(),
                RejectList.of(view).items().stream().limit(LATEST).toList());
    }
}
