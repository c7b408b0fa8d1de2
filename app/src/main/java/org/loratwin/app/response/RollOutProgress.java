package org.loratwin.app.response;

import org.loratwin.app.readmodel.CellDeviceCounts;
import org.loratwin.twin.control.Scope;
import org.loratwin.twin.device.RollOut;
import org.loratwin.twin.site.CellStatus;

/** How far a cell's sending devices have taken the r that is wanted of them: the cell's, or each device's own. */
public record RollOutProgress(int devices, int confirmed, int pending, int givenUp) {
    /** Returns whether the cell's devices follow its decisions. */
    static boolean followed(CellStatus cell) {
        return cell.scope() == Scope.CELL || cell.pinned();
    }

    public static RollOutProgress of(CellStatus cell, CellDeviceCounts deviceCounts) {
        if (!followed(cell)) {
            int pending = deviceCounts.in(RollOut.Phase.PENDING);
            int givenUp = deviceCounts.in(RollOut.Phase.GIVEN_UP);
            return new RollOutProgress(
                    deviceCounts.sending(), deviceCounts.sending() - pending - givenUp, pending, givenUp);
        }
        boolean decided = cell.decisionId() != null;
        return new RollOutProgress(
                deviceCounts.sending(),
                deviceCounts.sendingAt(cell.redundancy()),
                decided ? deviceCounts.in(RollOut.Phase.PENDING, cell.redundancy()) : 0,
                decided ? deviceCounts.in(RollOut.Phase.GIVEN_UP, cell.redundancy()) : 0);
    }
}
