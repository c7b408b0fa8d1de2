package org.loratwin.twin.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.evidence.ArrayStats;
import org.loratwin.twin.evidence.FittedDevice;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.simulator.Deployment;
import org.loratwin.twin.simulator.FrameResult;
import org.loratwin.twin.simulator.Jitter;
import org.loratwin.twin.simulator.Sender;
import org.loratwin.twin.whatif.CoChannelCell;
import org.loratwin.twin.whatif.DeploymentChange;

/**
 * The cell's own devices, ready for the simulator. It replays the stretch of time that ends with the snapshot, where
 * the fitted clocks hold, again and again with fresh jitter, fading and channels.
 */
public record SimulatedCell(FramePlan plan, List<FittedDevice> links, List<MeanPower> powers, Receiver receiver) {
    /** In place of an r: every device keeps the frame that it sends now. */
    public static final int AS_TODAY = -1;

    private static final int SHORTEST_RUN_PERIODS = 100;
    private static final int FEWEST_FRAMES_PER_SENDER = 50;

    /** Hears each simulated frame, under the number of the link that its sender stands for. */
    interface Listener {
        void frame(int link, int index, double powerMw, FrameResult fate);
    }

    /** Simulates about that many frames, and returns which of each link's were lost. */
    public SimulatedLosses losses(
            DeploymentChange change, List<CoChannelCell> coChannelCells, int r, long frames, long seed) {
        BitSet[] lost = new BitSet[links.size()];
        BitSet[] collided = new BitSet[links.size()];
        Arrays.setAll(lost, link -> new BitSet());
        Arrays.setAll(collided, link -> new BitSet());
        int[][] runEnds = run(change, coChannelCells, r, frames, seed, (link, index, powerMw, fate) -> {
            if (fate != FrameResult.RECEIVED) {
                lost[link].set(index);
                if (fate == FrameResult.COLLIDED) {
                    collided[link].set(index);
                }
            }
        });
        return new SimulatedLosses(lost, collided, runEnds);
    }

    /** Simulates about that many frames, and returns how many each link had sent by the end of each of its runs. Its frames are numbered through all of them. */
    int[][] run(
            DeploymentChange change,
            List<CoChannelCell> coChannelCells,
            int r,
            long frames,
            long seed,
            Listener listener) {
        FramePlan changed = change.applyTo(plan);
        int count = Objects.requireNonNullElse(change.sensors(), links.size());
        double stretch = changed.periodSeconds() / plan.periodSeconds();
        double perSecond =
                links.stream().mapToDouble(link -> 1 / period(link, stretch)).sum() * count / links.size();
        double totalSeconds = Math.max(frames, (long) FEWEST_FRAMES_PER_SENDER * count) / perSecond;
        double seconds = Math.min(totalSeconds, stretch * runSeconds(change));
        Receiver gateway = new Receiver(
                receiver.sensitivityDbm()
                        + changed.modulation().snrFloorDb()
                        - plan.modulation().snrFloorDb(),
                receiver.captureRatio());
        SplittableRandom random = new SplittableRandom(seed);
        int[] sent = new int[links.size()];
        List<IntStream.Builder> ends =
                Stream.generate(IntStream::builder).limit(links.size()).toList();
        for (long run = Math.round(totalSeconds / seconds); run > 0; run--) {
            int[] source = sources(count, random);
            int[] first = new int[count];
            List<Sender> senders = new ArrayList<>(count);
            for (int i = 0; i < count; i++) {
                FittedDevice link = links.get(source[i]);
                double period = period(link, stretch);
                boolean ownPhase = i < links.size() && change.periodSeconds() == null;
                double doubt = ownPhase ? Math.min(period, link.times().phaseDoubtSeconds()) : period;
                double phase = link.times().anchorSeconds() + seconds + doubt * (random.nextDouble() - 0.5);
                phase -= period * Math.floor(phase / period);
                senders.add(sender(source[i], change, changed, r, phase, seconds / 4));
                first[i] = sent[source[i]];
                sent[source[i]] += (int) Math.max(0, Math.ceil((seconds - phase) / period));
                ends.get(source[i]).add(sent[source[i]]);
            }
            coChannelCells.forEach(other -> senders.addAll(other.cell().senders(other.change(), r, random.nextLong())));
            new Deployment(senders, changed.modulation(), gateway)
                    .run(seconds, random.nextLong(), (sender, index, start, channel, powerMw, fate) -> {
                        if (sender < count) {
                            listener.frame(source[sender], first[sender] + (int) index, powerMw, fate);
                        }
                    });
        }
        return ends.stream().map(end -> end.build().toArray()).toArray(int[][]::new);
    }

    /** Returns the devices as another cell would meet them. Its clock is not theirs, so their phases are drawn. */
    public List<Sender> guests(DeploymentChange change, int r, long seed) {
        FramePlan changed = change.applyTo(plan);
        double stretch = changed.periodSeconds() / plan.periodSeconds();
        int legal = Math.min(r, changed.rMax());
        SplittableRandom random = new SplittableRandom(seed);
        return Arrays.stream(sources(Objects.requireNonNullElse(change.sensors(), links.size()), random))
                .mapToObj(link -> sender(
                        link,
                        change,
                        changed,
                        legal,
                        period(links.get(link), stretch) * random.nextDouble(),
                        Double.POSITIVE_INFINITY))
                .toList();
    }

    private Sender sender(
            int number, DeploymentChange change, FramePlan changed, int r, double phase, double mostJitterSeconds) {
        FittedDevice link = links.get(number);
        MeanPower power = powers.get(number);
        double period = period(link, changed.periodSeconds() / plan.periodSeconds());
        return new Sender(
                period,
                phase,
                jitter(link, change, Math.min(period, mostJitterSeconds)),
                power.meanDbm() + change.gainDb(),
                power.fadingM(),
                change.channels() == null ? link.channels() : Sender.hopping(change.channels()),
                Math.min(1000 * period, r == AS_TODAY ? link.airtimeMs() : link.airtimeMs(changed, r)));
    }

    /** No radio sends faster than its frames last, whatever the times in a file say. */
    private static double period(FittedDevice link, double stretch) {
        return stretch * Math.max(link.times().periodSeconds(), link.airtimeMs() / 1000);
    }

    /** Where phases are drawn, many short runs see more of them than a few long ones. */
    private double runSeconds(DeploymentChange change) {
        double shortest = SHORTEST_RUN_PERIODS
                * ArrayStats.median(
                        links.stream().mapToDouble(link -> period(link, 1)).toArray(), 1);
        boolean drawn = change.sensors() != null
                || change.periodSeconds() != null
                || links.stream()
                                .filter(link -> link.times().phaseDoubtSeconds() > 0)
                                .count()
                        > links.size() / 4;
        double[] spans = links.stream()
                .map(FittedDevice::frames)
                .filter(frames -> !frames.isEmpty())
                .mapToDouble(frames ->
                        (frames.get(frames.size() - 1).timeMs() - frames.get(0).timeMs()) / 1000.0)
                .toArray();
        return drawn && links.size() > 1 ? shortest : Math.max(shortest, ArrayStats.median(spans, 0));
    }

    /** Returns the link behind each sender: every link in random order, and then again, until there are enough. */
    private int[] sources(int count, SplittableRandom random) {
        int[] order = IntStream.range(0, links.size()).toArray();
        if (count != order.length) {
            ArraySampler.shuffle(random::nextLong, order);
        }
        return IntStream.range(0, count).map(i -> order[i % order.length]).toArray();
    }

    private static Jitter jitter(FittedDevice link, DeploymentChange change, double mostSeconds) {
        double seconds =
                Objects.requireNonNullElse(change.jitterSeconds(), link.times().spreadSeconds());
        return change.jitterSeconds() == null && seconds <= mostSeconds
                ? link.times().jitter()
                : Jitter.uniform(Math.min(seconds, mostSeconds));
    }
}
