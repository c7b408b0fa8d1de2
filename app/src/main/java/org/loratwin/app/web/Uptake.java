package org.loratwin.app.web;

import org.loratwin.twin.device.RollOut;
import org.loratwin.twin.site.CellStatus;

/** How far a cell's sending devices have taken the r of its standing decision. */
record Uptake(int devices, int confirmed, int pending, int givenUp) {
    static Uptake of(CellStatus cell, Muster muster) {
        return new Uptake(
                muster.sending(),
                muster.sendingAt(cell.redundancy()),
                muster.in(RollOut.Phase.PENDING),
                muster.in(RollOut.Phase.GIVEN_UP));
    }
}
