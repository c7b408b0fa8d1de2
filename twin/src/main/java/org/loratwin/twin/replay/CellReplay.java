package org.loratwin.twin.replay;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.FrameCounts;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.DevicePrediction;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.site.CellStatus;
import org.loratwin.twin.whatif.Calibration;
import org.loratwin.twin.whatif.DeploymentChange;
import org.loratwin.twin.whatif.WhatIf;

/**
 * One cell of a recording.
 *
 * @param devices all that it ever had, in the order of their IDs
 * @param recent over each device's latest frames, since the cell's load last changed
 * @param today for the cell as it was recorded
 * @param asked after the user's change; today's if there is none
 * @param match for r = 0 to 9
 */
public record CellReplay(
        CellStatus status,
        boolean calibrated,
        String restsOn,
        List<DevicePrediction> devices,
        ObservedLoss allTime,
        ObservedLoss recent,
        Advice today,
        Advice asked,
        List<Match> match) {
    private static final int MOST_NAMED = 10;
    private static final double MOST_OF_THE_LOSS = 0.5;

    /**
     * The loss at one r if frames lasted as long as the recorded ones.
     *
     * @param counted from the gaps that the twin was calibrated on
     * @param ownTraffic from the cell's simulated fading and collisions alone; null with no calibration
     */
    public record Match(
            int r, double counted, double twin, @Nullable Double ownTraffic, double independent) {}

    static CellReplay of(CellStatus status, CellSnapshot snapshot, Calibration twin, @Nullable WhatIf changed) {
        Prediction prediction = twin.prediction();
        int now = snapshot.redundancy();
        int fresh = snapshot.plan().format().newPerFrame();
        double outageShare = (double) status.outageFrames()
                / (double) Math.max(1, status.outageFrames() + status.gaps().expected());
        Advice today = Advice.of(
                new WhatIf(DeploymentChange.NONE, snapshot.plan(), prediction.outcomes(), prediction.remedies()),
                snapshot.target(),
                now,
                twin.calibrated(),
                outageShare);
        GapCounts recent = GapCounts.sum(snapshot.devices().stream()
                .map(device -> GapCounts.of(since(device.frames(), twin.steadySinceMs())))
                .toList());
        return new CellReplay(
                status,
                twin.calibrated(),
                prediction.restsOn(),
                prediction.devices(),
                ObservedLoss.of(status.gaps(), now, fresh, prediction.allTimeChannel()),
                ObservedLoss.of(recent, now, fresh, prediction.channel()),
                today,
                changed == null ? today : Advice.of(changed, snapshot.target(), now, twin.calibrated(), outageShare),
                IntStream.range(0, FrameCounts.REDUNDANCIES)
                        .mapToObj(r -> match(twin, r, fresh))
                        .toList());
    }

    static List<Frame> since(List<Frame> frames, long timeMs) {
        return frames.stream().filter(frame -> frame.timeMs() >= timeMs).toList();
    }

    private static Match match(Calibration twin, int r, int newPerFrame) {
        GapCounts gaps = twin.evidence();
        return new Match(
                r,
                gaps.expected() == 0
                        ? 0
                        : (double) gaps.lost(r, newPerFrame) / (double) (gaps.expected() * newPerFrame),
                twin.recount(r).value(),
                twin.calibrated() ? twin.explained(r) : null,
                Backtest.independent(gaps, r, newPerFrame));
    }

    /** Returns the cell as a heading names it. */
    public String title() {
        int factor = status.cell().spreadingFactor();
        return status.site() + ", " + (factor == 0 ? "SF unknown" : "SF" + factor);
    }

    /** Returns at most that many of the devices that lose anything, the worst first. */
    public List<DevicePrediction> ranked(int most) {
        return devices.stream()
                .filter(device -> device.lossShare() > 0)
                .sorted(Comparator.comparingDouble(DevicePrediction::lossShare).reversed())
                .limit(most)
                .toList();
    }

    /** Returns the fewest devices that cause half of the loss, the worst first, but ten at most. */
    public List<DevicePrediction> worstDevices() {
        List<DevicePrediction> ranked = ranked(MOST_NAMED);
        int count = 0;
        for (double share = 0; count < ranked.size() && share <= MOST_OF_THE_LOSS; count++) {
            share += ranked.get(count).lossShare();
        }
        return ranked.subList(0, count);
    }
}
