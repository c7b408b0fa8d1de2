package org.loratwin.connectors.export;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.field.DecodedValue;
import org.loratwin.twin.field.Field;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.measurement.PayloadLayout;

/**
 * A measurement with its device and its values.
 *
 * <p>Device, time and number together identify it. The time alone does not, since the repeats in a device's first frame
 * share one while its period is unknown. Nor does the number, which starts again when loratwin's state is reset.
 *
 * @param values none if its layout has no fields
 */
public record DecodedMeasurement(Device device, Measurement measurement, List<DecodedValue> values) {
    /** Always with milliseconds, so that the texts sort as the times do. */
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    public static DecodedMeasurement of(Device device, Measurement measurement, PayloadLayout layout) {
        return new DecodedMeasurement(device, measurement, Field.decode(layout.fields(), measurement.value()));
    }

    /** Returns it with the values that a layout's fields find; unchanged if there are none, or it is of another size. */
    public DecodedMeasurement decodedBy(PayloadLayout layout) {
        byte[] bytes = measurement.value();
        boolean fits = bytes != null && (layout.opaque() || bytes.length == layout.measurementBytes());
        return fits && !layout.fields().isEmpty() ? of(device, measurement, layout) : this;
    }

    /** Returns what identifies it, as one text. */
    public String key() {
        return device.id() + "/" + measurement.timeMs() + "/" + measurement.number();
    }

    public String time() {
        return time(measurement.timeMs());
    }

    static String time(long timeMs) {
        return TIME.format(Instant.ofEpochMilli(timeMs));
    }

    /** Returns its bytes, or null if its source had no payloads. */
    public @Nullable String hex() {
        byte[] bytes = measurement.value();
        return bytes == null ? null : HexFormat.of().formatHex(bytes);
    }
}
