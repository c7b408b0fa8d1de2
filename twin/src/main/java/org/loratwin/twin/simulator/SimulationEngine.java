package org.loratwin.twin.simulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.radio.Modulation;

/**
 * Moves the senders of one spreading factor through time.
 *
 * <p>There is no event queue. Time passes in batches of a few thousand frames, small enough to stay in the processor's
 * cache: every sender adds its frames, the gateways receive them, and those still on air are carried over. Senders run
 * one airtime ahead, so that whatever can overlap a frame is known when it is received.
 */
final class SimulationEngine {

    // A batch stays in the processor's cache, and each sender adds enough to it to pay for its turn. Tuned on
    // SimulatorBenchmark.
    private static final int BATCH_FRAMES = 8192;
    private static final int BATCH_FRAMES_PER_SENDER = 12;

    private final List<SenderSchedule> senders = new ArrayList<>();
    private final long seed;
    private final FramesOnAir air;
    private final GatewayReceivers receivers;
    private final OverlapGrid overlaps;

    // The frames on air, in groups of one sender's consecutive frames. Each group begins where the one before it ends.
    private int groups;
    private int[] groupDevice = new int[0];
    private long[] groupFirstIndex = new long[0];
    private int[] groupEnd = new int[0];

    private long[] observedUntil = new long[0];
    private int channels = 1;
    private double longestSeconds;
    private double framesPerSecond;
    private double reportedUntil = Double.NEGATIVE_INFINITY;
    private double sentUntil = Double.NEGATIVE_INFINITY;

    SimulationEngine(Modulation modulation, Receiver receiver, RunBuffers buffers, DownlinkLoad downlinks, long seed) {
        this.seed = seed;
        air = buffers.air();
        receivers = new GatewayReceivers(modulation, receiver, downlinks, seed);
        overlaps = buffers.overlaps();
    }

    /**
     * Adds a sender, whose first frame must not start before {@link #sentUntil}, and returns its number. Only its frames
     * from 0 to before the bound are observed.
     */
    int add(Sender sender, long firstIndex, long observedBefore) {
        int device = senders.size();
        SenderSchedule added = new SenderSchedule(device, sender, firstIndex, seed);
        if (added.nextStart < sentUntil) {
            throw new IllegalArgumentException("A sender cannot start in the past");
        }
        senders.add(added);
        if (device == observedUntil.length) {
            observedUntil = Arrays.copyOf(observedUntil, 2 * device + 1);
        }
        observedUntil[device] = observedBefore;
        channels = Math.max(channels, Collections.max(sender.channels()) + 1);
        longestSeconds = Math.max(longestSeconds, added.airtimeSeconds);
        framesPerSecond += 1 / sender.periodSeconds();
        return device;
    }

    /** Silences a sender. A frame that is already under way still arrives. */
    void remove(int device) {
        senders.get(device).nextStart = Double.POSITIVE_INFINITY;
    }

    /** Changes a sender's airtime, and returns the index of the first frame that has the new one. */
    long setAirtime(int device, double airtimeMs) {
        SenderSchedule sender = senders.get(device);
        sender.airtimeSeconds = airtimeMs / 1000;
        longestSeconds = Math.max(longestSeconds, sender.airtimeSeconds);
        return sender.nextIndex;
    }

    /** Returns the time before which every frame is already fixed. */
    double sentUntil() {
        return sentUntil;
    }

    /** Reports every frame that starts before that time and has not been reported yet. */
    void advanceTo(double seconds, BatchObserver observer) {
        if (reportedUntil == Double.NEGATIVE_INFINITY) {
            reportedUntil =
                    senders.stream().mapToDouble(sender -> sender.nextStart).reduce(seconds, Math::min);
        }
        double batchSeconds = Math.max(BATCH_FRAMES, BATCH_FRAMES_PER_SENDER * senders.size()) / framesPerSecond;
        while (reportedUntil < seconds) {
            double until = Math.min(seconds, reportedUntil + batchSeconds);
            sentUntil = until + longestSeconds;
            air.reserve((int) ((until - reportedUntil) * framesPerSecond));
            send();
            if (air.size > 0) {
                receivers.listen(air);
                overlaps.collide(air, receivers, reportedUntil - longestSeconds, sentUntil, channels, longestSeconds);
                report(observer, reportedUntil, until);
            }
            reportedUntil = until;
        }
    }

    private void send() {
        if (groupEnd.length < groups + senders.size()) {
            int capacity = groups + senders.size() + senders.size() / 8;
            groupDevice = Arrays.copyOf(groupDevice, capacity);
            groupFirstIndex = Arrays.copyOf(groupFirstIndex, capacity);
            groupEnd = Arrays.copyOf(groupEnd, capacity);
        }
        for (int device = 0; device < senders.size(); device++) {
            SenderSchedule sender = senders.get(device);
            if (sender.nextStart < sentUntil) {
                long firstIndex = sender.nextIndex;
                sender.sendUntil(sentUntil, air);
                addGroup(device, firstIndex, air.size);
            }
        }
    }

    private void addGroup(int device, long firstIndex, int end) {
        groupDevice[groups] = device;
        groupFirstIndex[groups] = firstIndex;
        groupEnd[groups++] = end;
    }

    /** Reports the frames that start between those times, and keeps those that are still on air after them. */
    private void report(BatchObserver observer, double fromSeconds, double untilSeconds) {
        int count = groups;
        groups = 0;
        int kept = 0;
        int end = 0;
        for (int group = 0; group < count; group++) {
            int begin = end;
            end = groupEnd[group];
            int device = groupDevice[group];
            long indexOfPlace0 = groupFirstIndex[group] - begin;
            int from = begin;
            while (from < end && (air.start[from] < fromSeconds || indexOfPlace0 + from < 0)) {
                from++;
            }
            int to = end;
            while (to > from && (air.start[to - 1] >= untilSeconds || indexOfPlace0 + to > observedUntil[device])) {
                to--;
            }
            if (from < to) {
                observer.frames(air, device, indexOfPlace0 + from, from, to);
            }
            int onAir = end;
            while (onAir > begin && air.end[onAir - 1] > untilSeconds) {
                onAir--;
            }
            if (onAir < end) {
                for (int i = onAir; i < end; i++) {
                    air.move(i, kept++);
                }
                addGroup(device, indexOfPlace0 + onAir, kept);
            }
        }
        air.truncate(kept);
    }
}
