package org.loratwin.twin.calibration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.calibration.Forecast.Doubt;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.simulator.Sender;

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
    private final List<Link> links;

    private final Evidence evidence;
    private final List<GapProfile> recorded;
    private final PowerFit powers;
    private final Replica replica;
    private final Unexplained unexplained;
    private final GapProfile explained;
    private final List<GapProfile> todayByLink;
    private final GapProfile today;
    private final Doubt doubt;
    private final Forecast forecast;

    CellTwin(CellSnapshot snapshot, List<Link> all, List<Link> present, boolean live, long seed) {
        this.snapshot = snapshot;
        this.seed = seed;
        plan = snapshot.plan();
        links = present.size() == all.size()
                ? all
                : Stream.concat(
                                present.stream(),
                                all.stream().filter(link -> !link.device().active()))
                        .toList();
        Load load = new Load(plan, all, present);
        Evidence steady = Evidence.choose(load, all, present, live);
        long kept = present.stream().mapToLong(link -> link.frames().size()).sum();
        frames = Math.min(MOST_FRAMES, Math.max(FEWEST_FRAMES + 4000L * present.size(), FRAMES_PER_RECORDED * kept));
        Readings readings = Readings.of(links, steady.steadySinceMs(), plan.modulation());
        powers = PowerFit.fit(plan, present, readings, frames / ROUGH_DIVISOR, seed);
        replica = powers.replica(plan, present);
        Losses own = replica.losses(Change.NONE, List.of(), Replica.AS_TODAY, frames, seed);
        explained = GapProfile.pool(own.profiles(), steady.profiles()).smoothed();
        evidence = steady.widened(load, present, live, explained);
        recorded = evidence.profiles();
        unexplained = Unexplained.fit(recorded, own, seed);
        todayByLink = unexplained.over(own);
        today = pool(todayByLink);
        GapProfile counted = GapProfile.of(evidence.total());
        doubt = Doubt.of(
                recorded,
                counted,
                explained,
                evidence.drift(),
                present.stream().filter(link -> link.times().phaseHidden()).count() / (double) present.size());
        forecast = new Forecast(counted, today, doubt);
    }

    @Override
    public Prediction prediction() {
        List<GapProfile> simulated = simulateEveryR(Change.NONE, List.of());
        WhatIf asItIs = withRemedies(outcomes(Change.NONE, simulated), List.of());
        Findings findings = new Findings(snapshot, evidence.steadySinceMs(), powers, unexplained::lostInBursts);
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

        String restsOn = Grounds.calibrated(snapshot, replica.links(), total, explainedLoss, powers.known());
        return findings.prediction(asItIs, restsOn);
    }

    @Override
    public WhatIf whatIf(Change change, List<Company> company) {
        return withRemedies(outcomes(change, simulateEveryR(change, company)), company);
    }

    @Override
    public List<Sender> senders(Change change, int r, long seed) {
        return replica.guests(change, r, seed);
    }

    private WhatIf withRemedies(WhatIf whatIf, List<Company> company) {
        if (whatIf.allocate(snapshot.target()).targetMet()) {
            return whatIf;
        }
        Remedies.Trial trial = (further, r) -> trial(
                whatIf.change().and(further),
                company.stream()
                        .map(other -> new Company(other.cell(), other.change().and(further.shared())))
                        .toList(),
                r);
        return new WhatIf(
                whatIf.change(),
                whatIf.plan(),
                whatIf.outcomes(),
                new Remedies(whatIf, snapshot.target(), replica, trial).find());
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
    private List<GapProfile> simulateEveryR(Change change, List<Company> company) {
        FramePlan changed = change.applyTo(plan);
        Map<List<Double>, GapProfile> byAirtimes = new HashMap<>();
        if (change.equals(Change.NONE)) {
            byAirtimes.put(replica.links().stream().map(Link::airtimeMs).toList(), today);
        }
        int rMax = changed.rMax();
        List<GapProfile> profiles = new ArrayList<>();
        for (int r = 0; r <= Outcome.lastPredicted(changed); r++) {
            int sent = Math.min(r, rMax);
            List<Double> airtimes = replica.links().stream()
                    .map(link -> link.airtimeMs(changed, sent))
                    .toList();
            profiles.add(byAirtimes.computeIfAbsent(airtimes, key -> simulate(change, company, sent, frames)));
        }
        return profiles;
    }

    private GapProfile simulate(Change change, List<Company> company, int r, long count) {
        return pool(unexplained.over(replica.losses(change, company, r, count, seed)));
    }

    private IntToDoubleFunction trial(Change change, List<Company> company, int r) {
        GapProfile simulated = simulate(change, company, r, Math.max(FEWEST_FRAMES, frames / ROUGH_DIVISOR));
        return used -> atRedundancy(plan, used, depth -> forecast.mlr(simulated, depth));
    }

    private WhatIf outcomes(Change change, List<GapProfile> simulated) {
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
        Forecast own = new Forecast(counted, smooth, doubt.forOneDevice());
        return r -> {
            int known = Math.min(r, cellByR.size() - 1);
            double growth = atRedundancy(
                    plan, known, depth -> forecast.mlr(cellByR.get(known), depth) / forecast.mlr(today, depth));
            return growth * atRedundancy(plan, r, depth -> own.mlr(smooth, depth));
        };
    }
}
