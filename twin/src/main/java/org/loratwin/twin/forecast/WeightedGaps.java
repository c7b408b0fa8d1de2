package org.loratwin.twin.forecast;

import java.util.ArrayList;
import java.util.List;
import org.loratwin.twin.frame.Frame;

/**
 * Received frames and the gaps before them, outages aside, each with a weight that fades as more frames are sent.
 *
 * @param longerThan element k is the weight of the gaps of more than k frames; those that are left out are 0
 */
public record WeightedGaps(double received, List<Double> longerThan) {

    public static final WeightedGaps NONE = new WeightedGaps(0, List.of());

    /** How many frames of a gap are told apart. */
    static final int DEPTH = 10;

    /** Smaller weights are dropped, so that a link that has stopped losing is cheap to store again. */
    private static final double NEGLIGIBLE = 1e-4;

    /** Returns the weights after those frames, oldest first. */
    public WeightedGaps plus(List<Frame> frames, double halfLifeFrames) {
        double keptPerFrame = StrictMath.pow(0.5, 1 / halfLifeFrames);
        double[] added = new double[DEPTH];
        double addedReceived = 0;
        double weight = 1;
        for (int i = frames.size() - 1; i >= 0; i--) {
            long gap = evidentGap(frames.get(i));
            addedReceived += weight;
            for (int k = 0; k < Math.min(gap, DEPTH); k++) {
                added[k] += weight;
            }
            weight *= gap == 0 ? keptPerFrame : StrictMath.pow(keptPerFrame, gap + 1.0);
        }
        List<Double> sums = new ArrayList<>();
        for (int k = 0; k < DEPTH && weight * gapsLongerThan(k) + added[k] >= NEGLIGIBLE; k++) {
            sums.add(weight * gapsLongerThan(k) + added[k]);
        }
        return new WeightedGaps(weight * received + addedReceived, List.copyOf(sums));
    }

    /** Returns the length of the gap before a frame, or 0 if that gap is no evidence about the link. */
    public static long evidentGap(Frame frame) {
        return frame.outage() ? 0 : frame.missed();
    }

    /** Returns the weight of the gaps of more than that many frames. Each received frame ends one of more than -1. */
    public double gapsLongerThan(int frames) {
        return frames < 0 ? received : frames < longerThan.size() ? longerThan.get(frames) : 0;
    }

    public double gaps() {
        return gapsLongerThan(0);
    }

    /** Returns about the weight of the frames that were sent: a gap counts for {@link #DEPTH} frames at most. */
    public double sent() {
        double sent = received;
        for (double gaps : longerThan) {
            sent += gaps;
        }
        return sent;
    }

    /** Returns these weights as if only that share of the gaps had happened. */
    public WeightedGaps thinned(double share) {
        return new WeightedGaps(
                received, longerThan.stream().map(gaps -> share * gaps).toList());
    }
}
