package org.loratwin.app.web;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.predict.Channel;

/** What the twin has estimated of a device's or a cell's link. */
record Radio(
        @Nullable Double periodSeconds,
        @Nullable Double jitterSeconds,
        @Nullable Double signalDbm,
        @Nullable Double nakagamiM,
        @Nullable Double airtimeMs,
        @Nullable Double dutyCycle,
        @Nullable Double energyMj) {
    static Radio of(Channel channel) {
        return new Radio(
                channel.periodSeconds(),
                channel.jitterSeconds(),
                channel.signalDbm(),
                channel.nakagamiM(),
                channel.airtimeMs(),
                channel.dutyCycle(),
                channel.energyMj());
    }
}
