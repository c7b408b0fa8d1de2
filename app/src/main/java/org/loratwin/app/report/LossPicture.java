package org.loratwin.app.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.loratwin.twin.cause.CauseText;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.cause.LossRow;
import org.loratwin.twin.cause.ObservedDevice;
import org.loratwin.twin.cause.TimeGrid;
import org.loratwin.twin.replay.DeviceReplay;
import org.loratwin.twin.replay.Replay;

/** The worst devices by time, in which an outage is a column and a bad link a row. */
record LossPicture(int steps, String from, String to, List<Strip> strips) {
    private static final int MOST_DEVICES = 40;

    /** The shares of a step's frames from which each darker shade begins. */
    private static final double[] SHADES = {0, 0.1, 0.3, 0.7};

    /** Steps in a row that look alike; {@code shade} is a class of the page's style sheet. */
    record Patch(int step, int steps, String shade) {}

    record Strip(String name, List<Patch> patches) {}

    static LossPicture of(Replay replay) {
        Diagnosis diagnosis = replay.diagnosis();
        Map<String, DeviceReplay> byId = replay.devices().stream()
                .collect(Collectors.toMap(row -> row.status().device().id(), row -> row));
        List<Strip> strips = new ArrayList<>();
        if (diagnosis.devices().size() > 1) {
            strips.add(strip("All devices", diagnosis.all()));
        }
        for (Diagnosis.Ranked ranked :
                diagnosis.devices().stream().limit(MOST_DEVICES).toList()) {
            DeviceReplay row = byId.get(ranked.device().id());
            if (row != null) {
                strips.add(strip(ranked.device().name(), diagnosis.row(ObservedDevice.of(row.status()))));
            }
        }
        TimeGrid grid = diagnosis.grid();
        return new LossPicture(
                grid.steps(),
                CauseText.time(grid.startMs()),
                CauseText.time(grid.span(grid.steps() - 1).toMs()),
                strips);
    }

    private static Strip strip(String name, LossRow row) {
        List<Patch> patches = new ArrayList<>();
        for (int step = 0; step < row.lost().length; step++) {
            String shade = shade(row.received()[step], (double) row.lost()[step] + row.overdue()[step]);
            int last = patches.size() - 1;
            if (last >= 0 && patches.get(last).shade.equals(shade)) {
                patches.set(last, new Patch(patches.get(last).step, patches.get(last).steps + 1, shade));
            } else {
                patches.add(new Patch(step, 1, shade));
            }
        }
        return new Strip(name, patches);
    }

    private static String shade(int received, double missing) {
        int level = 0;
        while (level < SHADES.length && missing > SHADES[level] * (received + missing)) {
            level++;
        }
        return received + missing == 0 ? "idle" : "loss" + level;
    }
}
