package org.loratwin.connectors.recording;

import java.nio.charset.Charset;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.envelope.EventFinder;
import org.loratwin.connectors.event.DateOrder;
import org.loratwin.connectors.mapping.ServerFormats;
import org.loratwin.connectors.table.TableSettings;
import org.loratwin.twin.radio.Region;

/**
 * What a user may say about a recording. None of it is needed for an ordinary one.
 *
 * @param region wins over an event's own
 * @param columns for tables, a role such as "counter" with the heading or number of its column
 * @param zone of a table's times that name none
 * @param encoding null for UTF-8, with windows-1252 for the bytes that are none
 * @param nowMs a frame dated well after this has a wrong date
 */
public record ReadSettings(
        @Nullable Region region,
        Map<String, String> columns,
        @Nullable DateOrder dateOrder,
        ZoneId zone,
        @Nullable Charset encoding,
        long nowMs,
        ServerFormats formats) {
    /** Creates settings with the servers' formats that are built in. */
    public ReadSettings(
            @Nullable Region region,
            Map<String, String> columns,
            @Nullable DateOrder dateOrder,
            ZoneId zone,
            @Nullable Charset encoding,
            long nowMs) {
        this(region, columns, dateOrder, zone, encoding, nowMs, ServerFormats.BUILT_IN);
    }

    public static ReadSettings defaults() {
        return new ReadSettings(null, Map.of(), null, ZoneOffset.UTC, null, System.currentTimeMillis());
    }

    TableSettings forTables() {
        return new TableSettings(region, columns, dateOrder, zone, new EventFinder(formats, region, latestMs()));
    }

    /** Allows for a local time that was read as UTC, which is up to 14 hours ahead. */
    long latestMs() {
        return nowMs + Duration.ofHours(15).toMillis();
    }
}
