package org.loratwin.twin.control;

import java.util.ArrayList;
import java.util.List;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.estimate.Mlr;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.frame.Frame;

/**
 * A stretch of a cell's traffic, outages aside.
 *
 * @param frames the received frames and the gaps between them
 * @param measurements the same for measurements, under the r that each frame really had
 */
public record TrafficCounts(GapCounts frames, GapCounts measurements) {
    public static final TrafficCounts NONE = new TrafficCounts(GapCounts.NONE, GapCounts.NONE);

    /** Counts frames; one that carries no measurement is taken to belong to a device at the usual r. The code gives up
     * measurements of earlier frames, so a short stretch can lose more than it had. */
    public static TrafficCounts of(List<Frame> frames, int usualRedundancy, int newPerFrame) {
        List<Long> runs = new ArrayList<>();
        long delivered = 0;
        for (Frame frame : frames) {
            int due = frame.outage() ? 0 : (int) frame.missed() * newPerFrame;
            int lost = Math.max(0, due - (frame.redundancy() < 0 ? usualRedundancy : frame.redundancy()));
            if (frame.codedLost() != Frame.NOT_CODED) {
                lost = frame.outage() ? 0 : frame.codedLost();
            }
            delivered += due - lost + (frame.redundancy() < 0 ? 0 : newPerFrame);
            while (runs.size() < lost) {
                runs.add(0L);
            }
            if (lost > 0) {
                runs.set(lost - 1, runs.get(lost - 1) + 1);
            }
        }
        return new TrafficCounts(GapCounts.of(frames), new GapCounts(Math.max(0, delivered), runs));
    }

    /** Counts the gap before a frame, without the frame. */
    public static TrafficCounts ofGapBefore(Frame frame, int usualRedundancy, int newPerFrame) {
        TrafficCounts both = of(List.of(frame), usualRedundancy, newPerFrame);
        long recovered = both.measurements.received() - (frame.redundancy() < 0 ? 0 : newPerFrame);
        return new TrafficCounts(
                new GapCounts(0, both.frames.gaps()), new GapCounts(recovered, both.measurements.gaps()));
    }

    public TrafficCounts plus(TrafficCounts other) {
        return new TrafficCounts(frames.plus(other.frames), measurements.plus(other.measurements));
    }

    public Rate frameLoss() {
        return Mlr.counted(frames, 0);
    }

    public Rate mlr() {
        return Mlr.counted(measurements, 0);
    }
}
