package org.loratwin.twin.simulator;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.model.Receiver;

/**
 * A short cut for senders with one period and no jitter. The same pairs of frames overlap in every round, so they are
 * found once, and only their channels are compared. It takes the same draws as the {@link SimulationEngine}, and gives
 * the same results.
 *
 * <p>It works in blocks of rounds. Each sender's frames of a block lie side by side, after its last frame of the block
 * before, since the last frames of one round can meet the first of the next.
 */
final class PeriodicShortcut {

    /** With more overlaps per frame, on all channels together, the engine is quicker. Chosen by judgement. */
    private static final int MOST_PAIRS_PER_FRAME = 6;

    /** A block should stay in the processor's cache, and yet make each sender's loops long. */
    private static final int BLOCK_FRAMES = 8192;

    private static final int FEWEST_BLOCK_ROUNDS = 4;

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

    /** Sends from the first round on, and reports the frames from round 0 whose place lies before that time. */
    void run(
            long firstRound,
            double durationSeconds,
            FramesOnAir air,
            GatewayReceivers receivers,
            long seed,
            BatchObserver observer) {
        SenderRandom[] randoms = new SenderRandom[size];
        Arrays.setAll(randoms, i -> new SenderRandom(senders[i], RandomSources.part(seed, devices[i])));
        long[] observedUntil = new long[size];
        Arrays.setAll(observedUntil, i -> senders[i].framesBefore(durationSeconds));
        long lastRound = observedUntil[0];
        long allRounds = lastRound - firstRound + 1;
        long blocks = 1 + (allRounds - 1) / Math.max(FEWEST_BLOCK_ROUNDS, Math.min(Long.SIZE, BLOCK_FRAMES / size));
        int rounds = (int) (1 + (allRounds - 1) / blocks);
        int stride = rounds + 1;
        air.reserve(size * stride);
        air.size = size * stride;
        for (long round = firstRound; round <= lastRound; round += rounds) {
            for (int i = 0; i < size; i++) {
                send(senders[i], randoms[i], round, air, i * stride, rounds);
            }
            receivers.listen(air);
            collide(air, rounds, receivers);
            // A block's last round has yet to meet the next, so it is reported with the next block.
            long from = Math.max(0, round - 1);
            for (int i = 0; i < size; i++) {
                long to = Math.min(round + rounds - 1, observedUntil[i]);
                if (from < to) {
                    int place = i * stride + (int) (from - round + 1);
                    observer.frames(air, devices[i], from, place, place + (int) (to - from));
                }
            }
        }
    }

    /** Moves a sender's last frame to its first place, and puts those from that round on after it. */
    private static void send(Sender sender, SenderRandom random, long round, FramesOnAir air, int place, int rounds) {
        air.move(place + rounds, place);
        air.collided[place] = air.collided[place + rounds];
        double airtimeSeconds = sender.airtimeMs() / 1000;
        for (int k = 0; k < rounds; k++) {
            double start = sender.phaseSeconds() + (round + k) * sender.periodSeconds();
            air.start[place + 1 + k] = start;
            air.end[place + 1 + k] = start + airtimeSeconds;
            air.channel[place + 1 + k] = random.channel(random.bits(round + k));
            air.collided[place + 1 + k] = 0;
        }
        random.drawPowers(air, place + 1, place + 1 + rounds);
    }

    /** Lets the overlapping frames of a block collide in the rounds in which they share a channel. */
    private void collide(FramesOnAir air, int rounds, GatewayReceivers receivers) {
        int[] channel = air.channel;
        for (int pair = 0; pair < pairs.length; pair += 2) {
            boolean nextRound = pairs[pair + 1] >= size;
            int a = pairs[pair] * (rounds + 1) + (nextRound ? 0 : 1);
            int b = pairs[pair + 1] % size * (rounds + 1) + 1;
            long shared = 0;
            for (int k = rounds - 1; k >= 0; k--) {
                shared = 2 * shared + (((channel[a + k] ^ channel[b + k]) - 1) >>> 31);
            }
            for (; shared != 0; shared &= shared - 1) {
                int k = Long.numberOfTrailingZeros(shared);
                receivers.collide(air, a + k, b + k, 1);
            }
        }
    }
}
