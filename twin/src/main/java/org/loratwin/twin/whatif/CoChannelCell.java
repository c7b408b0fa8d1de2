package org.loratwin.twin.whatif;

import java.util.List;

/** Another cell whose frames can collide with this one's, with its own share of a change. */
public record CoChannelCell(CellTraffic traffic, DeploymentChange change) {
    public List<Interferer> sending(int r, long seed) {
        return traffic.devices().sending(change, r, seed);
    }
}
