package org.loratwin.app.response;

import org.loratwin.twin.device.RollOut;
import org.loratwin.twin.site.CellStatus;

/** How far a cell's sending devices have taken the r of its active decision. */
public record RollOutProgress(int devices, int confirmed, int pending, int givenUp) {
    public static RollOutProgress of(CellStatus cell, CellDeviceCounts deviceCounts) {
        return new RollOutProgress(
                deviceCounts.sending(),
                deviceCounts.sendingAt(cell.redundancy()),
                deviceCounts.in(RollOut.Phase.PENDING),
                deviceCounts.in(RollOut.Phase.GIVEN_UP));
    }
}
