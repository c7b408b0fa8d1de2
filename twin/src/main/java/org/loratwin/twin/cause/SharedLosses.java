package org.loratwin.twin.cause;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.history.MissedRun;

/**
 * Losses that several devices share in time. Three tests see three kinds: gaps that begin and end together, steps in
 * which many devices do badly, and a few devices that do badly in the same steps again and again.
 */
final class SharedLosses {
    private static final int MIN_DEVICES = 3;

    /** These two bound the work, which grows with their squares. */
    private static final int MOST_GAPS = 3_000;

    private static final int MOST_PAIRED_DEVICES = 300;

    /** Two gaps' ends are together if they lie within this many of the slower device's periods. */
    private static final double ALIGNED_PERIODS = 1.5;

    /** A step is bad for a device if its own rate of loss would give one as bad about once in 50 times. */
    private static final double BAD_STEP_SURPRISE = 3;

    private static final double EXCESS_SIGMAS = 2;

    private final List<RemainingLoss> devices;
    private final TimeGrid grid;

    private record Gap(RemainingLoss device, MissedRun run, double intervalMs) {}

    private record BadSteps(RemainingLoss device, BitSet steps, int runs, int active) {}

    private record Group(Set<RemainingLoss> devices, List<TimeSpan> times) {}

    SharedLosses(List<RemainingLoss> all, TimeGrid grid) {
        // Devices that collide with each other lose frames together too, and the twin knows of those.
        devices = all.stream()
                .filter(device -> 2 * device.observed().collisionLoss() * device.allSent() < Math.max(1, device.lost()))
                .toList();
        this.grid = grid;
    }

    /** Returns the outages that some devices share. */
    Stream<Cause> outages() {
        return causes(CauseKind.GROUP_OUTAGE, alignedGaps(Frame.LONGEST_GAP + 1), "were not heard");
    }

    Stream<Cause> others() {
        List<BadSteps> bad = devices.stream().map(this::badSteps).toList();
        List<Group> groups = new ArrayList<>(alignedGaps(0));
        groups.addAll(crowdedSteps(bad));
        groups.addAll(recurring(bad));
        return causes(CauseKind.SHARED, groups, "lost frames together");
    }

    private static Stream<Cause> causes(CauseKind kind, List<Group> groups, String verb) {
        List<Cause> causes = new ArrayList<>();
        for (Group group : joined(groups)) {
            List<TimeSpan> times = TimeSpan.union(group.times);
            List<Cause.Hit> hits = group.devices.stream()
                    .map(device -> new Cause.Hit(
                            device.device(), device.takeDuring(times, EXCESS_SIGMAS, 0, Double.POSITIVE_INFINITY), 0))
                    .filter(hit -> hit.frames() > 0)
                    .sorted(Cause.Hit.WORST_FIRST)
                    .toList();
            if (!hits.isEmpty()) {
                String count = CauseText.devices(hits.size());
                String names =
                        CauseText.names(hits.stream().map(Cause.Hit::device).toList());
                String finding = count + " " + verb + " " + CauseText.during(times) + ".";
                causes.add(new Cause(kind, count, finding, names, hits, times, false));
            }
        }
        return causes.stream();
    }

    /** Joins groups of mostly the same devices, which are one cause at several times. */
    private static List<Group> joined(List<Group> groups) {
        List<Group> joined = new ArrayList<>();
        for (Group group : groups) {
            Group same = joined.stream()
                    .filter(other -> 2
                                    * group.devices.stream()
                                            .filter(other.devices::contains)
                                            .count()
                            > Math.min(group.devices.size(), other.devices.size()))
                    .findFirst()
                    .orElse(null);
            if (same == null) {
                joined.add(new Group(new LinkedHashSet<>(group.devices), new ArrayList<>(group.times)));
            } else {
                same.devices.addAll(group.devices);
                same.times.addAll(group.times);
            }
        }
        return joined;
    }

    /** Returns the groups of aligned gaps of which the longest has at least that many frames. */
    private List<Group> alignedGaps(int minFrames) {
        List<Gap> gaps = devices.stream()
                .flatMap(device -> device.gaps().stream()
                        .map(run -> new Gap(device, run, (double) run.lengthMs() / (double) (run.frames() + 1))))
                .sorted(Comparator.comparingLong(gap -> -gap.run.frames()))
                .limit(MOST_GAPS)
                .toList();
        BitSet used = new BitSet();
        List<Group> groups = new ArrayList<>();
        for (int i = 0; i < gaps.size() && gaps.get(i).run.frames() >= minFrames; i++) {
            BitSet aligned = used.get(i) ? new BitSet() : alignedWith(gaps.get(i), gaps, used);
            if (!aligned.isEmpty()) {
                used.or(aligned);
                groups.add(new Group(
                        aligned.stream()
                                .mapToObj(j -> gaps.get(j).device)
                                .collect(Collectors.toCollection(LinkedHashSet::new)),
                        List.of(RemainingLoss.span(gaps.get(i).run))));
            }
        }
        return groups;
    }

    /** Returns the gaps that begin and end with the anchor, or none if as many could do so by chance. */
    private static BitSet alignedWith(Gap anchor, List<Gap> gaps, BitSet used) {
        double lifeMs = (double)
                (anchor.device.history().lastMs() - anchor.device.history().firstMs());
        BitSet aligned = new BitSet();
        double byChance = 0;
        for (int j = used.nextClearBit(0); j < gaps.size(); j = used.nextClearBit(j + 1)) {
            Gap other = gaps.get(j);
            double slackMs = ALIGNED_PERIODS * Math.max(anchor.intervalMs, other.intervalMs);
            double placesMs = 2 * slackMs - (double) Math.abs(anchor.run.lengthMs() - other.run.lengthMs());
            if (placesMs > 0) {
                byChance += placesMs / lifeMs;
                if (Math.abs(anchor.run.fromMs() - other.run.fromMs()) <= slackMs
                        && Math.abs(anchor.run.toMs() - other.run.toMs()) <= slackMs) {
                    aligned.set(j);
                }
            }
        }
        int count = aligned.cardinality();
        return count >= MIN_DEVICES
                        && Significance.atLeast(count - 1, byChance) * gaps.size() <= Significance.FALSE_ALARM
                ? aligned
                : new BitSet();
    }

    private BadSteps badSteps(RemainingLoss device) {
        double usual = Math.max(device.rate(), RemainingLoss.LEAST_RATE);
        BitSet steps = new BitSet();
        int active = 0;
        for (int step = 0; step < grid.steps(); step++) {
            double sent = device.sent(step);
            double lost = device.lost(step);
            active += sent > 0 ? 1 : 0;
            if (lost >= 2 && lost > usual * sent) {
                double kept = sent - lost;
                double surprise = lost * Math.log(lost / sent / usual)
                        + (kept > 0 ? kept * Math.log(kept / sent / (1 - usual)) : 0);
                steps.set(step, surprise >= BAD_STEP_SURPRISE);
            }
        }
        return new BadSteps(device, steps, runs(steps), active);
    }

    private static int runs(BitSet steps) {
        return (int)
                steps.stream().filter(step -> step == 0 || !steps.get(step - 1)).count();
    }

    private List<Group> crowdedSteps(List<BadSteps> all) {
        double[] byChance = new double[grid.steps()];
        int[] counts = new int[grid.steps()];
        for (BadSteps bad : all) {
            double share = (double) bad.steps.cardinality() / Math.max(1, bad.active);
            for (int step = 0; step < counts.length; step++) {
                byChance[step] += bad.device.sent(step) > 0 ? share : 0;
                counts[step] += bad.steps.get(step) ? 1 : 0;
            }
        }
        BitSet crowded = new BitSet();
        for (int step = 0; step < counts.length; step++) {
            crowded.set(
                    step,
                    counts[step] >= Math.max(MIN_DEVICES, 2 * byChance[step])
                            && Significance.atLeast(counts[step], byChance[step]) * counts.length
                                    <= Significance.FALSE_ALARM);
        }
        return crowded.isEmpty()
                ? List.of()
                : List.of(group(
                        all.stream()
                                .filter(bad -> bad.steps.intersects(crowded))
                                .toList(),
                        crowded));
    }

    private List<Group> recurring(List<BadSteps> all) {
        List<BadSteps> left = all.stream()
                .filter(bad -> bad.runs >= MIN_DEVICES)
                .sorted(Comparator.comparingInt(bad -> -bad.runs))
                .limit(MOST_PAIRED_DEVICES)
                .collect(Collectors.toCollection(ArrayList::new));
        // A group takes two pairs at least, so one pair by chance does no harm.
        double level = Math.sqrt(Significance.FALSE_ALARM) / Math.max(1, left.size() * (left.size() - 1) / 2);
        List<Group> groups = new ArrayList<>();
        while (!left.isEmpty()) {
            List<BadSteps> members = new ArrayList<>(List.of(left.remove(0)));
            for (int i = 0; i < members.size(); i++) {
                BadSteps member = members.get(i);
                left.removeIf(other -> chanceOfOverlap(member, other) <= level && members.add(other));
            }
            if (members.size() >= MIN_DEVICES) {
                BitSet common = new BitSet();
                for (int step = 0; step < grid.steps(); step++) {
                    int at = step;
                    common.set(
                            step,
                            2
                                            * members.stream()
                                                    .filter(bad -> bad.steps.get(at))
                                                    .count()
                                    >= members.size());
                }
                groups.add(group(members, common));
            }
        }
        return groups;
    }

    /** A long burst makes many bad steps, so it is the runs of common bad steps that are counted. */
    private static double chanceOfOverlap(BadSteps one, BadSteps other) {
        BitSet both = (BitSet) one.steps.clone();
        both.and(other.steps);
        double starts =
                one.runs * other.steps.cardinality() + other.runs * one.steps.cardinality() - one.runs * other.runs;
        return both.cardinality() < MIN_DEVICES
                ? 1
                : Significance.atLeast(runs(both), starts / Math.min(one.active, other.active));
    }

    private Group group(List<BadSteps> members, BitSet steps) {
        return new Group(
                members.stream().map(BadSteps::device).collect(Collectors.toCollection(LinkedHashSet::new)),
                steps.stream().mapToObj(grid::span).toList());
    }
}
