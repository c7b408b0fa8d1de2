package org.loratwin.twin.measurement;

import org.jspecify.annotations.Nullable;

/**
 * One reading of a sensor.
 *
 * @param number rises with each reading of the device, across sessions too, and never comes twice
 * @param timeMs when it was taken: its frame's time, less its age by the device's period
 * @param value its bytes; null if the source has no payloads
 */
@SuppressWarnings("ArrayRecordComponent") // Values are passed on and never changed.
public record Measurement(long number, long timeMs, byte @Nullable [] value, Via via) {
    /** Returns whether it came in another frame than its own, which was lost or late. */
    public boolean recovered() {
        return via != Via.DIRECT;
    }
}
