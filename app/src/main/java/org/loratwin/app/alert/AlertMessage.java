package org.loratwin.app.alert;

import static org.loratwin.connectors.client.HttpEndpoint.encode;

import java.net.URI;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.loratwin.twin.ControlCharacters;
import org.loratwin.twin.alert.Alert;
import org.loratwin.twin.alert.AlertKind;

/** A notice with the link to its subject's page. */
public record AlertMessage(Alert alert, String link) {
    public static AlertMessage of(Alert alert, URI dashboard) {
        String id = encode(alert.subjectId());
        String page = switch (alert.kind()) {
            case DEVICE_SILENT, DOWNLINKS_IGNORED -> "device?id=" + id;
            case GATEWAY_SILENT -> "gateway?id=" + id;
            case SITE_SILENT, COMPLETENESS -> "devices?site=" + id;
            case NETWORK_SILENT, SOURCE_DOWN, SINK_DOWN, UNKNOWN -> "";
        };
        return new AlertMessage(alert, dashboard.toASCIIString().replaceFirst("/*$", "/#/") + page);
    }

    /** Returns one on which a template can be tried. */
    static AlertMessage example() {
        return of(
                new Alert(AlertKind.DEVICE_SILENT, "1", "\"Pump\"", true, "a\\b", "c", 0, 0, 0, List.of()),
                URI.create("http://localhost/"));
    }

    String title() {
        return oneLine(alert.title());
    }

    String message() {
        return oneLine(alert.message());
    }

    String state() {
        return alert.open() ? "raised" : "cleared";
    }

    /** Returns all that a reader needs, on three lines. */
    String text() {
        return title() + "\n" + message() + "\n" + link;
    }

    /** Returns the fields of its JSON, which are also a template's variables. */
    Map<String, String> fields() {
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("id", alert.id());
        fields.put("state", state());
        fields.put("kind", alert.kind().label());
        fields.put("subjectId", alert.subjectId());
        fields.put("subject", oneLine(alert.subject()));
        fields.put("title", title());
        fields.put("message", message());
        fields.put("link", link);
        fields.put("since", Instant.ofEpochMilli(alert.sinceMs()).toString());
        fields.put("time", Instant.ofEpochMilli(alert.timeMs()).toString());
        fields.put("text", text());
        return fields;
    }

    /** A name with a line break could otherwise pass for a second alert. */
    private static String oneLine(String text) {
        return ControlCharacters.blank(text);
    }
}
