package org.loratwin.app.response;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.predict.ChannelEstimate;

/** What the twin has estimated of a device's or a cell's link. */
record LinkEstimate(
        @Nullable Double periodSeconds,
        @Nullable Double jitterSeconds,
        @Nullable Double signalDbm,
        @Nullable Double nakagamiM,
        @Nullable Double airtimeMs,
        @Nullable Double dutyCycle,
        @Nullable Double energyMj) {
    static LinkEstimate of(ChannelEstimate channel) {
        return new LinkEstimate(
                channel.periodSeconds(),
                channel.jitterSeconds(),
                channel.signalDbm(),
                channel.nakagamiM(),
                channel.airtimeMs(),
                channel.dutyCycle(),
                channel.energyMj());
    }
}
