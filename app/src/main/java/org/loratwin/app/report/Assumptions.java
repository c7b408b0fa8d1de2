package org.loratwin.app.report;

import java.util.ArrayList;
import java.util.List;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.allocation.FrameFormat;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.allocation.Limits;
import org.loratwin.twin.replay.CellReplay;

/** What a cell's figures take for granted, as sentences. */
final class Assumptions {
    private Assumptions() {}

    static List<String> of(CellReplay cell) {
        FramePlan plan = cell.status().plan();
        FrameFormat format = plan.format();
        Limits limits = plan.limits();
        List<String> bounds = new ArrayList<>(List.of(
                "a memory of " + NumberText.count(limits.memory(), "measurement"),
                "payloads of " + NumberText.count(limits.maxPayloadBytes(), "byte")));
        if (limits.dutyCycle() < 1) {
            bounds.add("a duty cycle of " + NumberText.percent(limits.dutyCycle()));
        }
        if (Double.isFinite(limits.dwellMs())) {
            bounds.add("frames of " + NumberText.significant(limits.dwellMs()) + " ms");
        }
        if (Double.isFinite(limits.maxDelaySeconds())) {
            bounds.add("a delay of " + NumberText.significant(limits.maxDelaySeconds()) + " s");
        }
        return List.of(
                cell.restsOn(),
                "A measurement takes " + NumberText.count(format.measurementBytes(), "byte") + ". A frame has "
                        + NumberText.count(format.newPerFrame(), "new measurement") + ", "
                        + NumberText.count(cell.allTime().redundancy(), "repeat")
                        + " and " + NumberText.count(format.overheadBytes() + format.fixedBytes(), "other byte")
                        + " today, and is sent every "
                        + NumberText.significant(plan.periodSeconds()) + " s.",
                "r is limited by " + String.join(", ", bounds)
                        + ". An r beyond these is worked out at the airtime of the largest legal frame.",
                "Energy is that of the radio while it sends, at "
                        + NumberText.significant(plan.transmitter().currentMa()) + " mA and "
                        + NumberText.significant(plan.transmitter().voltageV())
                        + " V. Sleep, sensing and listening come on top.");
    }
}
