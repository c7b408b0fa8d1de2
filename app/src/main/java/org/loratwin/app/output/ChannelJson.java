package org.loratwin.app.output;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.predict.ChannelEstimate;

/** What the twin has estimated of a link, and of why it loses frames; null where it cannot tell. */
public record ChannelJson(
        @Nullable Double periodSeconds,
        @Nullable Double jitterSeconds,
        @Nullable Double signalDbm,
        @Nullable Double nakagamiM,
        @Nullable Double airtimeMs,
        @Nullable Double dutyCycle,
        @Nullable Double energyMj,
        @Nullable Double fadingLoss,
        @Nullable Double collisionLoss,
        @Nullable Double unexplainedLoss) {
    public static ChannelJson of(ChannelEstimate channel) {
        return new ChannelJson(
                channel.periodSeconds(),
                channel.jitterSeconds(),
                channel.signalDbm(),
                channel.nakagamiM(),
                channel.airtimeMs(),
                channel.dutyCycle(),
                channel.energyMj(),
                channel.fadingLoss(),
                channel.collisionLoss(),
                channel.unexplainedLoss());
    }
}
