package org.loratwin.app.web;

import java.util.Comparator;
import java.util.List;
import org.loratwin.app.kafka.View;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.ledger.Reject;
import org.loratwin.twin.ledger.Totals;

/** The whole network at a glance. */
record Overview(
        Totals totals,
        List<CellRow> cells,
        int silentDevices,
        List<DeviceRow> latestSilent,
        List<DecisionRow> latestDecisions,
        List<Reject> latestRejects) {
    private static final int LATEST = 4;

    static Overview of(View view, long nowMs) {
        Survey survey = new Survey(view, nowMs);
        return new Overview(
                view.totals(),
                survey.cells().stream()
                        .map(cell -> CellRow.of(cell, survey.muster(cell)))
                        .toList(),
                survey.silent().size(),
                survey.silent().stream()
                        .sorted(Comparator.comparingLong(DeviceStatus::lastMs).reversed())
                        .limit(LATEST)
                        .map(device -> DeviceRow.of(device, nowMs))
                        .toList(),
                DecisionRow.newestFirst(view, cell -> true).stream()
                        .limit(LATEST)
                        .map(decision -> DecisionRow.of(decision, survey))
                        .toList(),
                Rejects.of(view).items().stream().limit(LATEST).toList());
    }
}
