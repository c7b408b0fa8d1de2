package org.loratwin.twin.devicecontrol;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.frame.Device;

/**
 * What a site knows of a device when its setting is looked at.
 *
 * @param timeMs of its newest frame
 * @param sent what its frames show
 * @param plan its frames within its own limits
 * @param payloadTooLong whether empty frames show that its payload does not fit
 * @param cellPin the r that its cell is pinned to; null if none
 * @param repairableShare the share of its measurements that repair brings back in time
 */
public record DeviceObservation(
        Device device,
        int spreadingFactor,
        long timeMs,
        Setting sent,
        FramePlan plan,
        boolean payloadTooLong,
        @Nullable Integer cellPin,
        RedundancyBounds bounds,
        boolean realTime,
        double repairableShare) {}
