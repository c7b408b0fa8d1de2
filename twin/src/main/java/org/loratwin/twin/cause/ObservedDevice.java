package org.loratwin.twin.cause;

import java.util.List;
import java.util.Objects;
import org.loratwin.twin.device.DeviceEstimate;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.history.ReceptionHistory;
import org.loratwin.twin.predict.ChannelEstimate;

/**
 * What a diagnosis needs to know of one device.
 *
 * @param periodMs 0 while unknown
 * @param silentAfterMs how long it must go unheard to count as silent
 * @param realTime false if its newest frame came from a recording
 * @param fadingLoss the share of its frames that the twin puts down to fading; 0 if unknown
 * @param collisionLoss the same for collisions
 * @param blind the times in which it missed frames because loratwin was not listening
 */
public record ObservedDevice(
        Device device,
        int spreadingFactor,
        double periodMs,
        double silentAfterMs,
        boolean realTime,
        double fadingLoss,
        double collisionLoss,
        List<TimeSpan> blind,
        ReceptionHistory.State history) {

    /** Returns a device with what the twin last found out about it. */
    public static ObservedDevice of(DeviceStatus status) {
        DeviceEstimate estimate = status.estimate();
        ChannelEstimate channel = estimate == null
                ? ChannelEstimate.UNKNOWN
                : status.realTime() ? estimate.channel() : estimate.allTimeChannel();
        return of(status, status.spreadingFactor(), channel);
    }

    /** Returns a device with what a twin found out about it on that spreading factor. */
    public static ObservedDevice of(DeviceStatus status, int spreadingFactor, ChannelEstimate channel) {
        return new ObservedDevice(
                status.device(),
                spreadingFactor,
                status.periodMs(),
                status.silentAfterMs(),
                status.realTime(),
                Objects.requireNonNullElse(channel.fadingLoss(), 0.0),
                Objects.requireNonNullElse(channel.collisionLoss(), 0.0),
                status.blindSpans().stream()
                        .map(span -> new TimeSpan(span.fromMs(), span.toMs()))
                        .toList(),
                Objects.requireNonNullElse(status.history(), ReceptionHistory.State.EMPTY));
    }
}
