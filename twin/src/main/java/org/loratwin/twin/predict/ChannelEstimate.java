package org.loratwin.twin.predict;

import org.jspecify.annotations.Nullable;

/**
 * The channel of a device or a cell, corrected for seeing only the frames that survived. Null means that the input
 * cannot tell. The three losses are shares of all frames sent, outages aside, and add up to the frame loss.
 *
 * @param signalDbm the mean power of all frames sent
 * @param airtimeMs of a mean frame
 * @param dutyCycle the share of time that a device transmits
 * @param energyMj per delivered measurement
 */
public record ChannelEstimate(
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
    public static final ChannelEstimate UNKNOWN =
            new ChannelEstimate(null, null, null, null, null, null, null, null, null, null);
}
