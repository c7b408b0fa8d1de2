package org.loratwin.twin.calibration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.calibration.MlrEstimator.Uncertainty;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.evidence.ChannelOccupancy;
import org.loratwin.twin.evidence.FittedDevice;
import org.loratwin.twin.evidence.GapProfile;
import org.loratwin.twin.evidence.RecordedGaps;
import org.loratwin.twin.fit.LinkFit;
import org.loratwin.twin.fit.SimulatedCell;
import org.loratwin.twin.fit.SimulatedLosses;
import org.loratwin.twin.fit.UnexplainedLoss;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.DeviceLoss;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.whatif.Calibration;
import org.loratwin.twin.whatif.CellTraffic;
import org.loratwin.twin.whatif.CoChannelCell;
import org.loratwin.twin.whatif.DeploymentChange;
import org.loratwin.twin.whatif.WhatIf;

/** A cell that has been calibrated: its clocks, powers and unexplained loss are fitted once, and then serve every question. */
final class CellTwin implements Calibration {
    private final CellSnapshot snapshot;
    private final FramePlan plan;
    private final long seed;
    private final long frames;
    private final long trialFrames;
    private final List<CoChannelCell> coChannelToday;
    private final GatewayRemoval removal;
    /** The present devices, and then those that have left. */
    private final List<FittedDevice> devices;

    private final RecordedGaps evidence;
    private final List<GapProfile> recorded;
    private final LinkFit powers;
    private final SimulatedCell cell;
    private final UnexplainedLoss unexplained;
    private final GapProfile explained;
    private final List<GapProfile> todayByDevice;
    private final GapProfile today;
    private final Uncertainty uncertainty;
    private final MlrEstimator estimator;
    private final SimulatedLosses todayLosses;
    private final CodedEstimator coded;

    /** The frames that one simulation lost, and the cell's gaps among them. */
    private record Simulation(SimulatedLosses losses, GapProfile gaps) {}

    CellTwin(
            CellEvidence fitted,
            List<CoChannelCell> coChannelToday,
            GatewayRemoval removal,
            boolean recentOnly,
            long seed) {
        this.coChannelToday = coChannelToday;
        this.removal = removal;
        this.seed = seed;
        snapshot = fitted.snapshot();
        plan = snapshot.plan();
        devices = fitted.presentFirst();
        frames = fitted.framesToSimulate();
        trialFrames = fitted.framesForATrial();
        List<FittedDevice> present = fitted.present();
        ChannelOccupancy load = new ChannelOccupancy(plan, fitted.all(), present);
        RecordedGaps steady = RecordedGaps.choose(load, fitted.all(), present, recentOnly);
        powers = fitted.fitLinks(steady.steadySinceMs(), coChannelToday, seed);
        cell = powers.simulatedCell();
        SimulatedLosses own = cell.losses(DeploymentChange.NONE, coChannelToday, CellTraffic.AS_TODAY, frames, seed);
        explained = GapProfile.pool(own.profiles(), steady.profiles()).smoothed();
        evidence = steady.widened(load, present, recentOnly, explained);
        recorded = evidence.profiles();
        unexplained = UnexplainedLoss.fit(recorded, own, seed);
        todayLosses = unexplained.addedTo(own);
        todayByDevice = todayLosses.profiles();
        coded = new CodedEstimator(present, evidence.gaps(), todayLosses, seed);
        today = pool(todayByDevice);
        GapProfile counted = GapProfile.of(evidence.total());
        uncertainty = Uncertainty.of(
                recorded,
                counted,
                explained,
                evidence.drift(),
                present.stream().filter(device -> device.times().phaseHidden()).count() / (double) present.size());
        estimator = new MlrEstimator(counted, today, uncertainty);
    }

    @Override
    public Prediction prediction() {
        List<Simulation> simulated = simulateEveryR(DeploymentChange.NONE, coChannelToday);
        WhatIf asItIs = withRemedies(estimate(DeploymentChange.NONE, simulated), coChannelToday);
        PredictionBuilder builder =
                new PredictionBuilder(snapshot, evidence.steadySinceMs(), powers, unexplained::lostInBursts);
        for (int device = 0; device < devices.size(); device++) {
            if (device < recorded.size()) {
                builder.addPresent(
                        devices.get(device),
                        device,
                        evidence.gaps().get(device),
                        curve(recorded.get(device), todayByDevice.get(device), simulated));
            } else {
                builder.addGone(devices.get(device), device);
            }
        }
        GapCounts total = evidence.total();
        double explainedLoss = Math.min(
                explained.rate(0),
                ((double) total.lost(0) - unexplained.lostInBursts(total)) / (double) Math.max(1, total.expected()));

        String basis = PredictionBasis.calibrated(snapshot, cell, coChannelToday, total, explainedLoss, powers.known());
        return builder.prediction(asItIs, basis);
    }

    @Override
    public WhatIf whatIf(DeploymentChange change) {
        return whatIf(change, coChannelToday);
    }

    @Override
    public WhatIf whatIf(DeploymentChange change, List<CoChannelCell> coChannelCells) {
        return change.withoutGateway() != null
                ? removal.whatIf(this, change, coChannelCells)
                : withRemedies(estimate(change, simulateEveryR(change, coChannelCells)), coChannelCells);
    }

    @Override
    public List<Outcome> outcomes(DeploymentChange change, List<CoChannelCell> coChannelCells) {
        return estimate(change, simulateEveryR(change, coChannelCells)).outcomes();
    }

    @Override
    public List<DeviceLoss> losses(Map<String, Integer> redundancies) {
        SimulatedCell allocated = cell.sending(redundancies);
        SimulatedLosses simulated =
                allocated.losses(DeploymentChange.NONE, coChannelToday, CellTraffic.AS_TODAY, frames, seed);
        List<GapProfile> withCollisions = unexplained.over(simulated);
        List<GapProfile> withoutCollisions = unexplained.over(simulated.withoutCollisions());
        List<DeviceLoss> losses = new ArrayList<>();
        for (int i = 0; i < recorded.size(); i++) {
            MlrEstimator own =
                    new MlrEstimator(recorded.get(i), todayByDevice.get(i).smoothed(), uncertainty.forOneDevice());
            GapProfile with = withCollisions.get(i).smoothed();
            GapProfile without = withoutCollisions.get(i).smoothed();
            IntToDoubleFunction loss = depth -> own.mlr(with, depth);
            IntToDoubleFunction collisions = depth -> Math.max(0, own.mlr(with, depth) - own.mlr(without, depth));
            int r = allocated.devices().get(i).redundancy();
            losses.add(new DeviceLoss(
                    devices.get(i).id(),
                    r,
                    loss.applyAsDouble(0),
                    collisions.applyAsDouble(0),
                    atRedundancy(plan, r, loss),
                    atRedundancy(plan, r, collisions)));
        }
        return losses;
    }

    @Override
    public CellTraffic traffic() {
        return cell.traffic();
    }

    private WhatIf withRemedies(WhatIf whatIf, List<CoChannelCell> coChannelCells) {
        if (whatIf.allocate(snapshot.target()).targetMet()) {
            return whatIf;
        }
        RemedySearch.Trial trial = (further, r) -> trial(
                whatIf.change().and(further),
                coChannelCells.stream()
                        .map(other -> new CoChannelCell(
                                other.traffic(), other.change().and(further.shared())))
                        .toList(),
                r);
        return new WhatIf(
                whatIf.change(),
                whatIf.plan(),
                whatIf.outcomes(),
                new RemedySearch(whatIf, snapshot.target(), cell, trial).find());
    }

    @Override
    public Rate recount(int r) {
        return estimator.rate(today, r, plan.format().newPerFrame(), true);
    }

    @Override
    public double explained(int r) {
        return atRedundancy(plan, r, explained::rate);
    }

    @Override
    public GapCounts evidence() {
        return evidence.total();
    }

    @Override
    public long steadySinceMs() {
        return evidence.steadySinceMs();
    }

    @Override
    public boolean calibrated() {
        return true;
    }

    /** Reads a loss by depth at the depth that r repeats give, which may lie between two. */
    static double atRedundancy(FramePlan plan, int r, IntToDoubleFunction byDepth) {
        int fresh = plan.format().newPerFrame();
        int depth = Math.min(r / fresh, GapProfile.DEEPEST - 1);
        double deeper = (double) (r % fresh) / fresh;
        return (1 - deeper) * byDepth.applyAsDouble(depth) + deeper * byDepth.applyAsDouble(depth + 1);
    }

    private GapProfile pool(List<GapProfile> byDevice) {
        return GapProfile.pool(byDevice, recorded).smoothed();
    }

    /** One simulation serves every r whose frames last equally long. */
    private List<Simulation> simulateEveryR(DeploymentChange change, List<CoChannelCell> coChannelCells) {
        FramePlan changed = change.applyTo(plan);
        Map<List<Double>, Simulation> byAirtimes = new HashMap<>();
        if (change.equals(DeploymentChange.NONE) && coChannelCells.isEmpty() && coChannelToday.isEmpty()) {
            byAirtimes.put(
                    cell.devices().stream().map(FittedDevice::airtimeMs).toList(), new Simulation(todayLosses, today));
        }
        int rMax = changed.rMax();
        List<Simulation> simulations = new ArrayList<>();
        for (int r = 0; r <= Outcome.lastPredicted(changed); r++) {
            int sent = Math.min(r, rMax);
            List<Double> airtimes = Stream.concat(
                            cell.devices().stream().map(device -> device.airtimeMs(changed, sent)),
                            cell.simulatedOf(coChannelCells, change).stream()
                                    .flatMap(other -> other.sending(sent, seed).stream())
                                    .map(other -> other.sender().airtimeMs()))
                    .toList();
            simulations.add(
                    byAirtimes.computeIfAbsent(airtimes, key -> simulate(change, coChannelCells, sent, frames)));
        }
        return simulations;
    }

    private Simulation simulate(DeploymentChange change, List<CoChannelCell> coChannelCells, int r, long count) {
        SimulatedLosses losses = unexplained.addedTo(cell.losses(change, coChannelCells, r, count, seed));
        return new Simulation(losses, pool(losses.profiles()));
    }

    private IntToDoubleFunction trial(DeploymentChange change, List<CoChannelCell> coChannelCells, int r) {
        GapProfile simulated = simulate(change, coChannelCells, r, trialFrames).gaps();
        return used -> atRedundancy(plan, used, depth -> estimator.mlr(simulated, depth));
    }

    private WhatIf estimate(DeploymentChange change, List<Simulation> simulated) {
        FramePlan changed = change.applyTo(plan);
        return new WhatIf(
                change,
                changed,
                IntStream.range(0, simulated.size())
                        .mapToObj(r -> Outcome.of(
                                changed,
                                r,
                                estimator.rate(
                                        simulated.get(r).gaps(),
                                        r,
                                        plan.format().newPerFrame(),
                                        false)))
                        .map(repeats -> plan.format().newPerFrame() == 1
                                ? coded.addTo(
                                        repeats, simulated.get(repeats.r()).losses())
                                : repeats)
                        .toList(),
                List.of());
    }

    /** Returns one device's MLR by r. Longer frames are taken to hurt it by the same factor as the cell. */
    private IntToDoubleFunction curve(GapProfile counted, GapProfile simulatedToday, List<Simulation> cellByR) {
        GapProfile smooth = simulatedToday.smoothed();
        MlrEstimator own = new MlrEstimator(counted, smooth, uncertainty.forOneDevice());
        return r -> {
            int known = Math.min(r, cellByR.size() - 1);
            double growth = atRedundancy(
                    plan,
                    known,
                    depth -> estimator.mlr(cellByR.get(known).gaps(), depth) / estimator.mlr(today, depth));
            return growth * atRedundancy(plan, r, depth -> own.mlr(smooth, depth));
        };
    }
}
