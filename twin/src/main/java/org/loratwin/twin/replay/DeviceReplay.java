package org.loratwin.twin.replay;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.FrameCounts;
import org.loratwin.twin.predict.ChannelEstimate;
import org.loratwin.twin.predict.DevicePrediction;
import org.loratwin.twin.predict.DeviceSnapshot;

/**
 * One device of a recording. Its gaps are those of all the cells that it was in.
 *
 * @param spreadingFactor of the cell in which it sent most, which the twin's findings are from; 0 if unknown
 * @param rMax the largest legal r in that cell
 * @param finding null for a device beyond the most that the twin takes of one cell
 */
public record DeviceReplay(
        DeviceStatus status,
        int spreadingFactor,
        int rMax,
        ObservedLoss allTime,
        ObservedLoss recent,
        @Nullable DevicePrediction finding,
        List<Long> lostMeasurementsCoded) {
    /** By the share of measurements lost, and then of frames, outages included. */
    static final Comparator<DeviceReplay> WORST_FIRST = Comparator.<DeviceReplay>comparingDouble(
                    device -> -device.lostShare(device.status.redundancy()))
            .thenComparingDouble(device -> -device.lostShare(0))
            .thenComparing(device -> device.status.device().id());

    /** A device's time in one cell. */
    record Stay(
            CellId cell,
            int newPerFrame,
            int rMax,
            long steadySinceMs,
            DeviceSnapshot device,
            DevicePrediction finding) {
        List<Frame> recent() {
            return CellReplay.since(device.frames(), steadySinceMs);
        }

        GapCounts gaps() {
            return GapCounts.sum(device.epochs());
        }
    }

    static DeviceReplay of(DeviceStatus status, List<Stay> stays, List<Long> lostMeasurementsCoded) {
        if (stays.isEmpty()) {
            ObservedLoss none = ObservedLoss.of(GapCounts.NONE, status.redundancy(), 1, ChannelEstimate.UNKNOWN);
            return new DeviceReplay(status, status.spreadingFactor(), 0, none, none, null, lostMeasurementsCoded);
        }
        Stay usual = stays.size() == 1
                ? stays.get(0)
                : Collections.max(
                        stays, Comparator.comparingLong(stay -> stay.gaps().expected()));
        List<Frame> latest = stays.size() == 1
                ? usual.recent()
                : stays.stream()
                        .flatMap(stay -> stay.recent().stream())
                        .sorted(Comparator.comparingLong(Frame::timeMs).reversed())
                        .limit(DeviceSnapshot.MAX_FRAMES)
                        .toList();
        GapCounts gaps = GapCounts.sum(stays.stream().map(Stay::gaps).toList());
        return new DeviceReplay(
                status,
                usual.cell.spreadingFactor(),
                usual.rMax,
                ObservedLoss.of(gaps, status.redundancy(), usual.newPerFrame, usual.finding.allTimeChannel()),
                ObservedLoss.of(GapCounts.of(latest), status.redundancy(), usual.newPerFrame, usual.finding.channel()),
                usual.finding,
                lostMeasurementsCoded);
    }

    /** Returns the share of measurements that its gaps lose at that r, outages included. */
    public double lostShare(int r) {
        FrameCounts counts = status.counts();
        return (double) counts.lostMeasurements().get(Math.min(r, FrameCounts.REDUNDANCIES - 1))
                / (double) Math.max(1, counts.expected());
    }

    /** Returns the frames lost in outages; null for a device that the twin did not take. */
    public @Nullable Long outageFrames() {
        return finding == null
                ? null
                : Math.max(
                        0,
                        status.counts().lostMeasurements().get(0)
                                - allTime.gaps().lost(0));
    }
}
