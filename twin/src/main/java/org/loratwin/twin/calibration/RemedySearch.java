package org.loratwin.twin.calibration;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.allocation.FrameFormat;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.allocation.Limit;
import org.loratwin.twin.allocation.Limits;
import org.loratwin.twin.evidence.ArrayStats;
import org.loratwin.twin.evidence.FittedDevice;
import org.loratwin.twin.fit.SimulatedCell;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.predict.Remedy;
import org.loratwin.twin.whatif.DeploymentChange;
import org.loratwin.twin.whatif.WhatIf;

/**
 * Looks for the smallest change that meets a target which no legal r does.
 *
 * <p>Each kind of change has a list of sizes. The largest is tried first, and the smaller ones only if it meets the
 * target, so the number of simulations has a small bound. Kinds stand in the order of what they cost an operator:
 * jitter is free, and a longer period gives up measurements. If none is enough alone, the cheap ones are combined.
 */
final class RemedySearch {

    // The sizes that are tried are round figures that an operator would choose.
    private static final double[] JITTER_SHARES = {1 / 60.0, 1 / 30.0, 1 / 12.0, 1 / 6.0, 1 / 3.0, 1 / 2.0, 1};
    private static final int[] CHANNELS = {2, 3, 4, 5, 6, 8};
    private static final int MOST_REPEATS = Frame.LONGEST_GAP / 2;
    private static final double[] PERIOD_FACTORS = {1.25, 1.5, 2, 3, 4, 6, 10};
    private static final double[] SENSOR_SHARES = {0.9, 0.75, 0.5, 1 / 3.0, 0.25};
    /** Europe's limit for the usual channels, as EIRP. */
    private static final double HIGHEST_POWER_DBM = 16;

    /** A change that misses the target is worth naming if it leaves at most this share of the loss. Chosen by judgement. */
    private static final double HELPS = 0.7;

    /** A trial is rough, so it must clear the target by a little. Chosen by judgement. */
    private static final double MARGIN = 0.9;

    private final DeploymentChange base;
    private final FramePlan plan;
    private final double target;
    private final double bestToday;
    private final SimulatedCell cell;
    private final Trial trial;

    /** Simulates a change with frames that repeat r measurements, and returns the MLR by the repeats that are used. */
    interface Trial {
        IntToDoubleFunction run(DeploymentChange change, int r);
    }

    private record Candidate(DeploymentChange change, String instruction) {
        Candidate after(Candidate earlier) {
            return new Candidate(earlier.change.and(change), earlier.instruction + " and " + instruction);
        }
    }

    RemedySearch(WhatIf today, double target, SimulatedCell cell, Trial trial) {
        base = today.change();
        plan = today.plan();
        this.target = target;
        this.cell = cell;
        this.trial = trial;
        bestToday = today.outcomes().get(today.allocate(target).rStar()).mlr();
    }

    /** Returns those that meet the target, the smallest first, and then those that only help, the best first. */
    List<Remedy> find() {
        List<Remedy> found = new ArrayList<>();
        Stream.of(jitter(), poorChannel(), channels())
                .forEach(sizes -> smallestEnough(sizes).ifPresent(found::add));
        moreRepeats().ifPresent(found::add);
        Stream.of(power(), spreadingFactors(-1), spreadingFactors(1), periods(), sensors())
                .forEach(sizes -> smallestEnough(sizes).ifPresent(found::add));
        smallerMeasurements().ifPresent(found::add);
        if (found.stream().noneMatch(Remedy::targetMet) && found.stream().anyMatch(this::helps)) {
            combined().ifPresent(found::add);
        }
        return Stream.concat(
                        found.stream().filter(Remedy::targetMet),
                        found.stream()
                                .filter(remedy -> !remedy.targetMet() && helps(remedy))
                                .sorted(Comparator.comparingDouble(Remedy::mlr)))
                .toList();
    }

    private boolean helps(Remedy remedy) {
        return remedy.mlr() <= HELPS * bestToday;
    }

    private Optional<Remedy> combined() {
        Candidate taken = null;
        for (List<Candidate> sizes : List.of(jitter(), channels(), periods())) {
            Candidate earlier = taken;
            List<Candidate> combined = earlier == null
                    ? sizes
                    : sizes.stream().map(candidate -> candidate.after(earlier)).toList();
            Optional<Remedy> remedy = earlier == null
                    ? Optional.empty()
                    : smallestEnough(combined).filter(Remedy::targetMet);
            if (remedy.isPresent()) {
                return remedy;
            }
            taken = combined.isEmpty() ? taken : combined.get(combined.size() - 1);
        }
        return Optional.empty();
    }

    /** Returns the smallest of those changes that meets the target, or else the largest. */
    private Optional<Remedy> smallestEnough(List<Candidate> sizes) {
        if (sizes.isEmpty()) {
            return Optional.empty();
        }
        int meets = sizes.size() - 1;
        Remedy best = attempt(sizes.get(meets));
        for (int misses = -1; best.targetMet() && meets - misses > 1; ) {
            int middle = (meets + misses) / 2;
            Remedy remedy = attempt(sizes.get(middle));
            if (remedy.targetMet()) {
                best = remedy;
                meets = middle;
            } else {
                misses = middle;
            }
        }
        return Optional.of(best);
    }

    private Remedy attempt(Candidate candidate) {
        int rMax = candidate.change.applyTo(plan).rMax();
        IntToDoubleFunction mlr = trial.run(candidate.change, rMax);
        int r = fewestRepeats(mlr, rMax);
        return new Remedy(candidate.instruction, r, mlr.applyAsDouble(r), meets(mlr.applyAsDouble(r)));
    }

    private boolean meets(double mlr) {
        return mlr <= MARGIN * target;
    }

    private int fewestRepeats(IntToDoubleFunction mlr, int most) {
        return IntStream.range(0, most)
                .filter(r -> meets(mlr.applyAsDouble(r)))
                .findFirst()
                .orElse(most);
    }

    /** Memory and delay are the operator's own limits, unlike the region's. */
    private Optional<Remedy> moreRepeats() {
        int most = new FramePlan(
                        plan.modulation(),
                        plan.format(),
                        plan.periodSeconds(),
                        anyDepth(MOST_REPEATS),
                        plan.transmitter())
                .rMax();
        if (most <= plan.rMax()) {
            return Optional.empty();
        }
        // The longest frames overstate the collisions, so the r that they call for is tried again at its own airtime.
        int enough = Math.max(plan.rMax() + 1, fewestRepeats(trial.run(DeploymentChange.NONE, most), most));
        IntToDoubleFunction mlr = trial.run(DeploymentChange.NONE, enough);
        int r = Math.max(plan.rMax() + 1, fewestRepeats(mlr, enough));
        String instruction = plan.bindingLimit() == Limit.DELAY
                ? "accept measurements that are " + NumberText.count(r, "frame") + " late"
                : keep(r);
        return Optional.of(new Remedy(instruction, r, mlr.applyAsDouble(r), meets(mlr.applyAsDouble(r))));
    }

    /** Where the frame can grow no further, more repeats fit it only if each is smaller. */
    private Optional<Remedy> smallerMeasurements() {
        FrameFormat format = plan.format();
        Limits limits = plan.limits();
        FramePlan bytewise = new FramePlan(
                plan.modulation(),
                new FrameFormat(format.overheadBytes(), format.fixedBytes(), 1, 1),
                plan.periodSeconds(),
                anyDepth(limits.maxPayloadBytes()),
                plan.transmitter());
        int room = bytewise.rMax() + 1;
        double inTime = format.newPerFrame() * Math.floor(limits.maxDelaySeconds() / plan.periodSeconds());
        int most = (int) Math.min(inTime, Math.min(MOST_REPEATS, room - format.newPerFrame()));
        int memory = limits.memory();
        if (plan.rMax() >= Math.min(memory, most)) {
            return Optional.empty();
        }
        // The first frame that is too long stands in for the longest legal one.
        IntToDoubleFunction mlr = trial.run(DeploymentChange.NONE, plan.rMax() + 1);
        int r = Math.max(
                plan.rMax() + 1, meets(mlr.applyAsDouble(most)) ? fewestRepeats(mlr, most) : Math.min(memory, most));
        String instruction = "shrink a measurement from " + format.measurementBytes() + " to "
                + NumberText.count(room / (format.newPerFrame() + r), "byte") + (r > memory ? " and " + keep(r) : "");
        return Optional.of(new Remedy(instruction, r, mlr.applyAsDouble(r), meets(mlr.applyAsDouble(r))));
    }

    /** Returns the region's limits alone, with that memory. */
    private Limits anyDepth(int memory) {
        Limits limits = plan.limits();
        return new Limits(
                memory, Double.POSITIVE_INFINITY, limits.dutyCycle(), limits.maxPayloadBytes(), limits.dwellMs());
    }

    private static String keep(int r) {
        return "let the sensors keep " + NumberText.count(r, "past measurement");
    }

    /** Nothing that spreads the load can help a device that is alone. */
    private boolean alone() {
        return sensorsToday() == 1;
    }

    private int sensorsToday() {
        return Objects.requireNonNullElse(base.sensors(), cell.devices().size());
    }

    private List<Candidate> jitter() {
        double today = base.jitterSeconds() != null
                ? base.jitterSeconds()
                : ArrayStats.median(
                        cell.devices().stream()
                                .mapToDouble(device -> device.times().spreadSeconds())
                                .toArray(),
                        0);
        return Arrays.stream(JITTER_SHARES)
                .map(share -> round(share * plan.periodSeconds()))
                .filter(seconds -> !alone() && seconds > 1.25 * today)
                .mapToObj(seconds -> new Candidate(
                        DeploymentChange.NONE.withJitter(seconds),
                        "give each frame up to " + NumberText.significant(seconds) + " s of jitter"))
                .toList();
    }

    private List<Candidate> poorChannel() {
        return cell.air().poorChannelsHz().stream()
                .limit(base.withoutChannelHz() == null && base.channels() == null ? 1 : 0)
                .map(hz -> new Candidate(
                        DeploymentChange.NONE.withoutChannel(hz),
                        "stop using the channel " + DeploymentChange.channelName(hz)))
                .toList();
    }

    private List<Candidate> channels() {
        int today = Objects.requireNonNullElse(
                base.channels(),
                FittedDevice.channelCount(cell.devices()) - (cell.air().removed(base) < 0 ? 0 : 1));
        return Arrays.stream(CHANNELS)
                .filter(count -> !alone() && count > today)
                .mapToObj(count -> new Candidate(
                        DeploymentChange.NONE.withChannels(count), "use " + count + " channels instead of " + today))
                .toList();
    }

    private List<Candidate> power() {
        double moreDb = HIGHEST_POWER_DBM - DeploymentChange.USUAL_POWER_DBM - base.gainDb();
        return moreDb <= 0
                ? List.of()
                : List.of(new Candidate(
                        DeploymentChange.NONE.withPower(HIGHEST_POWER_DBM),
                        "raise the transmit power by " + NumberText.significant(moreDb) + " dB"));
    }

    /** Another spreading factor trades fading against collisions, so only the next two are tried. */
    private List<Candidate> spreadingFactors(int step) {
        int today = plan.modulation().spreadingFactor();
        List<Candidate> nearest = IntStream.of(today + step, today + 2 * step)
                .filter(factor -> factor >= 7 && factor <= 12)
                .mapToObj(factor ->
                        new Candidate(DeploymentChange.NONE.withSpreadingFactor(factor), "move to SF" + factor))
                .filter(candidate -> candidate.change.applyTo(plan).feasible(0))
                .toList();
        return nearest.size() < 2
                        || attempt(nearest.get(0)).mlr()
                                > attempt(nearest.get(1)).mlr()
                ? nearest
                : nearest.subList(0, 1);
    }

    private List<Candidate> periods() {
        return Arrays.stream(PERIOD_FACTORS)
                .map(factor -> round(factor * plan.periodSeconds()))
                .filter(seconds -> seconds >= 1
                        && seconds <= DeploymentChange.LONGEST_SECONDS
                        && (!alone() || plan.bindingLimit() == Limit.DUTY_CYCLE))
                .mapToObj(seconds -> new Candidate(
                        DeploymentChange.NONE.withPeriod(seconds),
                        "send every " + NumberText.significant(seconds) + " s"))
                .toList();
    }

    private List<Candidate> sensors() {
        int today = sensorsToday();
        return Arrays.stream(SENSOR_SHARES)
                .mapToInt(share -> (int) (share * today))
                .filter(count -> count >= 1)
                .distinct()
                .mapToObj(count -> new Candidate(
                        DeploymentChange.NONE.withSensors(count),
                        "keep only " + count + " of the " + today + " sensors in this cell"))
                .toList();
    }

    /** Returns a figure that an operator would type: two significant digits, or whole minutes. */
    private static double round(double seconds) {
        return Math.min(
                DeploymentChange.LONGEST_SECONDS,
                seconds >= 115
                        ? 60 * Math.rint(seconds / 60)
                        : new BigDecimal(seconds).round(new MathContext(2)).doubleValue());
    }
}
