package org.loratwin.topology.message;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.field.DecodedValue;
import org.loratwin.twin.field.Field;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.measurement.Via;

/**
 * A {@link Measurement} with its device and its values, so that a reader needs neither another topic nor the layout.
 *
 * @param deviceName empty, like the site's name, in a record of format version 1
 */
@SuppressWarnings("ArrayRecordComponent") // Values are passed on and never changed.
public record DeviceMeasurement(
        String deviceId,
        String siteId,
        long number,
        long timeMs,
        byte @Nullable [] value,
        Via via,
        String deviceName,
        String siteName,
        List<DecodedValue> fields) {
    public static DeviceMeasurement of(Device device, Measurement measurement, PayloadLayout layout) {
        return new DeviceMeasurement(
                device.id(),
                device.siteId(),
                measurement.number(),
                measurement.timeMs(),
                measurement.value(),
                measurement.via(),
                device.name(),
                device.siteName(),
                Field.decode(layout.fields(), measurement.value()));
    }

    public boolean recovered() {
        return via != Via.DIRECT;
    }
}
