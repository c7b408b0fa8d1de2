package org.loratwin.twin.alert;

import java.util.Locale;

/** What an alert is about. */
public enum AlertKind {
    DEVICE_SILENT("Sensor %s is silent", "Sensor %s is heard again"),
    GATEWAY_SILENT("Gateway %s is silent", "Gateway %s is heard again"),
    SITE_SILENT("Site %s is silent", "Site %s is heard again"),
    NETWORK_SILENT("The whole %s is silent", "The %s is heard again"),
    COMPLETENESS("Completeness at %s is below target", "Completeness at %s meets its target again"),
    DOWNLINKS_IGNORED("Sensor %s ignores downlinks", "Sensor %s no longer ignores a downlink"),
    SOURCE_DOWN("Source %s is down", "Source %s is up again"),
    SINK_DOWN("Sink %s is down", "Sink %s is up again"),
    /** A kind that a later version wrote. */
    UNKNOWN("Alert about %s", "The alert about %s has cleared");

    private final String raised;
    private final String cleared;

    AlertKind(String raised, String cleared) {
        this.raised = raised;
        this.cleared = cleared;
    }

    /** Returns its name in public output. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String raisedTitle(String subject) {
        return raised.replace("%s", subject);
    }

    String clearedTitle(String subject) {
        return cleared.replace("%s", subject);
    }

    /** Returns what tells an alert from the others that are open at the same time. */
    public String key(String subjectId) {
        return label() + "/" + subjectId;
    }
}
