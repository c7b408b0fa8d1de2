package org.loratwin.connectors.sink;

import org.loratwin.connectors.export.DecodedMeasurement;
import org.loratwin.twin.field.DecodedValue;
import org.loratwin.twin.measurement.Measurement;

/** A measurement as one point in InfluxDB's line protocol. */
final class LineProtocol {
    private static final long NANOS_PER_MS = 1_000_000;
    private static final char CONTROL_PICTURES = '\u2400';
    private static final char FULLWIDTH_BACKSLASH = '\uFF3C';

    private LineProtocol() {}

    /**
     * InfluxDB keeps one point for each series and time. The measurement's number fills the nanoseconds below the
     * millisecond, so that two measurements of one millisecond are both kept.
     */
    static void append(StringBuilder line, String table, DecodedMeasurement decoded) {
        Measurement measurement = decoded.measurement();
        escape(line, table, ", ");
        tag(line, "device", decoded.device().id());
        tag(line, "name", decoded.device().name());
        tag(line, "site", decoded.device().siteName());
        line.append(" via=\"").append(measurement.via().label());
        line.append("\",measurement_number=").append(measurement.number()).append('i');
        for (DecodedValue value : decoded.values()) {
            Double number = value.value();
            if (number != null) {
                escape(line.append(','), value.name(), ",= ");
                line.append('=').append(number.doubleValue());
            }
        }
        if (decoded.values().isEmpty() && measurement.value() != null) {
            line.append(",payload_hex=\"").append(decoded.hex()).append('"');
        }
        line.append(' ')
                .append(measurement.timeMs() * NANOS_PER_MS + Math.floorMod(measurement.number(), NANOS_PER_MS))
                .append('\n');
    }

    /** A tag cannot be empty. */
    private static void tag(StringBuilder line, String key, String value) {
        if (!value.isEmpty()) {
            escape(line.append(',').append(key).append('='), value, ",= ");
        }
    }

    /**
     * The protocol has no escape for a line break, nor for a backslash that could be taken for the start of an escape.
     * Those become characters that look like them.
     */
    private static void escape(StringBuilder line, String text, String special) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (special.indexOf(c) >= 0) {
                line.append('\\').append(c);
            } else if (c < ' ') {
                line.append((char) (CONTROL_PICTURES + c));
            } else if (c == '\\' && (i + 1 == text.length() || ",= \"\\".indexOf(text.charAt(i + 1)) >= 0)) {
                line.append(FULLWIDTH_BACKSLASH);
            } else {
                line.append(c);
            }
        }
    }
}
