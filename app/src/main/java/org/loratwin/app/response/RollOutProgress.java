package org.loratwin.app.response;

import org.loratwin.app.readmodel.CellDeviceCounts;
import org.loratwin.twin.device.RollOut;
import org.loratwin.twin.site.CellStatus;

/** How far a cell's sending devices have taken the r of its active decision. */
public record RollOutProgress(int devices, int confirmed, int pending, int givenUp) {
    public static RollOutProgress of(CellStatus cell, CellDeviceCounts deviceCounts) {
        boolean decided = cell.decisionId() != null;
        return new RollOutProgress(
                deviceCounts.sending(),
                deviceCounts.sendingAt(cell.redundancy()),
                decided ? deviceCounts.in(RollOut.Phase.PENDING, cell.redundancy()) : 0,
                decided ? deviceCounts.in(RollOut.Phase.GIVEN_UP, cell.redundancy()) : 0);
    }
}
