package org.loratwin.twin.site;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.TrafficCounts;
import org.loratwin.twin.control.TrafficWindow;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.frame.Frame;

/** What a cell has counted, for people to look at. The controller keeps its own evidence. */
public final class CellHistory {
    private static final int MAX_FOLLOW_UPS = 32;
    private static final int MAX_PAYLOAD_BYTES = 255;
    private static final double NEARLY_ALL = 0.95;
    private static final int MAX_CHANNELS = 72;
    private static final int ASSUMED_CHANNELS = 3;
    private static final int MAX_PAYLOADS = 100_000;

    private final LossTimeline timeline;
    private final List<DecisionFollowUp> followUps;
    private final Set<Long> frequenciesHz;
    private long[] payloadSizes;
    private TrafficCounts allTime;
    private TrafficWindow recent;
    private long outageFrames;

    /** The stored state of a history; element i of {@code payloadSizes} counts the payloads of i bytes, the older ones less. */
    public record State(
            TrafficCounts allTime,
            TrafficWindow recent,
            long outageFrames,
            LossTimeline.State timeline,
            List<DecisionFollowUp> followUps,
            List<Long> payloadSizes,
            List<Long> frequenciesHz) {
        static final State EMPTY = new State(
                TrafficCounts.NONE, TrafficWindow.EMPTY, 0, LossTimeline.State.EMPTY, List.of(), List.of(), List.of());
    }

    CellHistory(State state) {
        allTime = state.allTime();
        frequenciesHz = new TreeSet<>(state.frequenciesHz());
        recent = state.recent();
        outageFrames = state.outageFrames();
        timeline = new LossTimeline(state.timeline());
        followUps = new ArrayList<>(state.followUps());
        payloadSizes = state.payloadSizes().stream().mapToLong(Long::longValue).toArray();
    }

    State state() {
        return new State(
                allTime,
                recent,
                outageFrames,
                timeline.state(),
                List.copyOf(followUps),
                Arrays.stream(payloadSizes).boxed().toList(),
                List.copyOf(frequenciesHz));
    }

    /** Adds judged frames of one device, and what they add up to. */
    void add(List<Frame> frames, TrafficCounts traffic, long halfFrames) {
        long inOutages = 0;
        for (Frame frame : frames) {
            inOutages += frame.outage() ? frame.missed() : 0;
            if (frame.frequencyHz() > 0 && frequenciesHz.size() < MAX_CHANNELS) {
                frequenciesHz.add(frame.frequencyHz());
            }
            if (frame.redundancy() >= 0 && frame.payloadBytes() > 0) {
                int size = Math.min(frame.payloadBytes(), MAX_PAYLOAD_BYTES);
                payloadSizes = size < payloadSizes.length ? payloadSizes : Arrays.copyOf(payloadSizes, size + 1);
                if (++payloadSizes[size] > MAX_PAYLOADS) {
                    Arrays.setAll(payloadSizes, i -> payloadSizes[i] / 2);
                }
            }
        }
        allTime = allTime.plus(traffic);
        recent = recent.plus(traffic, halfFrames);
        outageFrames += inOutages;
        timeline.add(frames.get(frames.size() / 2).timeMs(), traffic, inOutages);
    }

    /** Adds what a device at that r has sent since the last decision. */
    void followUp(int redundancy, TrafficCounts traffic) {
        DecisionFollowUp last = followUps.isEmpty() ? null : followUps.get(followUps.size() - 1);
        if (last != null && last.redundancy() == redundancy) {
            followUps.set(
                    followUps.size() - 1,
                    new DecisionFollowUp(
                            last.decisionId(),
                            redundancy,
                            last.predictedMlr(),
                            last.counted().plus(traffic.measurements())));
        }
    }

    void decided(Decision decision) {
        followUps.add(new DecisionFollowUp(decision.id(), decision.to(), decision.predictedMlr(), GapCounts.NONE));
        if (followUps.size() > MAX_FOLLOW_UPS) {
            followUps.remove(0);
        }
    }

    int channels() {
        return frequenciesHz.isEmpty() ? ASSUMED_CHANNELS : frequenciesHz.size();
    }

    long frames() {
        return allTime.frames().expected();
    }

    /** Forgets the recent window, which speaks of an r that the devices no longer send. */
    void restartRecent() {
        recent = TrafficWindow.EMPTY;
    }

    /** Returns a size that nearly all payloads fit, or 0 if none was seen. */
    int payloadBytes() {
        double remaining = NEARLY_ALL * Arrays.stream(payloadSizes).sum();
        int size = 0;
        while (remaining > 0) {
            remaining -= payloadSizes[++size];
        }
        return size;
    }
}
