package org.loratwin.connectors.table;

import java.time.ZoneId;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.envelope.EventFinder;
import org.loratwin.connectors.event.DateOrder;
import org.loratwin.twin.radio.Region;

/**
 * What a user may say about a table.
 *
 * @param columns a role such as "counter", with the heading or number of its column
 * @param zone of times that name none
 * @param finder for cells that hold whole events
 */
public record TableSettings(
        @Nullable Region region,
        Map<String, String> columns,
        @Nullable DateOrder dateOrder,
        ZoneId zone,
        EventFinder finder) {
    /** Returns the time past which a clock is taken to be wrong. */
    long latestMs() {
        return finder.latestMs();
    }
}
