package org.loratwin.twin.calibration;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.evidence.FittedDevice;
import org.loratwin.twin.evidence.GapProfile;
import org.loratwin.twin.evidence.RecordedGaps;
import org.loratwin.twin.evidence.TrafficProfile;
import org.loratwin.twin.fit.ChannelStatistics;
import org.loratwin.twin.fit.LinkFit;
import org.loratwin.twin.fit.LossBreakdown;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.ChannelEstimate;
import org.loratwin.twin.predict.DevicePrediction;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.whatif.WhatIf;

/** Collects what was found out about each device, and makes a prediction of it. */
final class PredictionBuilder {

    /** With fewer lost measurements than this, predicted losses rank the devices better than counted ones. Chosen by judgement. */
    private static final int FEWEST_LOST = 20;

    private final CellSnapshot snapshot;
    private final long steadySinceMs;
    private final ChannelStatistics recent;
    private final ChannelStatistics allTime;
    private final ToDoubleFunction<GapCounts> lostInBursts;
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    private record Entry(
            ChannelEstimate recent,
            ChannelEstimate allTime,
            double lost,
            double predictedLost,
            @Nullable Integer needed) {}

    /** Starts with no device, for a cell that is not calibrated. */
    PredictionBuilder(CellSnapshot snapshot) {
        this(snapshot, Long.MIN_VALUE, null, gaps -> 0);
    }

    /** Starts with no device. The recent window begins no earlier than that time, when the load last changed. */
    PredictionBuilder(
            CellSnapshot snapshot,
            long steadySinceMs,
            @Nullable LinkFit powers,
            ToDoubleFunction<GapCounts> lostInBursts) {
        this.snapshot = snapshot;
        this.steadySinceMs = steadySinceMs;
        this.lostInBursts = lostInBursts;
        recent = new ChannelStatistics(snapshot, powers);
        allTime = new ChannelStatistics(snapshot, powers == null ? null : powers.overAllTime());
    }

    /** Adds a device that the prediction is for, by its number in the fit and its predicted MLR at each r. */
    void addPresent(FittedDevice device, int number, GapCounts evidence, IntToDoubleFunction mlr) {
        int r = snapshot.redundancy();
        add(
                device,
                number,
                true,
                (double) evidence.lost(r, snapshot.plan().format().newPerFrame()),
                (double) evidence.expected() * mlr.applyAsDouble(r),
                needed(mlr));
    }

    /** Adds a device that has left the cell. It has no share in today's loss, and its own gaps say what it needed. */
    void addGone(FittedDevice device, int number) {
        GapProfile smooth = GapProfile.of(device.history()).smoothed();
        add(device, number, false, 0, 0, needed(r -> CellTwin.atRedundancy(snapshot.plan(), r, smooth::rate)));
    }

    private void add(
            FittedDevice device,
            int number,
            boolean present,
            double lost,
            double predictedLost,
            @Nullable Integer needed) {
        List<Frame> frames = RecordedGaps.framesSince(device, steadySinceMs);
        GapCounts latest = GapCounts.of(frames);
        GapCounts history = device.history();
        LossBreakdown now = recent.split(number, latest, lostInBursts.applyAsDouble(latest));
        LossBreakdown ever = allTime.split(number, history, lostInBursts.applyAsDouble(history));
        if (ever != null && frames.size() < 0.9 * device.frames().size()) {
            ever = ever.underOtherLoad(now == null ? 0 : now.inBursts() / now.sent());
        }
        TrafficProfile traffic = TrafficProfile.recent(device, frames, snapshot);
        entries.put(
                device.id(),
                new Entry(
                        recent.add(number, traffic, latest, now, present),
                        allTime.add(number, TrafficProfile.allTime(device, traffic, snapshot), history, ever, true),
                        lost,
                        predictedLost,
                        needed));
    }

    /** Returns the prediction, once every device of the snapshot is added. */
    Prediction prediction(WhatIf today, String basis) {
        ToDoubleFunction<Entry> loss = sum(Entry::lost) >= FEWEST_LOST ? Entry::lost : Entry::predictedLost;
        // Where nothing was lost, no device has a share.
        double total = sum(Entry::lost) == 0 ? Double.POSITIVE_INFINITY : sum(loss);
        List<DevicePrediction> devices = snapshot.devices().stream()
                .map(device -> {
                    Entry entry = requireNonNull(entries.get(device.id()));
                    return new DevicePrediction(
                            device.id(),
                            device.name(),
                            entry.recent,
                            entry.allTime,
                            loss.applyAsDouble(entry) / total,
                            entry.needed);
                })
                .toList();
        return new Prediction(today.outcomes(), basis, today.remedies(), recent.cell(), allTime.cell(), devices);
    }

    private double sum(ToDoubleFunction<Entry> value) {
        return entries.values().stream().mapToDouble(value).sum();
    }

    private @Nullable Integer needed(IntToDoubleFunction mlr) {
        for (int r = 0; r < Frame.LONGEST_GAP; r++) {
            if (mlr.applyAsDouble(r) <= snapshot.target()) {
                return r;
            }
        }
        return null;
    }
}
