package org.loratwin.app.response;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.twin.device.DeviceEstimate;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.device.RollOut;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.radio.Signal;

/** A device in a list. */
public record DeviceRow(
        String id,
        String name,
        String siteId,
        String site,
        int spreadingFactor,
        int redundancy,
        boolean live,
        boolean silent,
        long overdueFrames,
        String lastSeen,
        double mlr,
        double frameLoss,
        @Nullable Double signalDbm,
        String frames,
        @Nullable Setting rollOut) {

    record Setting(
            String decisionId,
            int redundancy,
            String phase,
            int attempts,
            @Nullable String lastDownlink) {
        static @Nullable Setting of(@Nullable RollOut rollOut) {
            if (rollOut == null || !rollOut.wanted()) {
                return null;
            }
            List<Long> sentMs = rollOut.sentMs();
            return new Setting(
                    rollOut.assignment().decisionId(),
                    rollOut.assignment().redundancy(),
                    TerminalText.label(rollOut.phase()),
                    rollOut.attempts(),
                    sentMs.isEmpty() ? null : IsoTimes.time(sentMs.get(sentMs.size() - 1)));
        }
    }

    public static DeviceRow of(DeviceStatus status, long nowMs) {
        Device device = status.device();
        return new DeviceRow(
                device.id(),
                device.name(),
                device.siteId(),
                device.siteName(),
                status.spreadingFactor(),
                status.redundancy(),
                status.realTime(),
                status.silent(nowMs),
                status.overdueFrames(nowMs),
                IsoTimes.time(status.lastMs()),
                status.measurements().mlr(),
                frameLoss(status),
                signalDbm(status),
                status.strip(),
                Setting.of(status.rollOut()));
    }

    public static double frameLoss(DeviceStatus device) {
        long expected = device.counts().expected();
        return expected == 0 ? 0 : (double) (expected - device.counts().received()) / expected;
    }

    /** Returns the twin's mean power, or until there is one, the newest frame's. */
    public static @Nullable Double signalDbm(DeviceStatus device) {
        DeviceEstimate estimate = device.estimate();
        Double mean = estimate == null ? null : estimate.channel().signalDbm();
        Double rssiDbm = device.reception().rssiDbm();
        if (mean != null || rssiDbm == null) {
            return mean;
        }
        return Signal.powerDbm(
                rssiDbm, Objects.requireNonNullElse(device.reception().snrDb(), Double.NaN));
    }
}
