package org.loratwin.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.loratwin.twin.LossyPlant;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.predict.CellSnapshot;

class WhatIfEvidenceTest {
    @Test
    void aRecordedCellsWhatIfRestsOnTheSameFramesAsItsForecast() {
        MonitorView view = new MonitorView((id, name) -> LossyPlant.policy(0.01));
        LossyPlant plant = new LossyPlant("site", 12, 0.02, 1);
        List<Uplink> recording = new ArrayList<>(plant.run(1000));
        plant.setLoss(0.4);
        recording.addAll(plant.run(120));
        view.record(recording);
        CellSnapshot snapshot = view.snapshot(new CellId("site", 7));
        double forecast =
                Twin.recentOnly().predict(snapshot, 1).outcomes().get(0).mlr();
        assertThat(Twin.forRecordings().predict(snapshot, 1).outcomes().get(0).mlr())
                .as("over the whole recording, which the pipeline does not use")
                .isLessThan(0.7 * forecast);

        try (WebServer server = WebServer.start(WebSettings.loopback(0), view, view)) {
            double unchanged = new Client(server.port())
                    .json("/api/what-if?site=site&sf=7")
                    .at("/unchanged/0/mlr")
                    .asDouble();

            assertThat(unchanged).isBetween(0.8 * forecast, 1.25 * forecast);
        }
    }
}
