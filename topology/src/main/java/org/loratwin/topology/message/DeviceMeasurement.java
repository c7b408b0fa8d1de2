package org.loratwin.topology.message;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.measurement.Via;

/** A {@link Measurement} with the IDs of its device and site. */
@SuppressWarnings("ArrayRecordComponent") // Values are passed on and never changed.
public record DeviceMeasurement(
        String deviceId, String siteId, long number, long timeMs, byte @Nullable [] value, Via via) {
    public boolean recovered() {
        return via != Via.DIRECT;
    }
}
