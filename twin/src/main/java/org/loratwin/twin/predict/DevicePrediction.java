package org.loratwin.twin.predict;

import org.jspecify.annotations.Nullable;

/**
 * What a prediction found out about one device.
 *
 * @param channel over its latest frames
 * @param lossShare its share of the measurements that the cell loses at today's r
 * @param neededRedundancy the smallest r at which it alone would meet the target, legal or not; null if none would
 */
public record DevicePrediction(
        String id,
        String name,
        ChannelEstimate channel,
        ChannelEstimate allTimeChannel,
        double lossShare,
        @Nullable Integer neededRedundancy) {}
