package org.loratwin.twin.simulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.radio.Modulation;

/**
 * Moves one cell through time.
 *
 * <p>There is no event queue. Time passes in batches of a few thousand frames, small enough to stay in the processor's
 * cache: every sender adds its frames, the gateway judges them all, and those still on air are carried over. Senders run
 * one airtime ahead, so that whatever can overlap a frame is known when it is judged.
 */
final class SimulationEngine {
    private static final int BATCH_FRAMES = 2048;
    private static final int BATCH_FRAMES_PER_SENDER = 4;

    private final List<SenderSchedule> senders = new ArrayList<>();
    private final long seed;
    private final FramesOnAir air = new FramesOnAir();
    private final GatewayReceiver gateway;

    private long[] observedUntil = new long[0];
    private int channels = 1;
    private double longestSeconds;
    private double framesPerSecond;
    private double judgedUntil = Double.NEGATIVE_INFINITY;
    private double sentUntil = Double.NEGATIVE_INFINITY;

    SimulationEngine(Modulation modulation, Receiver receiver, long seed) {
        this.seed = seed;
        gateway = new GatewayReceiver(modulation, receiver);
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

    /** Tells the observer of every frame that starts before that time and has not been told yet. */
    void advanceTo(double seconds, FrameObserver observer) {
        if (judgedUntil == Double.NEGATIVE_INFINITY) {
            judgedUntil =
                    senders.stream().mapToDouble(sender -> sender.nextStart).reduce(seconds, Math::min);
        }
        double batchSeconds = Math.max(BATCH_FRAMES, BATCH_FRAMES_PER_SENDER * senders.size()) / framesPerSecond;
        while (judgedUntil < seconds) {
            double until = Math.min(seconds, judgedUntil + batchSeconds);
            sentUntil = until + longestSeconds;
            air.reserve((int) ((until - judgedUntil) * framesPerSecond));
            for (SenderSchedule sender : senders) {
                sender.sendUntil(sentUntil, air);
            }
            if (air.size > 0) {
                gateway.judge(air, judgedUntil - longestSeconds, sentUntil, channels, longestSeconds);
                tell(observer, judgedUntil, until);
            }
            judgedUntil = until;
        }
    }

    /** Tells of the frames that start between those times, and keeps those that are still on air after them. */
    private void tell(FrameObserver observer, double from, double until) {
        int kept = 0;
        for (int i = 0; i < air.size; i++) {
            double start = air.start[i];
            long index = air.index[i];
            int device = air.device[i];
            if (start >= from && start < until && index >= 0 && index < observedUntil[device]) {
                observer.frame(device, index, start, air.channel[i], air.powerMw[i], gateway.fate(i));
            }
            if (air.end[i] > until) {
                air.move(i, kept++);
            }
        }
        air.size = kept;
    }
}
