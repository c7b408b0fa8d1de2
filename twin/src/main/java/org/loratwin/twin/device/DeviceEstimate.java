package org.loratwin.twin.device;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.predict.ChannelEstimate;

/**
 * What the twin last found out about a device, outages aside.
 *
 * @param timeMs on the cell's clock
 * @param mlr over all time, at the r that the device sends now
 * @param recentMlr over its latest frames, at the r that each of them had
 * @param gaps over all time
 * @param channel over its latest frames
 * @param lossShare its share of the measurements that the cell loses
 * @param neededRedundancy the smallest r at which it would meet the target; null if none would
 * @param cellDevices the active devices in its cell, itself included; 0 if unknown
 */
public record DeviceEstimate(
        String deviceId,
        long timeMs,
        Rate frameLoss,
        Rate mlr,
        Rate recentFrameLoss,
        Rate recentMlr,
        GapCounts gaps,
        ChannelEstimate channel,
        ChannelEstimate allTimeChannel,
        double lossShare,
        @Nullable Integer neededRedundancy,
        int cellDevices) {}
