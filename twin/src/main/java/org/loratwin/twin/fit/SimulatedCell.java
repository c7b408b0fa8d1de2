package org.loratwin.twin.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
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
import org.loratwin.twin.simulator.BatchObserver;
import org.loratwin.twin.simulator.Deployment;
import org.loratwin.twin.simulator.DownlinkLoad;
import org.loratwin.twin.simulator.FrameResult;
import org.loratwin.twin.simulator.Jitter;
import org.loratwin.twin.simulator.Sender;
import org.loratwin.twin.simulator.SimulatedLink;
import org.loratwin.twin.whatif.CellTraffic;
import org.loratwin.twin.whatif.CoChannelCell;
import org.loratwin.twin.whatif.DeploymentChange;
import org.loratwin.twin.whatif.Interferer;

/**
 * The cell's own devices, ready for the simulator. It replays the stretch of time that ends with the snapshot, where
 * the fitted clocks hold, again and again with fresh jitter, fading and channels.
 *
 * @param links by device, with the powers that the gateways see
 */
public record SimulatedCell(FramePlan plan, List<FittedDevice> devices, List<List<SimulatedLink>> links, CellAir air) {
    /** Longer than any gap that counts, so that the ends of runs cut few of them. */
    private static final int SHORTEST_RUN_PERIODS = 100;

    /** This keeps a huge cell's gaps countable, though it exceeds the frames that were asked for. */
    private static final int FEWEST_FRAMES_PER_SENDER = 50;

    /** Other cells' frames may make a simulation this many times as long; beyond that, it has fewer of its own. Chosen by judgement. */
    private static final double MOST_GROWTH = 1.5;

    // So many devices of other cells are simulated, which keeps the work for all cells in proportion to their devices.
    private static final int INTERFERERS_IN_ANY_CASE = 1000;
    private static final int INTERFERERS_PER_DEVICE = 50;

    /** Returns whether those cells are few enough to simulate beside this one. */
    public boolean canSimulate(List<CoChannelCell> others) {
        return others.stream().mapToLong(other -> other.traffic().deviceCount()).sum()
                <= INTERFERERS_IN_ANY_CASE + (long) INTERFERERS_PER_DEVICE * devices.size();
    }

    /** Returns the other cells that are simulated. Those that a new spreading factor brings together always are. */
    public List<CoChannelCell> simulatedOf(List<CoChannelCell> others, DeploymentChange change) {
        return change.spreadingFactor() != null || canSimulate(others) ? others : List.of();
    }

    /** Returns this cell with other r as those that its devices send today. */
    public SimulatedCell sending(Map<String, Integer> redundancies) {
        return new SimulatedCell(
                plan,
                devices.stream()
                        .map(device ->
                                device.sending(plan, redundancies.getOrDefault(device.id(), device.redundancy())))
                        .toList(),
                links,
                air);
    }

    /** Simulates about that many frames, and returns which of each device's were lost. */
    public SimulatedLosses losses(
            DeploymentChange change, List<CoChannelCell> coChannelCells, int r, long frames, long seed) {
        BitSet[] lost = new BitSet[devices.size()];
        BitSet[] collided = new BitSet[devices.size()];
        Arrays.setAll(lost, device -> new BitSet());
        Arrays.setAll(collided, device -> new BitSet());
        double[] extraLoss = air.extraLoss(change);
        int[][] runEnds = run(change, coChannelCells, r, frames, seed, (onAir, device, firstIndex, from, to) -> {
            for (int i = from; i < to; i++) {
                int index = (int) firstIndex + i - from;
                FrameResult result = onAir.result(i);
                double extra = onAir.channel(i) < extraLoss.length ? extraLoss[onAir.channel(i)] : 0;
                if (extra > 0 && draw(seed, device, index) < extra) {
                    lost[device].set(index);
                } else if (result != FrameResult.RECEIVED) {
                    lost[device].set(index);
                    collided[device].set(index, result == FrameResult.COLLIDED);
                }
            }
        });
        return new SimulatedLosses(lost, collided, runEnds);
    }

    /** Returns a number from 0 to 1 that is the same for a frame in every simulation. */
    private static double draw(long seed, int device, int index) {
        return new SplittableRandom(seed ^ ((long) device << Integer.SIZE | index)).nextDouble();
    }

    /**
     * Simulates about that many frames, and returns how many each device had sent by the end of each of its runs.
     *
     * @param observer gets each frame under the device that its sender stands for, numbered through all runs
     */
    int[][] run(
            DeploymentChange change,
            List<CoChannelCell> onAirBeside,
            int r,
            long frames,
            long seed,
            BatchObserver observer) {
        List<CoChannelCell> coChannelCells = simulatedOf(onAirBeside, change);
        FramePlan changed = change.applyTo(plan);
        int count = Objects.requireNonNullElse(change.sensors(), devices.size());
        double stretch = changed.periodSeconds() / plan.periodSeconds();
        double perSecond = devices.stream()
                        .mapToDouble(device -> 1 / period(device, stretch))
                        .sum()
                * count
                / devices.size();
        List<Interferer> others = coChannelCells.stream()
                .flatMap(other -> other.sending(r, seed).stream())
                .toList();
        double growth = 1
                + others.stream()
                                .mapToDouble(other -> 1 / other.sender().periodSeconds())
                                .sum()
                        / perSecond;
        double totalSeconds =
                Math.max(frames * Math.min(1, MOST_GROWTH / growth), (double) FEWEST_FRAMES_PER_SENDER * count)
                        / perSecond;
        double seconds = Math.min(totalSeconds, stretch * runSeconds(change, others));
        Receiver receiver = new Receiver(
                air.receiver().sensitivityDbm()
                        + changed.modulation().snrFloorDb()
                        - plan.modulation().snrFloorDb(),
                air.receiver().captureRatio());
        DownlinkLoad downlinks = downlinks(change, changed);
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
                double phase = phase(startSeconds(device) + seconds, phaseRange(device, i, change), period, random);
                List<SimulatedLink> shifted = links.get(source[i]).stream()
                        .map(link -> air.simulated(link.gateway(), link))
                        .toList();
                senders.add(sender(device, shifted, change, changed, r, phase, seconds / 4));
                first[i] = sent[source[i]];
                sent[source[i]] += (int) Math.max(0, Math.ceil((seconds - phase) / period));
                ends.get(source[i]).add(sent[source[i]]);
            }
            coChannelCells.forEach(other -> addInterferers(other, change, r, seconds, random, senders));
            new Deployment(senders, changed.modulation(), receiver, downlinks)
                    .run(seconds, random.nextLong(), (onAir, sender, firstIndex, from, to) -> {
                        if (sender < count) {
                            observer.frames(onAir, source[sender], first[sender] + firstIndex, from, to);
                        }
                    });
        }
        return ends.stream().map(end -> end.build().toArray()).toArray(int[][]::new);
    }

    private void addInterferers(
            CoChannelCell cell,
            DeploymentChange change,
            int r,
            double runSeconds,
            SplittableRandom random,
            List<Sender> senders) {
        for (Interferer other : cell.sending(r, random.nextLong())) {
            double gridSeconds = other.gridSeconds() - air.endMs() / 1000.0 + runSeconds;
            double phase =
                    phase(gridSeconds, other.phaseRangeSeconds(), other.sender().periodSeconds(), random);
            Sender adopted = air.adopt(other.sender(), phase, cell, change);
            if (adopted != null) {
                senders.add(adopted);
            }
        }
    }

    /** Each device gets an equal share of the downlinks, from the gateway that hears it best. */
    private DownlinkLoad downlinks(DeploymentChange change, FramePlan changed) {
        if (change.downlinksPerHour() == null) {
            return DownlinkLoad.NONE;
        }
        double[] perSecond = new double[air.gateways().count()];
        for (List<SimulatedLink> own : links) {
            SimulatedLink best = Collections.max(
                    own,
                    Comparator.comparingDouble(
                            link -> air.simulated(link.gateway(), link).meanPowerDbm()));
            perSecond[best.gateway()] += change.downlinksPerHour() / 3600 / links.size();
        }
        return DownlinkLoad.commands(Arrays.stream(perSecond).boxed().toList(), changed.modulation());
    }

    /** Returns the devices as other cells meet them. */
    public CellTraffic traffic() {
        double[] startsMs = devices.stream()
                .filter(device -> !device.frames().isEmpty())
                .mapToDouble(device -> (double) device.frames().get(0).timeMs())
                .toArray();
        return new CellTraffic(
                plan.modulation(),
                air.gateways().ids(),
                air.channels().frequenciesHz(),
                (long) ArrayStats.median(startsMs, (double) air.endMs()),
                air.endMs(),
                devices.size(),
                this::interferers);
    }

    private List<Interferer> interferers(DeploymentChange change, int r, long seed) {
        FramePlan changed = change.applyTo(plan);
        int legal = Math.min(r, changed.rMax());
        int[] source =
                sources(Objects.requireNonNullElse(change.sensors(), devices.size()), new SplittableRandom(seed));
        return IntStream.range(0, source.length)
                .mapToObj(i -> {
                    FittedDevice device = devices.get(source[i]);
                    return new Interferer(
                            sender(device, links.get(source[i]), change, changed, legal, 0, Double.POSITIVE_INFINITY),
                            air.endMs() / 1000.0 + startSeconds(device),
                            phaseRange(device, i, change));
                })
                .toList();
    }

    private Sender sender(
            FittedDevice device,
            List<SimulatedLink> own,
            DeploymentChange change,
            FramePlan changed,
            int r,
            double phase,
            double mostJitterSeconds) {
        double period = period(device, changed.periodSeconds() / plan.periodSeconds());
        return new Sender(
                period,
                phase,
                jitter(device, change, Math.min(period, mostJitterSeconds)),
                change.powerDbm() == null
                        ? own
                        : own.stream()
                                .map(link -> new SimulatedLink(
                                        link.gateway(), link.meanPowerDbm() + change.gainDb(), link.fadingM()))
                                .toList(),
                air.hopping(device.channels(), change),
                Math.min(
                        1000 * period, device.airtimeMs(changed, r == CellTraffic.AS_TODAY ? device.redundancy() : r)));
    }

    /** Recorded times are those of frames' ends, and frames differ in length. */
    private double startSeconds(FittedDevice device) {
        return device.times().anchorSeconds() - device.airtimeMs() / 1000;
    }

    /** A copy of a device, or one with another period, can have any phase. */
    private double phaseRange(FittedDevice device, int sender, DeploymentChange change) {
        return sender < devices.size() && change.periodSeconds() == null
                ? device.times().phaseRangeSeconds()
                : Double.POSITIVE_INFINITY;
    }

    private static double phase(
            double gridSeconds, double rangeSeconds, double periodSeconds, SplittableRandom random) {
        double phase = gridSeconds + Math.min(periodSeconds, rangeSeconds) * (random.nextDouble() - 0.5);
        return phase - periodSeconds * Math.floor(phase / periodSeconds);
    }

    /** No radio sends faster than its frames last, whatever the times in a file say. */
    private static double period(FittedDevice device, double stretch) {
        return stretch * Math.max(device.times().periodSeconds(), device.airtimeMs() / 1000);
    }

    /** Where phases are drawn, many short runs see more of them than a few long ones. */
    private double runSeconds(DeploymentChange change, List<Interferer> others) {
        double shortest = SHORTEST_RUN_PERIODS
                * ArrayStats.median(
                        devices.stream()
                                .mapToDouble(device -> period(device, 1))
                                .toArray(),
                        1);
        int senders = devices.size() + others.size();
        long unsure = devices.stream()
                        .filter(device -> device.times().phaseRangeSeconds() > 0)
                        .count()
                + others.stream().filter(other -> other.phaseRangeSeconds() > 0).count();
        boolean drawn = change.sensors() != null || change.periodSeconds() != null || unsure > senders / 4;
        double[] spans = devices.stream()
                .map(FittedDevice::frames)
                .filter(frames -> !frames.isEmpty())
                .mapToDouble(frames ->
                        (frames.get(frames.size() - 1).timeMs() - frames.get(0).timeMs()) / 1000.0)
                .toArray();
        return drawn && senders > 1 ? shortest : Math.max(shortest, ArrayStats.median(spans, 0));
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
