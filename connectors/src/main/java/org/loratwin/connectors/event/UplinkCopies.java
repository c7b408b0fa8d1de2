package org.loratwin.connectors.event;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.Uplink;

/** Copies of an uplink with one thing changed. */
public final class UplinkCopies {
    private UplinkCopies() {}

    public static Uplink dated(Uplink uplink, long timeMs) {
        return routed(uplink, timeMs, uplink.replyTo());
    }

    /** Returns the uplink with that time, and with that way back for downlinks. */
    public static Uplink routed(Uplink uplink, long timeMs, @Nullable String replyTo) {
        return new Uplink(
                uplink.device(),
                timeMs,
                uplink.counter(),
                uplink.devAddr(),
                uplink.sessionKey(),
                uplink.port(),
                uplink.payload(),
                uplink.reception(),
                replyTo);
    }
}
