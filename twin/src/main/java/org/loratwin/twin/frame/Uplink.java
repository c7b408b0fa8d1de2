package org.loratwin.twin.frame;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/**
 * One frame as a network server delivered it.
 *
 * @param timeMs when it was received, in epoch milliseconds; a reader has already replaced an implausible time
 * @param counter the frame counter, 0 to 2^32 - 1
 * @param devAddr in lower-case hex
 * @param port the FPort, 0 for a MAC-only frame; null if the source does not tell
 * @param payload the application payload, empty for a MAC-only frame; null if the source does not tell
 * @param replyTo where downlinks for the device go, in a form that only the connectors read; null if nowhere
 */
@SuppressWarnings("ArrayRecordComponent") // Payloads are passed on and never changed; a copy per frame would cost.
public record Uplink(
        Device device,
        long timeMs,
        long counter,
        @Nullable String devAddr,
        @Nullable String sessionKey,
        @Nullable Integer port,
        byte @Nullable [] payload,
        Reception reception,
        @Nullable String replyTo) {
    /** No LoRaWAN frame is shorter. */
    private static final double LEAST_AIRTIME_MS = 3;

    public Uplink at(long otherTimeMs) {
        return new Uplink(device, otherTimeMs, counter, devAddr, sessionKey, port, payload, reception, replyTo);
    }

    /** Returns whether the frame is known to have held nothing but MAC commands. */
    public boolean empty() {
        return port != null ? port == 0 : payload != null && payload.length == 0;
    }

    /** Returns how long the frame lasted at least. MAC commands, which no event shows, add to it. */
    public double leastAirtimeMs() {
        Modulation modulation = reception.modulation();
        return modulation == null
                ? LEAST_AIRTIME_MS
                : modulation.airtimeMs(Region.LORAWAN_OVERHEAD_BYTES + (payload == null ? 0 : payload.length));
    }
}
