package org.loratwin.topology.message;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.device.DeviceReport;

/**
 * A device's report on its way to its site.
 *
 * @param position of the uplink or barrier that caused it; null outside a feed
 * @param ordinal tells apart the reports that one uplink causes
 * @param backlog whether that uplink had waited in Kafka, where one partition can overtake another
 */
public record ReportEnvelope(DeviceReport report, @Nullable FeedPosition position, int ordinal, boolean backlog) {}
