package org.loratwin.app.response;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.app.readmodel.DeviceSummary;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.device.RollOut;
import org.loratwin.twin.frame.Device;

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
            int framesWaited,
            int downlinksInLastDay,
            @Nullable String lastDownlink) {
        static @Nullable Setting of(@Nullable RollOut rollOut, long nowMs) {
            if (rollOut == null || !rollOut.wanted()) {
                return null;
            }
            List<Long> sentMs = rollOut.sentMs();
            return new Setting(
                    rollOut.assignment().decisionId(),
                    rollOut.assignment().redundancy(),
                    TerminalText.label(rollOut.phase()),
                    rollOut.attempts(),
                    rollOut.framesSinceAttempt(),
                    rollOut.sentInLastDay(nowMs),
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
                DeviceSummary.frameLoss(status),
                DeviceSummary.signalDbm(status),
                status.strip(),
                Setting.of(status.rollOut(), nowMs));
    }
}
