package org.loratwin.twin.calibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.evidence.CellGateways;
import org.loratwin.twin.evidence.FittedDevice;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.GatewayReception;
import org.loratwin.twin.frame.Repeats;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.DeviceSnapshot;
import org.loratwin.twin.predict.LifetimeSums;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.predict.Remedy;
import org.loratwin.twin.whatif.Calibration;
import org.loratwin.twin.whatif.CoChannelCell;
import org.loratwin.twin.whatif.DeploymentChange;
import org.loratwin.twin.whatif.WhatIf;

/**
 * Answers what a cell would lose without one gateway.
 *
 * <p>The other gateways would have heard just what they did, so the latest frames say exactly which would have been
 * lost, whatever the reason that the others missed them. The twin is calibrated to those frames with and without the
 * gateway, and the difference is added to the prediction. Gaps that grow as long as an outage count as loss here, as do
 * devices that nobody else hears.
 *
 * @param calibrate gives the twin of another snapshot of the cell
 */
record GatewayRemoval(CellEvidence cell, Function<CellSnapshot, Calibration> calibrate) {
    private static final int EPOCH_FRAMES = 64;

    /** Returns what a change that takes a gateway away would do to the cell of that twin. */
    WhatIf whatIf(Calibration twin, DeploymentChange change, List<CoChannelCell> coChannelCells) {
        String gatewayId = requireNonNull(change.withoutGateway());
        DeploymentChange rest = change.withoutGateway(null);
        CellSnapshot snapshot = cell.snapshot();
        if (!CellGateways.framesByGateway(snapshot.devices()).containsKey(gatewayId)) {
            WhatIf same = twin.whatIf(rest, coChannelCells);
            return new WhatIf(change, same.plan(), same.outcomes(), same.remedies());
        }
        Set<String> present = cell.present().stream().map(FittedDevice::id).collect(Collectors.toSet());
        List<Long> silences = new ArrayList<>();
        CellSnapshot without = snapshot(device ->
                without(gatewayId, device.frames(), present.contains(device.id()) ? silences::add : frames -> {}));
        List<Outcome> kept = twin.outcomes(rest, coChannelCells);
        List<Outcome> before = cell.all().stream().anyMatch(FittedDevice::olderThanFrames)
                ? calibrate.apply(snapshot(DeviceSnapshot::frames)).outcomes(rest, coChannelCells)
                : kept;
        List<Outcome> after =
                without.devices().isEmpty() ? before : calibrate.apply(without).outcomes(rest, coChannelCells);
        FramePlan plan = rest.applyTo(snapshot.plan());
        List<Outcome> outcomes = IntStream.range(0, kept.size())
                .mapToObj(r -> {
                    double silent = without.devices().isEmpty() ? 1 : silentShare(silences, r);
                    ToDoubleFunction<ToDoubleFunction<Outcome>> loss = figure -> {
                        double more =
                                Math.max(0, figure.applyAsDouble(after.get(r)) - figure.applyAsDouble(before.get(r)));
                        return silent + (1 - silent) * Math.min(1, figure.applyAsDouble(kept.get(r)) + more);
                    };
                    double mlr = loss.applyAsDouble(Outcome::mlr);
                    return Outcome.of(
                            plan,
                            r,
                            new Rate(
                                    mlr,
                                    Math.min(mlr, loss.applyAsDouble(Outcome::mlrLow)),
                                    Math.max(mlr, loss.applyAsDouble(Outcome::mlrHigh))));
                })
                .toList();
        WhatIf removed = new WhatIf(change, plan, outcomes, List.of());
        Allocation withIt = new WhatIf(rest, plan, kept, List.of()).allocate(snapshot.target());
        return removed.allocate(snapshot.target()).targetMet()
                ? removed
                : new WhatIf(
                        change,
                        plan,
                        outcomes,
                        List.of(new Remedy(
                                "keep gateway " + gatewayId,
                                withIt.rTilde(),
                                kept.get(withIt.rTilde()).mlr(),
                                withIt.targetMet())));
    }

    private double silentShare(List<Long> silences, int r) {
        int fresh = cell.snapshot().plan().format().newPerFrame();
        long expected = cell.present().stream()
                .mapToLong(device -> GapCounts.of(device.frames()).expected())
                .sum();
        return (double) silences.stream()
                        .mapToLong(frames -> Repeats.lostInGap(frames, r, fresh))
                        .sum()
                / (double) Math.max(1, fresh * expected);
    }

    /** Returns a snapshot whose devices have those frames, and no past before them. */
    private CellSnapshot snapshot(Function<DeviceSnapshot, List<Frame>> framesOf) {
        CellSnapshot whole = cell.snapshot();
        List<DeviceSnapshot> devices = new ArrayList<>();
        for (DeviceSnapshot device : whole.devices()) {
            List<Frame> frames = framesOf.apply(device);
            List<GapCounts> epochs = IntStream.iterate(0, from -> from < frames.size(), from -> from + EPOCH_FRAMES)
                    .mapToObj(from -> GapCounts.of(frames.subList(from, Math.min(frames.size(), from + EPOCH_FRAMES))))
                    .toList();
            if (!frames.isEmpty()) {
                devices.add(new DeviceSnapshot(
                        device.id(),
                        device.name(),
                        device.active(),
                        frames,
                        epochs,
                        LifetimeSums.of(LifetimeSums.NONE, frames)));
            }
        }
        return new CellSnapshot(whole.plan(), whole.modulationKnown(), whole.redundancy(), whole.target(), devices);
    }

    /** Returns the frames that others heard. It reports the length of each stretch of lost frames that is no gap among them. */
    private static List<Frame> without(String gatewayId, List<Frame> frames, LongConsumer silence) {
        List<Frame> kept = new ArrayList<>();
        long lost = 0;
        boolean outage = false;
        boolean sessionStart = false;
        for (Frame frame : frames) {
            lost += frame.outage() ? 0 : frame.missed();
            outage |= frame.outage();
            sessionStart |= frame.sessionStart();
            List<GatewayReception> others = frame.heardBy().stream()
                    .filter(heard -> !heard.gatewayId().equals(gatewayId))
                    .toList();
            int gateways = frame.gateways() - frame.heardBy().size() + others.size();
            if (gateways <= 0 && others.size() < frame.heardBy().size()) {
                lost++;
                continue;
            }
            outage |= lost > Frame.LONGEST_GAP;
            if (outage) {
                silence.accept(lost);
            }
            GatewayReception best = others.size() == frame.heardBy().size()
                    ? new GatewayReception("", frame.rssiDbm(), frame.snrDb())
                    : others.isEmpty() ? new GatewayReception("", Float.NaN, Float.NaN) : others.get(0);
            kept.add(new Frame(
                    frame.counter(),
                    frame.timeMs(),
                    lost,
                    sessionStart,
                    outage,
                    frame.payloadBytes(),
                    frame.redundancy(),
                    frame.frequencyHz(),
                    best.rssiDbm(),
                    best.snrDb(),
                    gateways,
                    others,
                    frame.codedLost()));
            lost = 0;
            outage = false;
            sessionStart = false;
        }
        silence.accept(lost);
        return kept;
    }
}
