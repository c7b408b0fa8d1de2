package org.loratwin.twin.alert;

import java.util.List;

/** The sources and sinks that one instance cannot reach. Instances may stand in different places, so each reports. */
public record ConnectionReport(String instanceId, long timeMs, List<DownConnection> down) {
    /** A source or sink that has been down since that time. */
    public record DownConnection(AlertKind kind, String name, String reason, long sinceMs) {}
}
