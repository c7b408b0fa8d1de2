package org.loratwin.app.response;

import java.util.Comparator;
import java.util.List;
import org.loratwin.app.output.TotalsJson;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.twin.device.DeviceStatus;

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
                summary.silent().size(),
                summary.silent().stream()
                        .sorted(Comparator.comparingLong(DeviceStatus::lastMs).reversed())
                        .limit(LATEST)
                        .map(device -> DeviceRow.of(device, nowMs))
                        .toList(),
                DecisionRow.newestFirst(view, cell -> true).stream()
                        .limit(LATEST)
                        .map(decision -> DecisionRow.of(decision, summary))
                        .toList(),
                RejectList.of(view).items().stream().limit(LATEST).toList());
    }
}
