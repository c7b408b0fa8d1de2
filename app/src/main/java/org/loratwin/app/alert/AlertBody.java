package org.loratwin.app.alert;

import java.util.Map;

/** A notice as a receiver wants it. The headers are HTTP's, and are left out over MQTT. */
public record AlertBody(String text, Map<String, String> headers) {
    static AlertBody of(String text, String contentType) {
        return new AlertBody(text, Map.of("Content-Type", contentType));
    }
}
