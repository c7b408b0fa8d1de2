package org.loratwin.twin.calibration;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.estimate.Mlr;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.evidence.ArrayStats;
import org.loratwin.twin.evidence.CellChannels;
import org.loratwin.twin.evidence.CellGateways;
import org.loratwin.twin.evidence.FittedDevice;
import org.loratwin.twin.evidence.PowerReadings;
import org.loratwin.twin.model.CellModel;
import org.loratwin.twin.model.LookupTable;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.DeviceLoss;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.simulator.DownlinkLoad;
import org.loratwin.twin.whatif.Calibration;
import org.loratwin.twin.whatif.CellTraffic;
import org.loratwin.twin.whatif.CoChannelCell;
import org.loratwin.twin.whatif.DeploymentChange;
import org.loratwin.twin.whatif.WhatIf;

/**
 * The paper's model, for a cell that has too few frames to calibrate on.
 *
 * <p>The model gives the frame loss of the cell's own traffic, and the few frames that there are correct it. The lower
 * end of the interval takes losses to be independent; the upper end lets them come in long bursts.
 */
final class PaperEstimate implements Calibration {

    /** The model's frame loss counts for as much as this many frames. Chosen by judgement. */
    private static final double PRIOR_FRAMES = 10;

    /** Hardly any real link loses less. Chosen by judgement. */
    private static final double LEAST_FRAME_LOSS = 0.01;

    /** On a bad link, the chance that a gap goes on for one more frame. Chosen by judgement, for gaps of about 7 frames. */
    private static final double BURST_CONTINUATION = 0.85;

    /** A link that was heard is taken to be this far above the sensitivity at least. Chosen by judgement. */
    private static final double LEAST_MARGIN_DB = 5;

    private static final double RAYLEIGH = 1;

    private final CellEvidence cell;
    private final List<CoChannelCell> coChannelToday;
    private final GatewayRemoval removal;
    private final CellSnapshot snapshot;
    private final FramePlan plan;
    private final List<FittedDevice> all;
    private final List<FittedDevice> present;
    private final GapCounts gaps;
    private final double signalDbm;
    private final double modelToday;

    PaperEstimate(CellEvidence cell, List<CoChannelCell> coChannelToday, GatewayRemoval removal) {
        this.cell = cell;
        this.coChannelToday = coChannelToday;
        this.removal = removal;
        snapshot = cell.snapshot();
        all = cell.all();
        present = cell.present();
        plan = snapshot.plan();
        gaps = GapCounts.sum(present.stream().map(FittedDevice::history).toList());
        // What was received was heard, however insensitive the assumed receiver is.
        double weakestDbm = Receiver.typical(plan.modulation()).sensitivityDbm() + LEAST_MARGIN_DB;
        signalDbm = ArrayStats.median(
                PowerReadings.of(present, CellGateways.POOLED, 0, Long.MIN_VALUE, plan.modulation()).devices().stream()
                        .filter(sample -> sample.count() > 0)
                        .mapToDouble(sample -> Math.max(weakestDbm, sample.meanDbm()))
                        .toArray(),
                Double.NaN);
        modelToday = model(DeploymentChange.NONE, coChannelToday).frameLoss(snapshot.redundancy());
    }

    @Override
    public Prediction prediction() {
        PredictionBuilder builder = new PredictionBuilder(snapshot);
        WhatIf asItIs = whatIf(DeploymentChange.NONE);
        Set<String> staying = present.stream().map(device -> device.id()).collect(Collectors.toSet());
        for (int i = 0; i < all.size(); i++) {
            FittedDevice device = all.get(i);
            if (staying.contains(device.id())) {
                builder.addPresent(
                        device,
                        i,
                        device.history(),
                        r -> asItIs.outcomes()
                                .get(Math.min(r, asItIs.outcomes().size() - 1))
                                .mlr());
            } else {
                builder.addGone(device, i);
            }
        }
        String basis = PredictionBasis.tooLittle(snapshot, present, gaps, !Double.isNaN(signalDbm));
        return builder.prediction(asItIs, basis);
    }

    /** The paper's model has like devices, so all are taken to send the mean r. */
    @Override
    public List<DeviceLoss> losses(Map<String, Integer> redundancies) {
        ToIntFunction<FittedDevice> allocated = device -> redundancies.getOrDefault(device.id(), device.redundancy());
        int meanR =
                (int) Math.round(present.stream().mapToInt(allocated).average().orElse(0));
        CellModel model = model(DeploymentChange.NONE, coChannelToday);
        double loss = model.frameLoss(meanR);
        double alone = model.withSensors(1).frameLoss(meanR);
        IntToDoubleFunction collisions =
                r -> Math.max(0, rate(loss, r).value() - rate(alone, r).value());
        return present.stream()
                .map(device -> {
                    int r = allocated.applyAsInt(device);
                    return new DeviceLoss(
                            device.id(),
                            r,
                            rate(loss, 0).value(),
                            collisions.applyAsDouble(0),
                            rate(loss, r).value(),
                            collisions.applyAsDouble(r));
                })
                .toList();
    }

    @Override
    public CellTraffic traffic() {
        return Double.isNaN(signalDbm)
                ? Twin.outline(cell)
                : cell.withLikeLinks(signalDbm).traffic();
    }

    @Override
    public WhatIf whatIf(DeploymentChange change) {
        return whatIf(change, coChannelToday);
    }

    @Override
    public WhatIf whatIf(DeploymentChange change, List<CoChannelCell> coChannelCells) {
        return change.withoutGateway() != null
                ? removal.whatIf(this, change, coChannelCells)
                : new WhatIf(change, change.applyTo(plan), outcomes(change, coChannelCells), List.of());
    }

    @Override
    public List<Outcome> outcomes(DeploymentChange change, List<CoChannelCell> coChannelCells) {
        CellModel model = model(change, coChannelCells);
        FramePlan changed = model.plan();
        int rMax = changed.rMax();
        double downlinksPerMs = Objects.requireNonNullElse(change.downlinksPerHour(), 0.0) / 3_600_000;
        double downlinkMs =
                DownlinkLoad.commands(List.of(), changed.modulation()).airtimeMs();
        return IntStream.rangeClosed(0, Outcome.lastPredicted(changed))
                .mapToObj(r -> {
                    double loss = model.frameLoss(Math.min(r, rMax));
                    double missed = Math.min(1, downlinksPerMs * (downlinkMs + changed.legalAirtimeMs(r)));
                    return Outcome.of(changed, r, rate(loss + (1 - loss) * missed, r));
                })
                .toList();
    }

    @Override
    public Rate recount(int r) {
        Rate rate = rate(modelToday, r);
        return new Rate(rate.value(), 0, rate.high());
    }

    @Override
    public double explained(int r) {
        return Double.NaN;
    }

    @Override
    public GapCounts evidence() {
        return gaps;
    }

    @Override
    public long steadySinceMs() {
        return Long.MIN_VALUE;
    }

    @Override
    public boolean calibrated() {
        return false;
    }

    private CellModel model(DeploymentChange change, List<CoChannelCell> coChannelCells) {
        int sensors = Objects.requireNonNullElse(change.sensors(), present.size())
                + coChannelCells.stream()
                        .mapToInt(other -> other.sending(0, 0).size())
                        .sum();
        int removed =
                change.withoutChannelHz() != null && cell.channels().numberOf(change.withoutChannelHz()) >= 0 ? 1 : 0;
        int channels = Objects.requireNonNullElse(
                change.channels(), Math.max(CellChannels.ASSUMED, FittedDevice.channelCount(present)) - removed);
        return LookupTable.of(change.applyTo(plan), channels, RAYLEIGH, snapshot.target())
                .model(signalDbm + change.gainDb(), sensors);
    }

    private Rate rate(double modelLoss, int r) {
        // A device's first frame is always received, so it is no evidence.
        GapCounts sample = new GapCounts(Math.max(0, gaps.received() - present.size()), gaps.gaps());
        Rate counted = Mlr.counted(sample, 0);
        double today = ((double) sample.lost(0) + PRIOR_FRAMES * Math.max(LEAST_FRAME_LOSS, modelToday))
                / ((double) sample.expected() + PRIOR_FRAMES);
        DoubleUnaryOperator changed = loss -> ArrayStats.clamp(
                1 - (1 - loss) * (1 - modelLoss) / Math.max(1e-6, 1 - modelToday),
                loss * modelLoss / Math.max(modelLoss, Math.max(1e-6, modelToday)),
                1);
        double loss = changed.applyAsDouble(today);
        double least = changed.applyAsDouble(Math.min(today, counted.low()));
        double most = changed.applyAsDouble(Math.max(today, counted.high()));
        double recounted = Mlr.counted(sample, r, plan.format().newPerFrame()).value();
        double value =
                Math.max(Math.min(loss, recounted), CellTwin.atRedundancy(plan, r, depth -> Math.pow(loss, depth + 1)));
        return new Rate(
                value,
                CellTwin.atRedundancy(plan, r, depth -> Math.pow(least, depth + 1)),
                Math.max(
                        value,
                        CellTwin.atRedundancy(
                                plan, r, depth -> most * Math.pow(Math.max(most, BURST_CONTINUATION), depth))));
    }
}
