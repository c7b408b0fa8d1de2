package org.loratwin.app.config;

import java.time.Duration;
import java.util.List;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.datalog.DatalogFormat;
import org.loratwin.twin.datalog.DatalogModel;
import org.loratwin.twin.field.Field;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.measurement.SensorClock;

/** The key {@code log} of a layout, which describes a sensor that sends a span of its log on request. */
final class DatalogKeys {
    private static final int MAX_RECORDS = 16_384;

    private enum TimeOrder {
        BIG,
        LITTLE
    }

    private DatalogKeys() {}

    static PayloadLayout layout(String name, YamlMapping layout) {
        layout.allow("fields", "log", "header-bytes");
        YamlMapping keys =
                layout.section("log").allow("parts", "request", "byte-order", "max-records", "reply-interval");
        YamlMapping request = keys.require("request").section().allow("port", "bytes");
        List<Field> fields = FieldKeys.read(layout.require("fields"));
        DatalogFormat.Description description = new DatalogFormat.Description(
                keys.require("parts").items().stream().map(YamlValue::text).toList(),
                request.require("port").integer(1, 223),
                request.require("bytes").text(),
                keys.get("byte-order")
                                .map(value -> value.choice(TimeOrder.class))
                                .orElse(TimeOrder.BIG)
                        == TimeOrder.LITTLE,
                keys.get("max-records")
                        .map(value -> value.integer(2 * SensorClock.REACH_PERIODS + 1, MAX_RECORDS))
                        .orElse(MAX_RECORDS),
                (int) keys.get("reply-interval")
                        .map(YamlValue::duration)
                        .orElse(Duration.ofMinutes(1))
                        .toSeconds());
        int headerBytes =
                layout.get("header-bytes").map(value -> value.integer(0, 255)).orElse(0);
        try {
            return PayloadLayout.ofDatalog(
                    name, new DatalogModel(headerBytes + Field.bytesOf(fields), fields, description));
        } catch (BadInputException e) {
            throw keys.error("is wrong: " + e.getMessage());
        }
    }
}
