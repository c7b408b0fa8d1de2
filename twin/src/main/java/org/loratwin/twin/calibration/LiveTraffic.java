package org.loratwin.twin.calibration;

import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.loratwin.twin.whatif.CellTraffic;

/** The traffic of the live cells that this process predicted for last. Threads may share it. */
final class LiveTraffic {
    /** This bounds its memory. Beyond it, the cells that were predicted for longest ago are forgotten. */
    private static final int MOST_DEVICES = 50_000;

    private record Key(String siteId, int spreadingFactor) {}

    private final Map<Key, CellTraffic> cells = new LinkedHashMap<>();
    private int devices;

    synchronized void put(String siteId, CellTraffic traffic) {
        Key key = new Key(siteId, traffic.modulation().spreadingFactor());
        CellTraffic before = cells.remove(key);
        devices += traffic.deviceCount() - (before == null ? 0 : before.deviceCount());
        cells.put(key, traffic.fixed());
        for (Iterator<CellTraffic> oldest = cells.values().iterator(); devices > MOST_DEVICES; oldest.remove()) {
            devices -= oldest.next().deviceCount();
        }
    }

    /** Returns the cells of all other applications, in the order of their IDs. */
    synchronized List<CellTraffic> besides(String siteId) {
        return cells.entrySet().stream()
                .filter(cell -> !cell.getKey().siteId.equals(siteId))
                .sorted(Comparator.comparing(cell -> cell.getKey().siteId))
                .map(Map.Entry::getValue)
                .toList();
    }
}
