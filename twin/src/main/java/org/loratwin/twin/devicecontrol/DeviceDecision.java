package org.loratwin.twin.devicecontrol;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.frame.Device;

/**
 * A change of the setting that is wanted of a device, or of its pin.
 *
 * @param id follows from the device and {@code sequence}
 * @param sequence counts the device's decisions in its site, from 1
 * @param timeMs of the device's newest frame that the site had heard of
 * @param predictedMlr at the new setting; null where the device's history had no say
 * @param pin the r that an operator has pinned the device itself to; null if none
 * @param realTime false if it came from a recording, and must never be acted on
 * @param reason a sentence for an operator
 */
public record DeviceDecision(
        String id,
        long sequence,
        Device device,
        int spreadingFactor,
        long timeMs,
        DeviceTrigger trigger,
        int from,
        int to,
        Scheme scheme,
        int maxRedundancy,
        double target,
        @Nullable Double predictedMlr,
        @Nullable Integer pin,
        boolean realTime,
        String reason) {

    public static final Comparator<DeviceDecision> OLDEST_FIRST = Comparator.comparingLong(DeviceDecision::timeMs)
            .thenComparing(decision -> decision.device().id())
            .thenComparingLong(DeviceDecision::sequence);
}
