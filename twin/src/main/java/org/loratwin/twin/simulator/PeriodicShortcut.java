package org.loratwin.twin.simulator;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.model.Receiver;

/**
 * A short cut for senders with one period and no jitter. The same pairs of frames overlap in every round, so they are
 * found once and nothing is sorted. It takes the same draws as the {@link SimulationEngine}, and gives the same fates.
 *
 * <p>The arrays hold two rounds in the order of the phases, since the last frames of one can meet the first of the next.
 */
final class PeriodicShortcut {
    /** With more overlaps per frame, on all channels together, sorting by channel is quicker. */
    private static final int MOST_PAIRS_PER_FRAME = 4;

    private final int size;
    private final int[] devices;
    private final Sender[] senders;
    private final int[] pairs;

    private PeriodicShortcut(int[] devices, Sender[] senders, int[] pairs) {
        this.size = devices.length;
        this.devices = devices;
        this.senders = senders;
        this.pairs = pairs;
    }

    /** Returns the short cut, or null where it does not apply. */
    static @Nullable PeriodicShortcut of(Deployment deployment) {
        List<Sender> all = deployment.senders();
        if (all.isEmpty()
                || !all.stream().allMatch(sender -> keepsTime(sender, all.get(0).periodSeconds()))) {
            return null;
        }
        int size = all.size();
        int[] devices = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(device -> all.get(device).phaseSeconds()))
                .mapToInt(Integer::intValue)
                .toArray();
        Sender[] senders = Arrays.stream(devices).mapToObj(all::get).toArray(Sender[]::new);
        double harmlessMs = Receiver.harmlessOverlapMs(deployment.modulation());
        int[] pairs = new int[2 * MOST_PAIRS_PER_FRAME * size];
        int filled = 0;
        for (int a = 0; a < size; a++) {
            double exposedUntil = senders[a].phaseSeconds() + (senders[a].airtimeMs() - harmlessMs) / 1000;
            for (int b = a + 1;
                    senders[b % size].phaseSeconds() + (b < size ? 0 : senders[a].periodSeconds()) < exposedUntil;
                    b++) {
                if (filled == pairs.length) {
                    return null;
                }
                pairs[filled++] = a;
                pairs[filled++] = b;
            }
        }
        return new PeriodicShortcut(devices, senders, Arrays.copyOf(pairs, filled));
    }

    private static boolean keepsTime(Sender sender, double periodSeconds) {
        return sender.periodSeconds() == periodSeconds
                && sender.jitter().equals(Jitter.NONE)
                && sender.phaseSeconds() >= 0
                && sender.phaseSeconds() < periodSeconds
                && sender.airtimeMs() < 1000 * periodSeconds;
    }

    /** Sends from the first round on, and tells of the frames from round 0 whose place lies before that time. */
    void run(long firstRound, double durationSeconds, CaptureRules capture, long seed, FrameObserver observer) {
        SenderRandom[] links = IntStream.range(0, size)
                .mapToObj(i -> new SenderRandom(senders[i], RandomSources.part(seed, devices[i])))
                .toArray(SenderRandom[]::new);
        long[] observed = Arrays.stream(senders)
                .mapToLong(sender -> sender.framesBefore(durationSeconds))
                .toArray();
        int[] channel = new int[2 * size];
        double[] powerMw = new double[2 * size];
        long[] power = new long[2 * size];
        long[] hit = new long[2 * size];
        // Each pass draws one round into the second half, and settles the round before it in the first.
        for (long round = firstRound - 1; round < observed[0]; round++) {
            for (int i = 0; i < size; i++) {
                channel[size + i] = links[i].channel(links[i].bits(round + 1));
                powerMw[size + i] = links[i].nextPowerMw();
                power[size + i] = capture.heard(powerMw[size + i]);
            }
            compare(capture, channel, power, hit);
            for (int i = 0; round >= 0 && i < size && round < observed[i]; i++) {
                double start = senders[i].phaseSeconds() + round * senders[i].periodSeconds();
                observer.frame(
                        devices[i],
                        round,
                        start,
                        channel[i],
                        powerMw[i],
                        CaptureRules.fate(CaptureRules.verdict(power[i], hit[i])));
            }
            System.arraycopy(channel, size, channel, 0, size);
            System.arraycopy(powerMw, size, powerMw, 0, size);
            System.arraycopy(power, size, power, 0, size);
            System.arraycopy(hit, size, hit, 0, size);
            Arrays.fill(hit, size, 2 * size, 0);
        }
    }

    private void compare(CaptureRules capture, int[] channel, long[] power, long[] hit) {
        for (int pair = 0; pair < pairs.length; pair += 2) {
            int a = pairs[pair];
            int b = pairs[pair + 1];
            long sameChannel = (channel[a] ^ channel[b]) - 1L;
            hit[a] |= sameChannel & (capture.tolerated(power[a]) - power[b]);
            hit[b] |= sameChannel & (capture.tolerated(power[b]) - power[a]);
        }
    }
}
