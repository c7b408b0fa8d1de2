package org.loratwin.twin.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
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
public record SimulatedCell(FramePlan plan, List<FittedDevice> devices, List<MeanPower> powers, Receiver receiver) {
    /** In place of an r: every device keeps the frame that it sends now. */
    public static final int AS_TODAY = -1;

    private static final int SHORTEST_RUN_PERIODS = 100;
    private static final int FEWEST_FRAMES_PER_SENDER = 50;

    /** Returns this cell with other r as those that its devices send today. */
    public SimulatedCell sending(Map<String, Integer> redundancies) {
        return new SimulatedCell(
                plan,
                devices.stream()
                        .map(device ->
                                device.sending(plan, redundancies.getOrDefault(device.id(), device.redundancy())))
                        .toList(),
                powers,
                receiver);
    }

    /** Hears each simulated frame, under the number of the device that its sender stands for. */
    interface Listener {
        void frame(int device, int index, double powerMw, FrameResult result);
    }

    /** Simulates about that many frames, and returns which of each device's were lost. */
    public SimulatedLosses losses(
            DeploymentChange change, List<CoChannelCell> coChannelCells, int r, long frames, long seed) {
        BitSet[] lost = new BitSet[devices.size()];
        BitSet[] collided = new BitSet[devices.size()];
        Arrays.setAll(lost, device -> new BitSet());
        Arrays.setAll(collided, device -> new BitSet());
        int[][] runEnds = run(change, coChannelCells, r, frames, seed, (device, index, powerMw, result) -> {
            if (result != FrameResult.RECEIVED) {
                lost[device].set(index);
                if (result == FrameResult.COLLIDED) {
                    collided[device].set(index);
                }
            }
        });
        return new SimulatedLosses(lost, collided, runEnds);
    }

    /** Simulates about that many frames, and returns how many each device had sent by the end of each of its runs. Its frames are numbered through all of them. */
    int[][] run(
            DeploymentChange change,
            List<CoChannelCell> coChannelCells,
            int r,
            long frames,
            long seed,
            Listener listener) {
        FramePlan changed = change.applyTo(plan);
        int count = Objects.requireNonNullElse(change.sensors(), devices.size());
        double stretch = changed.periodSeconds() / plan.periodSeconds();
        double perSecond = devices.stream()
                        .mapToDouble(device -> 1 / period(device, stretch))
                        .sum()
                * count
                / devices.size();
        double totalSeconds = Math.max(frames, (long) FEWEST_FRAMES_PER_SENDER * count) / perSecond;
        double seconds = Math.min(totalSeconds, stretch * runSeconds(change));
        Receiver gateway = new Receiver(
                receiver.sensitivityDbm()
                        + changed.modulation().snrFloorDb()
                        - plan.modulation().snrFloorDb(),
                receiver.captureRatio());
        SplittableRandom random = new SplittableRandom(seed);
        int[] sent = new int[devices.size()];
        List<IntStream.Builder> ends =
                Stream.generate(IntStream::builder).limit(devices.size()).toList();
        for (long run = Math.round(totalSeconds / seconds); run > 0; run--) {
            int[] source = sources(count, random);
            int[] first = new int[count];
            List<Sender> senders = new ArrayList<>(count);
            for (int i = 0; i < count; i++) {
                FittedDevice device = devices.get(source[i]);
                double period = period(device, stretch);
                boolean ownPhase = i < devices.size() && change.periodSeconds() == null;
                double uncertainty = ownPhase ? Math.min(period, device.times().phaseRangeSeconds()) : period;
                double phase = device.times().anchorSeconds() + seconds + uncertainty * (random.nextDouble() - 0.5);
                phase -= period * Math.floor(phase / period);
                senders.add(sender(source[i], change, changed, r, phase, seconds / 4));
                first[i] = sent[source[i]];
                sent[source[i]] += (int) Math.max(0, Math.ceil((seconds - phase) / period));
                ends.get(source[i]).add(sent[source[i]]);
            }
            coChannelCells.forEach(other -> senders.addAll(other.cell().senders(other.change(), r, random.nextLong())));
            new Deployment(senders, changed.modulation(), gateway)
                    .run(seconds, random.nextLong(), (sender, index, start, channel, powerMw, result) -> {
                        if (sender < count) {
                            listener.frame(source[sender], first[sender] + (int) index, powerMw, result);
                        }
                    });
        }
        return ends.stream().map(end -> end.build().toArray()).toArray(int[][]::new);
    }

    /** Returns the devices as another cell would meet them. Its clock is not theirs, so their phases are drawn. */
    public List<Sender> interferers(DeploymentChange change, int r, long seed) {
        FramePlan changed = change.applyTo(plan);
        double stretch = changed.periodSeconds() / plan.periodSeconds();
        int legal = Math.min(r, changed.rMax());
        SplittableRandom random = new SplittableRandom(seed);
        return Arrays.stream(sources(Objects.requireNonNullElse(change.sensors(), devices.size()), random))
                .mapToObj(device -> sender(
                        device,
                        change,
                        changed,
                        legal,
                        period(devices.get(device), stretch) * random.nextDouble(),
                        Double.POSITIVE_INFINITY))
                .toList();
    }

    private Sender sender(
            int number, DeploymentChange change, FramePlan changed, int r, double phase, double mostJitterSeconds) {
        FittedDevice device = devices.get(number);
        MeanPower power = powers.get(number);
        double period = period(device, changed.periodSeconds() / plan.periodSeconds());
        return new Sender(
                period,
                phase,
                jitter(device, change, Math.min(period, mostJitterSeconds)),
                power.meanDbm() + change.gainDb(),
                power.fadingM(),
                change.channels() == null ? device.channels() : Sender.hopping(change.channels()),
                Math.min(1000 * period, r == AS_TODAY ? device.airtimeMs() : device.airtimeMs(changed, r)));
    }

    /** No radio sends faster than its frames last, whatever the times in a file say. */
    private static double period(FittedDevice device, double stretch) {
        return stretch * Math.max(device.times().periodSeconds(), device.airtimeMs() / 1000);
    }

    /** Where phases are drawn, many short runs see more of them than a few long ones. */
    private double runSeconds(DeploymentChange change) {
        double shortest = SHORTEST_RUN_PERIODS
                * ArrayStats.median(
                        devices.stream()
                                .mapToDouble(device -> period(device, 1))
                                .toArray(),
                        1);
        boolean drawn = change.sensors() != null
                || change.periodSeconds() != null
                || devices.stream()
                                .filter(device -> device.times().phaseRangeSeconds() > 0)
                                .count()
                        > devices.size() / 4;
        double[] spans = devices.stream()
                .map(FittedDevice::frames)
                .filter(frames -> !frames.isEmpty())
                .mapToDouble(frames ->
                        (frames.get(frames.size() - 1).timeMs() - frames.get(0).timeMs()) / 1000.0)
                .toArray();
        return drawn && devices.size() > 1 ? shortest : Math.max(shortest, ArrayStats.median(spans, 0));
    }

    /** Returns the device behind each sender: every device in random order, and then again, until there are enough. */
    private int[] sources(int count, SplittableRandom random) {
        int[] order = IntStream.range(0, devices.size()).toArray();
        if (count != order.length) {
            ArraySampler.shuffle(random::nextLong, order);
        }
        return IntStream.range(0, count).map(i -> order[i % order.length]).toArray();
    }

    private static Jitter jitter(FittedDevice device, DeploymentChange change, double mostSeconds) {
        double seconds = Objects.requireNonNullElse(
                change.jitterSeconds(), device.times().spreadSeconds());
        return change.jitterSeconds() == null && seconds <= mostSeconds
                ? device.times().jitter()
                : Jitter.uniform(Math.min(seconds, mostSeconds));
    }
}
