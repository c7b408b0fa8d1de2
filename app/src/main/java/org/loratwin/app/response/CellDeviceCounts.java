package org.loratwin.app.response;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.device.RollOut;
import org.loratwin.twin.site.CellStatus;

/** What a cell's devices are doing at one moment. */
public final class CellDeviceCounts {
    private final Map<Integer, Integer> sendingByRedundancy = new HashMap<>();
    private final Map<RollOut.Phase, Integer> phases = new EnumMap<>(RollOut.Phase.class);
    private final @Nullable String decisionId;
    private int sending;
    private int silent;

    CellDeviceCounts(CellStatus cell) {
        decisionId = cell.decisionId();
    }

    void add(DeviceStatus device, long nowMs) {
        if (device.silent(nowMs)) {
            silent++;
            return;
        }
        sending++;
        sendingByRedundancy.merge(device.redundancy(), 1, Integer::sum);
        RollOut rollOut = device.rollOut();
        if (rollOut != null && rollOut.assignment().decisionId().equals(decisionId)) {
            phases.merge(rollOut.phase(), 1, Integer::sum);
        }
    }

    public int sending() {
        return sending;
    }

    public int silent() {
        return silent;
    }

    int sendingAt(int redundancy) {
        return sendingByRedundancy.getOrDefault(redundancy, 0);
    }

    /** Returns the sending devices that are in that phase of the active decision. */
    int in(RollOut.Phase phase) {
        return phases.getOrDefault(phase, 0);
    }
}
