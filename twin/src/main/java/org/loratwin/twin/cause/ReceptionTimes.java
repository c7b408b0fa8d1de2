package org.loratwin.twin.cause;

import java.util.List;
import org.loratwin.twin.history.GatewayLink;
import org.loratwin.twin.history.MissedRun;

/**
 * When one device was heard, by one gateway or by any.
 *
 * @param silences the longest times in which it was not
 * @param framesPerMs how often it is heard, its longest silence aside
 * @param soleShare the share of those frames that nobody else heard
 */
record ReceptionTimes(
        RemainingLoss device,
        long firstMs,
        long lastMs,
        List<MissedRun> silences,
        double framesPerMs,
        double soleShare) {

    static ReceptionTimes byAny(RemainingLoss device) {
        double frames = (double) device.history().sent() * (1 - device.allLost() / Math.max(1, device.allSent()));
        return of(device, device.history().firstMs(), device.history().lastMs(), device.gaps(), frames, 1);
    }

    static ReceptionTimes by(GatewayLink.State link, RemainingLoss device) {
        double frames = (double) link.frames();
        return of(device, link.firstMs(), link.lastMs(), link.missedRuns(), frames, link.soleFrames() / frames);
    }

    private static ReceptionTimes of(
            RemainingLoss device,
            long firstMs,
            long lastMs,
            List<MissedRun> silences,
            double frames,
            double soleShare) {
        long longestMs = silences.stream().mapToLong(MissedRun::lengthMs).max().orElse(0);
        // A few frames in a row do not show that a link is good.
        double upMs = Math.max((double) (lastMs - firstMs - longestMs), (frames + 2) * device.intervalMs());
        return new ReceptionTimes(device, firstMs, lastMs, silences, Math.max(0, frames - 1) / upMs, soleShare);
    }
}
