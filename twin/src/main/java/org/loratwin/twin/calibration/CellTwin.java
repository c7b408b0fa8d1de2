package org.loratwin.twin.calibration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.calibration.MlrEstimator.Doubt;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.evidence.ChannelOccupancy;
import org.loratwin.twin.evidence.FittedDevice;
import org.loratwin.twin.evidence.GapProfile;
import org.loratwin.twin.evidence.PowerReadings;
import org.loratwin.twin.evidence.RecordedGaps;
import org.loratwin.twin.fit.PowerFit;
import org.loratwin.twin.fit.SimulatedCell;
import org.loratwin.twin.fit.SimulatedLosses;
import org.loratwin.twin.fit.UnexplainedLoss;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.simulator.Sender;
import org.loratwin.twin.whatif.Calibration;
import org.loratwin.twin.whatif.CoChannelCell;
import org.loratwin.twin.whatif.DeploymentChange;
import org.loratwin.twin.whatif.WhatIf;

/** A cell that has been calibrated: its clocks, powers and unexplained loss are fitted once, and then serve every question. */
final class CellTwin implements Calibration {
    /** The frames to simulate for one airtime: so many per recorded frame, within bounds. */
    private static final long FRAMES_PER_RECORDED = 20;

    private static final long FEWEST_FRAMES = 60_000;
    private static final long MOST_FRAMES = 450_000;
    /** Fitting powers and trying remedies need less precision. */
    private static final int ROUGH_DIVISOR = 4;

    private final CellSnapshot snapshot;
    private final FramePlan plan;
    private final long seed;
    private final long frames;
    /** The present links, and then those that have left. */
    private final List<FittedDevice> links;

    private final RecordedGaps evidence;
    private final List<GapProfile> recorded;
    private final PowerFit powers;
    private final SimulatedCell simulatedCell;
    private final UnexplainedLoss unexplained;
    private final GapProfile explained;
    private final List<GapProfile> todayByLink;
    private final GapProfile today;
    private final Doubt doubt;
    private final MlrEstimator forecast;

    CellTwin(CellSnapshot snapshot, List<FittedDevice> all, List<FittedDevice> present, boolean recentOnly, long seed) {
        this.snapshot = snapshot;
        this.seed = seed;
        plan = snapshot.plan();
        links = present.size() == all.size()
                ? all
                : Stream.concat(
                                present.stream(),
                                all.stream().filter(link -> !link.device().active()))
                        .toList();
        ChannelOccupancy load = new ChannelOccupancy(plan, all, present);
        RecordedGaps steady = RecordedGaps.choose(load, all, present, recentOnly);
        long kept = present.stream().mapToLong(link -> link.frames().size()).sum();
        frames = Math.min(MOST_FRAMES, Math.max(FEWEST_FRAMES + 4000L * present.size(), FRAMES_PER_RECORDED * kept));
        PowerReadings readings = PowerReadings.of(links, steady.steadySinceMs(), plan.modulation());
        powers = PowerFit.fit(plan, present, readings, frames / ROUGH_DIVISOR, seed);
        simulatedCell = powers.simulatedCell(plan, present);
        SimulatedLosses own =
                simulatedCell.losses(DeploymentChange.NONE, List.of(), SimulatedCell.AS_TODAY, frames, seed);
        explained = GapProfile.pool(own.profiles(), steady.profiles()).smoothed();
        evidence = steady.widened(load, present, recentOnly, explained);
        recorded = evidence.profiles();
        unexplained = UnexplainedLoss.fit(recorded, own, seed);
        todayByLink = unexplained.over(own);
        today = pool(todayByLink);
        GapProfile counted = GapProfile.of(evidence.total());
        doubt = Doubt.of(
                recorded,
                counted,
                explained,
                evidence.drift(),
                present.stream().filter(link -> link.times().phaseHidden()).count() / (double) present.size());
        forecast = new MlrEstimator(counted, today, doubt);
    }

    @Override
    public Prediction prediction() {
        List<GapProfile> simulated = simulateEveryR(DeploymentChange.NONE, List.of());
        WhatIf asItIs = withRemedies(outcomes(DeploymentChange.NONE, simulated), List.of());
        PredictionBuilder findings =
                new PredictionBuilder(snapshot, evidence.steadySinceMs(), powers, unexplained::lostInBursts);
        for (int link = 0; link < links.size(); link++) {
            if (link < recorded.size()) {
                findings.addPresent(
                        links.get(link),
                        link,
                        evidence.gaps().get(link),
                        curve(recorded.get(link), todayByLink.get(link), simulated));
            } else {
                findings.addGone(links.get(link), link);
            }
        }
        GapCounts total = evidence.total();
        double explainedLoss = Math.min(
                explained.rate(0),
                ((double) total.lost(0) - unexplained.lostInBursts(total)) / (double) Math.max(1, total.expected()));

        String restsOn =
                PredictionBasis.calibrated(snapshot, simulatedCell.links(), total, explainedLoss, powers.known());
        return findings.prediction(asItIs, restsOn);
    }

    @Override
    public WhatIf whatIf(DeploymentChange change, List<CoChannelCell> coChannelCells) {
        return withRemedies(outcomes(change, simulateEveryR(change, coChannelCells)), coChannelCells);
    }

    @Override
    public List<Sender> senders(DeploymentChange change, int r, long seed) {
        return simulatedCell.guests(change, r, seed);
    }

    private WhatIf withRemedies(WhatIf whatIf, List<CoChannelCell> coChannelCells) {
        if (whatIf.allocate(snapshot.target()).targetMet()) {
            return whatIf;
        }
        RemedySearch.Trial trial = (further, r) -> trial(
                whatIf.change().and(further),
                coChannelCells.stream()
                        .map(other ->
                                new CoChannelCell(other.cell(), other.change().and(further.shared())))
                        .toList(),
                r);
        return new WhatIf(
                whatIf.change(),
                whatIf.plan(),
                whatIf.outcomes(),
                new RemedySearch(whatIf, snapshot.target(), simulatedCell, trial).find());
    }

    @Override
    public Rate recount(int r) {
        return forecast.rate(today, r, plan.format().newPerFrame(), true);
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

    private GapProfile pool(List<GapProfile> byLink) {
        return GapProfile.pool(byLink, recorded).smoothed();
    }

    /** One simulation serves every r whose frames last equally long. */
    private List<GapProfile> simulateEveryR(DeploymentChange change, List<CoChannelCell> coChannelCells) {
        FramePlan changed = change.applyTo(plan);
        Map<List<Double>, GapProfile> byAirtimes = new HashMap<>();
        if (change.equals(DeploymentChange.NONE)) {
            byAirtimes.put(
                    simulatedCell.links().stream().map(FittedDevice::airtimeMs).toList(), today);
        }
        int rMax = changed.rMax();
        List<GapProfile> profiles = new ArrayList<>();
        for (int r = 0; r <= Outcome.lastPredicted(changed); r++) {
            int sent = Math.min(r, rMax);
            List<Double> airtimes = simulatedCell.links().stream()
                    .map(link -> link.airtimeMs(changed, sent))
                    .toList();
            profiles.add(byAirtimes.computeIfAbsent(airtimes, key -> simulate(change, coChannelCells, sent, frames)));
        }
        return profiles;
    }

    private GapProfile simulate(DeploymentChange change, List<CoChannelCell> coChannelCells, int r, long count) {
        return pool(unexplained.over(simulatedCell.losses(change, coChannelCells, r, count, seed)));
    }

    private IntToDoubleFunction trial(DeploymentChange change, List<CoChannelCell> coChannelCells, int r) {
        GapProfile simulated = simulate(change, coChannelCells, r, Math.max(FEWEST_FRAMES, frames / ROUGH_DIVISOR));
        return used -> atRedundancy(plan, used, depth -> forecast.mlr(simulated, depth));
    }

    private WhatIf outcomes(DeploymentChange change, List<GapProfile> simulated) {
        FramePlan changed = change.applyTo(plan);
        return new WhatIf(
                change,
                changed,
                IntStream.range(0, simulated.size())
                        .mapToObj(r -> Outcome.of(
                                changed,
                                r,
                                forecast.rate(simulated.get(r), r, plan.format().newPerFrame(), false)))
                        .toList(),
                List.of());
    }

    /** Returns one device's MLR by r. Longer frames are taken to hurt it by the same factor as the cell. */
    private IntToDoubleFunction curve(GapProfile counted, GapProfile simulatedToday, List<GapProfile> cellByR) {
        GapProfile smooth = simulatedToday.smoothed();
        MlrEstimator own = new MlrEstimator(counted, smooth, doubt.forOneDevice());
        return r -> {
            int known = Math.min(r, cellByR.size() - 1);
            double growth = atRedundancy(
                    plan, known, depth -> forecast.mlr(cellByR.get(known), depth) / forecast.mlr(today, depth));
            return growth * atRedundancy(plan, r, depth -> own.mlr(smooth, depth));
        };
    }
}
