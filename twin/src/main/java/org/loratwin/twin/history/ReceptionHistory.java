package org.loratwin.twin.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.CountedFrame;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.GatewayReception;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Modulation;

/**
 * When a device lost frames, and which gateways heard the others on which channels.
 *
 * <p>A recording is kept whole. In real time the history reaches back a week, and counts that are called recent are
 * halved every two days, so that a fault that was mended stops being named.
 */
public final class ReceptionHistory {
    public static final int MAX_GAPS = 16;
    private static final int MAX_REAL_TIME_LINKS = 16;

    /** CN470 has the most uplink channels. */
    private static final int MAX_CHANNELS = 96;

    /** Servers round a channel's frequency in different ways, and no two channels lie this close. */
    private static final long CHANNEL_TOLERANCE_HZ = 20_000;

    private static final long HALF_LIFE_MS = 2 * 86_400_000L;
    private static final int MEAN_FRAMES = 256;

    private final FrameTimeline timeline;
    private final LongestRuns gaps;
    private final List<GatewayLink> links = new ArrayList<>(1);
    private long[] frequenciesHz;
    private int[] channelFrames;
    private long firstMs;
    private long lastMs;
    private long lastCounter;
    private long sent;
    private int newestGateways;
    private long recentFrames;
    private long recentGaps;
    private long recentGapFrames;
    private float marginDb;
    private long emptyRun;
    private long emptiedFrames;

    /**
     * A history at rest. Its size has a fixed bound.
     *
     * @param sent the frames that the device has sent, by its counters
     * @param newestGateways how many named gateways heard its newest frame
     * @param recentFrames received
     * @param recentGaps outages aside; together they have {@code recentGapFrames}
     * @param marginDb the running mean of the best SNR above the lowest that can be received; NaN if unknown
     * @param emptyRun the latest empty frames in a row that are not yet known to stand for a payload
     * @param emptiedFrames recent frames that went empty because the payload was too long
     * @param gaps packed: the longest runs of lost frames
     * @param frequenciesHz packed: its channels
     * @param channelFrames packed: the recent frames received on each
     */
    @SuppressWarnings("ArrayRecordComponent") // Packed numbers are never changed.
    public record State(
            long firstMs,
            long lastMs,
            long lastCounter,
            long sent,
            int newestGateways,
            long recentFrames,
            long recentGaps,
            long recentGapFrames,
            float marginDb,
            long emptyRun,
            long emptiedFrames,
            FrameTimeline.State timeline,
            byte[] gaps,
            byte[] frequenciesHz,
            byte[] channelFrames,
            List<GatewayLink.State> links) {
        public static final State EMPTY = new State(
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                Float.NaN,
                0,
                0,
                FrameTimeline.State.EMPTY,
                PackedNumbers.NONE,
                PackedNumbers.NONE,
                PackedNumbers.NONE,
                List.of());

        public List<MissedRun> longestGaps() {
            return new LongestRuns(MAX_GAPS, gaps).list();
        }

        public long[] channelsHz() {
            return PackedNumbers.unpack(frequenciesHz);
        }

        /** Returns the recent frames received, in the order of {@link #channelsHz}. */
        public int[] framesByChannel() {
            return PackedNumbers.unpackCounts(channelFrames);
        }

        /** Returns the share of its recent received frames that only that link's gateway heard. */
        public double soleShare(GatewayLink.State link) {
            return Math.min(1, (double) link.recentSoleFrames() / Math.max(1, recentFrames));
        }
    }

    /** Opens a stored history; a device that was stored without one starts with an empty one. */
    public ReceptionHistory(@Nullable State stored) {
        State state = stored == null ? State.EMPTY : stored;
        firstMs = state.firstMs();
        lastMs = state.lastMs();
        lastCounter = state.lastCounter();
        sent = state.sent();
        newestGateways = state.newestGateways();
        recentFrames = state.recentFrames();
        recentGaps = state.recentGaps();
        recentGapFrames = state.recentGapFrames();
        marginDb = state.marginDb();
        emptyRun = state.emptyRun();
        emptiedFrames = state.emptiedFrames();
        timeline = new FrameTimeline(state.timeline());
        gaps = new LongestRuns(MAX_GAPS, state.gaps());
        frequenciesHz = state.channelsHz();
        channelFrames = state.framesByChannel();
        state.links().forEach(link -> links.add(new GatewayLink(link)));
    }

    public State state() {
        GatewayLink.State[] linkStates = new GatewayLink.State[links.size()];
        Arrays.setAll(linkStates, i -> links.get(i).state());
        return new State(
                firstMs,
                lastMs,
                lastCounter,
                sent,
                newestGateways,
                recentFrames,
                recentGaps,
                recentGapFrames,
                marginDb,
                emptyRun,
                emptiedFrames,
                timeline.state(),
                gaps.packed(),
                PackedNumbers.pack(frequenciesHz.length, i -> frequenciesHz[i]),
                PackedNumbers.packCounts(channelFrames, channelFrames.length),
                List.of(linkStates));
    }

    /** Takes an uplink as the frame tracker counted it. */
    public void add(CountedFrame counted, Uplink uplink, boolean realTime) {
        if (counted.late()) {
            addLate(uplink, realTime);
        } else if (counted.received()) {
            addNewest(counted, uplink, realTime);
        } else if (counted.kind() == CountedFrame.Kind.DUPLICATE && sent > 0 && counted.counter() == lastCounter) {
            // Some sources give each gateway's reception as an event of its own.
            hearNewest(uplink.reception(), channel(uplink.reception()), realTime);
        }
    }

    /** Notes that the latest empty frames stand for payloads that were too long. */
    public void notePayloadTooLong() {
        emptiedFrames += emptyRun;
        emptyRun = 0;
    }

    private void addNewest(CountedFrame counted, Uplink uplink, boolean realTime) {
        long missed = sent == 0 ? 0 : counted.missed();
        long previousMs = sent == 0 ? uplink.timeMs() : lastMs;
        firstMs = sent == 0 ? uplink.timeMs() : firstMs;
        lastMs = Math.max(previousMs, uplink.timeMs());
        lastCounter = counted.counter();
        sent += missed + 1;
        timeline.add(previousMs, lastMs, missed, realTime);
        gaps.add(previousMs, lastMs, missed);
        if (realTime && lastMs / HALF_LIFE_MS != previousMs / HALF_LIFE_MS) {
            age((int) Math.min(Integer.SIZE - 1, lastMs / HALF_LIFE_MS - previousMs / HALF_LIFE_MS));
        }
        if (missed > 0 && missed <= Frame.LONGEST_GAP && counted.blind() == 0) {
            recentGaps++;
            recentGapFrames += missed;
        }
        byte[] payload = uplink.payload();
        emptyRun = payload != null && payload.length == 0 ? emptyRun + 1 : 0;
        newestGateways = 0;
        hearNewest(uplink.reception(), count(uplink.reception()), realTime);
    }

    private void addLate(Uplink uplink, boolean realTime) {
        if (sent == 0) {
            return;
        }
        long timeMs = Math.min(uplink.timeMs(), lastMs);
        timeline.addLate(timeMs);
        gaps.split(timeMs);
        int channel = count(uplink.reception());
        List<GatewayReception> heardBy = uplink.reception().heardBy();
        for (GatewayReception reception : heardBy) {
            GatewayLink link = link(reception.gatewayId(), timeMs, realTime);
            if (link != null) {
                link.hearLate(timeMs);
                link.count(reception, channel);
                link.countSole(heardBy.size() == 1 ? 1 : 0);
            }
        }
    }

    /** Counts a received frame, and returns its channel's index. */
    private int count(Reception reception) {
        recentFrames++;
        Modulation modulation = reception.modulation();
        Double snrDb = reception.snrDb();
        if (modulation != null && snrDb != null) {
            marginDb = runningMean(marginDb, (float) (snrDb - modulation.snrFloorDb()), recentFrames);
        }
        int channel = channel(reception);
        if (channel >= 0) {
            channelFrames[channel]++;
        }
        return channel;
    }

    private void hearNewest(Reception heard, int channel, boolean realTime) {
        List<GatewayReception> heardBy = heard.heardBy();
        for (int i = 0; i < heardBy.size(); i++) {
            GatewayLink link = link(heardBy.get(i).gatewayId(), lastMs, realTime);
            if (link == null || link.lastNumber() == sent) {
                continue;
            }
            if (newestGateways == 1) {
                withdrawSole();
            }
            link.hearNewest(sent, lastMs);
            link.count(heardBy.get(i), channel);
            link.countSole(++newestGateways == 1 ? 1 : 0);
        }
    }

    private void withdrawSole() {
        for (GatewayLink link : links) {
            if (link.lastNumber() == sent) {
                link.countSole(-1);
            }
        }
    }

    /** Returns the link to a gateway, which may push out the least used; null if all links heard the newest frame. */
    private @Nullable GatewayLink link(String gatewayId, long timeMs, boolean realTime) {
        for (int i = 0; i < links.size(); i++) {
            if (links.get(i).gatewayId().equals(gatewayId)) {
                return links.get(i);
            }
        }
        if (links.size() >= (realTime ? MAX_REAL_TIME_LINKS : GatewayReception.MAX_PER_UPLINK)) {
            GatewayLink leastUsed = null;
            for (GatewayLink link : links) {
                if (link.lastNumber() != sent && (leastUsed == null || link.frames() < leastUsed.frames())) {
                    leastUsed = link;
                }
            }
            if (leastUsed == null) {
                return null;
            }
            links.remove(leastUsed);
        }
        GatewayLink link = GatewayLink.startingAt(gatewayId, timeMs);
        links.add(link);
        return link;
    }

    /** Returns the index of a frame's channel, or -1 if it is unknown or one too many. */
    private int channel(Reception reception) {
        Long frequencyHz = reception.frequencyHz();
        if (frequencyHz == null || frequencyHz <= 0) {
            return -1;
        }
        for (int i = 0; i < frequenciesHz.length; i++) {
            if (Math.abs(frequenciesHz[i] - frequencyHz) < CHANNEL_TOLERANCE_HZ) {
                return i;
            }
        }
        int added = frequenciesHz.length;
        if (added == MAX_CHANNELS) {
            return -1;
        }
        frequenciesHz = Arrays.copyOf(frequenciesHz, added + 1);
        channelFrames = Arrays.copyOf(channelFrames, added + 1);
        // Channel plans are laid out in steps of 2.5 kHz.
        frequenciesHz[added] = Math.round(frequencyHz / 2500.0) * 2500;
        return added;
    }

    private void age(int halvings) {
        long oldestMs = lastMs - FrameTimeline.WINDOW_MS;
        recentFrames >>= halvings;
        // The mean length of a gap must survive the rounding.
        recentGapFrames = recentGapFrames * (recentGaps >> halvings) / Math.max(1, recentGaps);
        recentGaps >>= halvings;
        emptiedFrames >>= halvings;
        Arrays.setAll(channelFrames, i -> channelFrames[i] >> halvings);
        gaps.forgetBefore(oldestMs);
        links.removeIf(link -> link.lastMs() < oldestMs);
        links.forEach(link -> link.age(halvings, oldestMs));
    }

    /** Returns a mean that rests on the latest few hundred of {@code count} readings, of which some may be NaN. */
    static float runningMean(float mean, float reading, long count) {
        if (Float.isNaN(reading) || Float.isNaN(mean)) {
            return Float.isNaN(reading) ? mean : reading;
        }
        return mean + (reading - mean) / (float) Math.min(count, MEAN_FRAMES);
    }
}
