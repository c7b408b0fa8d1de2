package org.loratwin.twin.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.evidence.ArrayStats;
import org.loratwin.twin.evidence.GapProfile;
import org.loratwin.twin.frame.Frame;

/**
 * The loss that the cell's own devices do not explain, in a form that can be laid over any simulation.
 *
 * <p>It has two parts. Where the recording has clearly more gaps of some length than the simulation, each device
 * replays that share of its own recorded gaps. What then remains of the difference in frame loss is spread over single
 * frames: more are lost, or some lost ones are saved, as a second gateway would save them. Both parts are adjusted in
 * turn, because a replayed gap and a simulated one can join.
 */
public final class UnexplainedLoss {
    /** Gaps are compared in classes, each of which ends at one of these lengths. */
    private static final int[] CLASS_ENDS = {1, 2, 4, 8, 16, Frame.LONGEST_GAP};

    /** The turns of the two adjustments. Tuned by hand on simulated plants. */
    private static final int ROUNDS = 6;

    /** Standard deviations that make a difference clear. Chance exceeds them once in 2,000 times. */
    private static final double DEVIATIONS = 3.5;

    /** The share by which the simulation itself may be off, per frame of a gap's length. Tuned by hand on simulated plants. */
    private static final double MODEL_TOLERANCE = 0.04;

    /** Replayed gaps can fall on each other, so up to this many times the recorded ones are laid. Chosen by judgement. */
    private static final double MOST_REPLAYED = 2;

    /** Fewer expected collisions cannot show that any is saved. Chosen by judgement. */
    private static final double FEWEST_COLLISIONS = 10;

    private final List<GapProfile> recorded;
    private final long seed;
    private final double[] replayedShare = new double[CLASS_ENDS.length];
    /** Per device: if positive, the chance that a frame is lost besides; if negative, that a lost one is saved. */
    private final double[] level;

    /** False if the recording holds too few collisions to show that any is saved. */
    private final boolean savesCollided;

    private UnexplainedLoss(List<GapProfile> recorded, boolean savesCollided, long seed) {
        this.savesCollided = savesCollided;
        this.recorded = recorded;
        this.seed = seed;
        level = new double[recorded.size()];
    }

    public static UnexplainedLoss fit(List<GapProfile> recorded, SimulatedLosses simulated, long seed) {
        double collisions = IntStream.range(0, recorded.size())
                .mapToDouble(device -> recorded.get(device).frames()
                        * simulated.collided(device).cardinality()
                        / Math.max(1, simulated.sent(device)))
                .sum();
        UnexplainedLoss fit = new UnexplainedLoss(recorded, collisions >= FEWEST_COLLISIONS, seed);
        List<GapProfile> own = simulated.profiles();
        List<List<Integer>> groups = groups(recorded, own);
        double[] added = new double[groups.size()];
        GapProfile counted = GapProfile.pool(recorded, recorded);
        List<GapProfile> model = own;
        for (int round = 0; round < ROUNDS; round++) {
            boolean levelled = false;
            for (int group = 0; group < added.length; group++) {
                levelled |= fit.adjustLevel(groups.get(group), added, group, own, model);
            }
            model = levelled ? fit.over(simulated) : model;
            if (round < ROUNDS - 1
                    && fit.adjustReplay(
                            counted, GapProfile.pool(model, recorded).smoothed())) {
                model = fit.over(simulated);
            } else if (!levelled) {
                break;
            }
        }
        return fit;
    }

    /** A device that clearly differs from its simulation gets a level of its own; the others share one. */
    private static List<List<Integer>> groups(List<GapProfile> recorded, List<GapProfile> own) {
        List<List<Integer>> groups = new ArrayList<>();
        List<Integer> rest = new ArrayList<>();
        for (int device = 0; device < recorded.size(); device++) {
            if (differ(recorded.get(device), own.get(device))) {
                groups.add(List.of(device));
            } else {
                rest.add(device);
            }
        }
        groups.add(rest);
        return groups;
    }

    private static boolean differ(GapProfile counted, GapProfile model) {
        double chance = model.rate(0) * model.clumpSize(0) / Math.max(1, counted.frames()) + model.frameLossVariance();
        double allowed = DEVIATIONS * Math.sqrt(chance) + 1.5 / Math.max(1, counted.frames());
        return Math.abs(counted.rate(0) - model.rate(0)) > allowed;
    }

    private boolean adjustLevel(
            List<Integer> members, double[] added, int group, List<GapProfile> own, List<GapProfile> model) {
        GapProfile counted = pool(members, recorded);
        GapProfile current = pool(members, model);
        if (added[group] == 0 && !differ(counted, current)) {
            return false;
        }
        double ownLoss = ArrayStats.clamp(pool(members, own).rate(0), 1e-9, 1 - 1e-9);
        added[group] = ArrayStats.clamp(added[group] + counted.rate(0) - current.rate(0), -ownLoss, 1 - ownLoss);
        for (int device : members) {
            level[device] = added[group] / (added[group] < 0 ? ownLoss : 1 - ownLoss);
        }
        return true;
    }

    private GapProfile pool(List<Integer> members, List<GapProfile> profiles) {
        return GapProfile.pool(
                members.stream().map(profiles::get).toList(),
                members.stream().map(recorded::get).toList());
    }

    private boolean adjustReplay(GapProfile counted, GapProfile model) {
        boolean adjusted = false;
        for (int c = 0; c < CLASS_ENDS.length; c++) {
            int from = c == 0 ? 0 : CLASS_ENDS[c - 1];
            double found = counted.clumps(from) - counted.clumps(CLASS_ENDS[c]);
            double expected = (model.clumps(from) - model.clumps(CLASS_ENDS[c])) * counted.frames() / model.frames();
            double allowed = DEVIATIONS * Math.sqrt(expected) + 0.5 + MODEL_TOLERANCE * CLASS_ENDS[c] * expected;
            if (replayedShare[c] > 0 || found - expected > allowed) {
                replayedShare[c] = ArrayStats.clamp(replayedShare[c] + (found - expected) / found, 0, MOST_REPLAYED);
                adjusted = true;
            }
        }
        return adjusted;
    }

    /** Returns how many of the frames lost in those gaps belong to bursts that the simulation lacks. */
    public double lostInBursts(GapCounts gaps) {
        double lost = 0;
        int c = 0;
        for (int length = 1; length <= gaps.gaps().size(); length++) {
            c += length > CLASS_ENDS[c] ? 1 : 0;
            lost += Math.min(1, replayedShare[c]) * length * (double) gaps.gapsOf(length);
        }
        return lost;
    }

    /** Returns each device's gaps with the unexplained loss added. */
    public List<GapProfile> over(SimulatedLosses simulated) {
        return addedTo(simulated).profiles();
    }

    /** Returns the lost frames with the unexplained ones among them. The same frames are hit in every simulation. */
    public SimulatedLosses addedTo(SimulatedLosses simulated) {
        SplittableRandom seeds = new SplittableRandom(seed);
        BitSet[] all = new BitSet[level.length];
        for (int device = 0; device < level.length; device++) {
            BitSet lost = simulated.copy(device);
            int frames = simulated.sent(device);
            SplittableRandom random = seeds.split();
            double chance = Math.abs(level[device]);
            for (int frame = 0; chance > 0 && frame < frames; frame++) {
                if (random.nextDouble() < chance) {
                    lost.set(frame, level[device] > 0);
                }
            }
            if (!savesCollided) {
                lost.or(simulated.collided(device));
            }
            replay(recorded.get(device), lost, frames, seeds.split());
            all[device] = lost;
        }
        return simulated.withLost(all);
    }

    private void replay(GapProfile gaps, BitSet lost, int frames, SplittableRandom random) {
        int c = 0;
        for (int length = 1; gaps.clumps(length - 1) > 0; length++) {
            c += length > CLASS_ENDS[c] ? 1 : 0;
            SplittableRandom places = random.split();
            double count = replayedShare[c] * (gaps.clumps(length - 1) - gaps.clumps(length)) * frames / gaps.frames();
            for (int left = (int) (count + places.nextDouble()); left > 0; left--) {
                int start = places.nextInt(Math.max(1, frames - length + 1));
                lost.set(start, Math.min(frames, start + length));
            }
        }
    }
}
