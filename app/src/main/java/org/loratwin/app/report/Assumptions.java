package org.loratwin.app.report;

import java.util.ArrayList;
import java.util.List;
import org.loratwin.twin.Words;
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
                "a memory of " + Words.count(limits.memory(), "measurement"),
                "payloads of " + Words.count(limits.maxPayloadBytes(), "byte")));
        if (limits.dutyCycle() < 1) {
            bounds.add("a duty cycle of " + Words.percent(limits.dutyCycle()));
        }
        if (Double.isFinite(limits.dwellMs())) {
            bounds.add("frames of " + Words.significant(limits.dwellMs()) + " ms");
        }
        if (Double.isFinite(limits.maxDelaySeconds())) {
            bounds.add("a delay of " + Words.significant(limits.maxDelaySeconds()) + " s");
        }
        return List.of(
                cell.restsOn(),
                "A measurement takes " + Words.count(format.measurementBytes(), "byte") + ". A frame has "
                        + Words.count(format.newPerFrame(), "new measurement") + ", "
                        + Words.count(cell.allTime().redundancy(), "repeat")
                        + " and " + Words.count(format.overheadBytes() + format.fixedBytes(), "other byte")
                        + " today, and is sent every "
                        + Words.significant(plan.periodSeconds()) + " s.",
                "r is limited by " + String.join(", ", bounds)
                        + ". An r beyond these is worked out at the airtime of the largest legal frame.",
                "Energy is that of the radio while it sends, at "
                        + Words.significant(plan.transmitter().currentMa()) + " mA and "
                        + Words.significant(plan.transmitter().voltageV())
                        + " V. Sleep, sensing and listening come on top.");
    }
}
