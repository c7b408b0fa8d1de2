package org.loratwin.twin.history;

import java.util.Arrays;
import java.util.List;
import org.loratwin.twin.frame.GatewayReception;

/** What one gateway has heard of one device. */
public final class GatewayLink {
    private static final int MAX_RUNS = 8;

    private final String gatewayId;
    private final long firstMs;
    private final LongestRuns runs;
    private long lastMs;
    private long lastNumber;
    private long frames;
    private long soleFrames;
    private long recentSoleFrames;
    private float rssiDbm;
    private float snrDb;
    private int[] channelFrames;

    /**
     * A link at rest.
     *
     * @param lastNumber the place of the last frame that it heard among all that the device has sent
     * @param soleFrames those that no other gateway heard
     * @param rssiDbm a running mean, as is {@code snrDb}; NaN if unknown
     * @param channelFrames packed: its recent frames on each of the device's channels
     * @param runs packed: the longest runs of frames that it missed
     */
    @SuppressWarnings("ArrayRecordComponent") // Packed numbers are never changed.
    public record State(
            String gatewayId,
            long firstMs,
            long lastMs,
            long lastNumber,
            long frames,
            long soleFrames,
            long recentSoleFrames,
            float rssiDbm,
            float snrDb,
            byte[] channelFrames,
            byte[] runs) {
        public List<MissedRun> missedRuns() {
            return new LongestRuns(MAX_RUNS, runs).list();
        }

        /** Returns its recent frames in the order of the device's channels; the last ones may be left out. */
        public int[] framesByChannel() {
            return PackedNumbers.unpackCounts(channelFrames);
        }
    }

    GatewayLink(State state) {
        gatewayId = state.gatewayId();
        firstMs = state.firstMs();
        lastMs = state.lastMs();
        lastNumber = state.lastNumber();
        frames = state.frames();
        soleFrames = state.soleFrames();
        recentSoleFrames = state.recentSoleFrames();
        rssiDbm = state.rssiDbm();
        snrDb = state.snrDb();
        channelFrames = state.framesByChannel();
        runs = new LongestRuns(MAX_RUNS, state.runs());
    }

    static GatewayLink startingAt(String gatewayId, long timeMs) {
        return new GatewayLink(new State(
                gatewayId, timeMs, timeMs, 0, 0, 0, 0, Float.NaN, Float.NaN, PackedNumbers.NONE, PackedNumbers.NONE));
    }

    State state() {
        return new State(
                gatewayId,
                firstMs,
                lastMs,
                lastNumber,
                frames,
                soleFrames,
                recentSoleFrames,
                rssiDbm,
                snrDb,
                PackedNumbers.packCounts(channelFrames, channelFrames.length),
                runs.packed());
    }

    String gatewayId() {
        return gatewayId;
    }

    long frames() {
        return frames;
    }

    long lastMs() {
        return lastMs;
    }

    long lastNumber() {
        return lastNumber;
    }

    /** Notes that it heard the device's newest frame, which is the one of that number. */
    void hearNewest(long number, long timeMs) {
        runs.add(lastMs, timeMs, number - lastNumber - 1);
        lastNumber = number;
        lastMs = Math.max(lastMs, timeMs);
    }

    void hearLate(long timeMs) {
        runs.split(timeMs);
        lastMs = Math.max(lastMs, timeMs);
    }

    /** Counts a frame on the device's channel of that index, or on none if it is negative. */
    void count(GatewayReception reception, int channel) {
        frames++;
        rssiDbm = ReceptionHistory.runningMean(rssiDbm, reception.rssiDbm(), frames);
        snrDb = ReceptionHistory.runningMean(snrDb, reception.snrDb(), frames);
        if (channel >= channelFrames.length) {
            channelFrames = Arrays.copyOf(channelFrames, channel + 1);
        }
        if (channel >= 0) {
            channelFrames[channel]++;
        }
    }

    void countSole(int change) {
        soleFrames += change;
        recentSoleFrames = Math.max(0, recentSoleFrames + change);
    }

    void age(int halvings, long oldestMs) {
        recentSoleFrames >>= halvings;
        Arrays.setAll(channelFrames, i -> channelFrames[i] >> halvings);
        runs.forgetBefore(oldestMs);
    }
}
