package org.loratwin.twin.evidence;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.frame.Frame;

/** Gaps as the loss that they cause at every depth: the number of later frames that repeat a measurement. */
public final class GapProfile {
    public static final int DEEPEST = Frame.LONGEST_GAP;

    /** Below about this many gaps, the chance that a gap goes on is taken over from shorter ones. Chosen by judgement. */
    private static final double SMOOTHING_GAPS = 10;

    /** Shuffling tells about as much as this many times the frames would, where gaps are rare. Tuned by hand on simulated plants. */
    private static final double SHUFFLING_GAIN = 100;

    /** The ends of runs and drifting clocks part the two estimates by up to this share per depth. Tuned by hand on simulated plants. */
    private static final double ORDER_TOLERANCE = 0.012;

    /** The depths that are compared, all far shorter than a shuffled block. */
    private static final int BLOCK_DEPTHS = 16;

    /** Keeps every rate above zero, so that ratios of rates exist. */
    private static final double LEAST_CONTINUATION = 1e-3;

    private final double frames;
    /** Element k counts the gaps longer than k frames; the last one holds all the frames lost beyond it. */
    private final double[] longer;

    private final double[] lost = new double[DEEPEST + 1];
    private final double[] squares = new double[DEEPEST + 1];

    /** The loss by depth if the frames of each hour or so came in random order; empty for recorded gaps. */
    private final double[] shuffled;

    private GapProfile(double frames, double[] longer) {
        this(frames, longer, new double[0]);
    }

    private GapProfile(double frames, double[] longer, double[] shuffled) {
        this.shuffled = shuffled;
        this.frames = frames;
        this.longer = longer;
        lost[DEEPEST] = longer[DEEPEST];
        squares[DEEPEST] = longer[DEEPEST];
        for (int depth = DEEPEST - 1; depth >= 0; depth--) {
            lost[depth] = lost[depth + 1] + longer[depth];
            squares[depth] = squares[depth + 1] + 2 * lost[depth + 1] + longer[depth];
        }
    }

    public static GapProfile of(GapCounts counts) {
        double[] longer = new double[DEEPEST + 1];
        for (int depth = Math.min(DEEPEST, counts.gaps().size()) - 1; depth >= 0; depth--) {
            longer[depth] = longer[depth + 1] + counts.gapsOf(depth + 1);
        }
        return new GapProfile(counts.expected(), longer);
    }

    /** Counts the runs of set bits among that many frames. */
    public static GapProfile of(BitSet lostFrames, int frames, double[] shuffled) {
        double[] longer = new double[DEEPEST + 1];
        double beyond = 0;
        for (int start = lostFrames.nextSetBit(0); start >= 0; ) {
            int end = lostFrames.nextClearBit(start);
            longer[Math.min(end - start, DEEPEST) - 1]++;
            beyond += Math.max(0, end - start - DEEPEST);
            start = lostFrames.nextSetBit(end);
        }
        for (int depth = DEEPEST - 2; depth >= 0; depth--) {
            longer[depth] += longer[depth + 1];
        }
        longer[DEEPEST] = beyond;
        return new GapProfile(frames, longer, shuffled);
    }

    /** Pools simulated devices so that each has the share of the frames that it has among the recorded ones. */
    public static GapProfile pool(List<GapProfile> parts, List<GapProfile> recorded) {
        double frames = 0;
        double weights = 0;
        double[] shuffled = new double[DEEPEST + 1];
        double[] longer = new double[DEEPEST + 1];
        for (int i = 0; i < parts.size(); i++) {
            GapProfile part = parts.get(i);
            if (part.frames > 0) {
                double weight = Math.max(1, recorded.get(i).frames);
                frames += part.frames;
                weights += weight;
                for (int depth = 0; depth <= DEEPEST; depth++) {
                    longer[depth] += weight * part.longer[depth] / part.frames;
                    shuffled[depth] += depth < part.shuffled.length ? weight * part.shuffled[depth] / part.frames : 0;
                }
            }
        }
        for (int depth = 0; depth <= DEEPEST; depth++) {
            longer[depth] *= frames / Math.max(1, weights);
            shuffled[depth] *= frames / Math.max(1, weights);
        }
        return new GapProfile(frames, longer, shuffled);
    }

    /** Returns this profile with as little chance in it as may be, and a loss above zero at every depth. */
    public GapProfile smoothed() {
        if (!orderIsRandom()) {
            return withTail(SMOOTHING_GAPS);
        }
        double[] even = new double[DEEPEST + 1];
        Arrays.setAll(even, depth -> Math.max(0, shuffled[depth] - (depth < DEEPEST ? shuffled[depth + 1] : 0)));
        return new GapProfile(frames, even).withTail(SMOOTHING_GAPS / SHUFFLING_GAIN);
    }

    /** Whether the gaps are those that independent losses give; bursts and unequal periods make them differ. */
    private boolean orderIsRandom() {
        if (shuffled.length == 0 || shuffled[0] == 0) {
            return false;
        }
        for (int depth = 1; depth < BLOCK_DEPTHS; depth++) {
            double clump = 1 + 2 * shuffled[depth + 1] / Math.max(1e-9, shuffled[depth] - shuffled[depth + 1]);
            double allowed =
                    3.5 * Math.sqrt(2 * clump * shuffled[depth]) + 2 + ORDER_TOLERANCE * depth * shuffled[depth];
            if (Math.abs(lost[depth] - shuffled[depth]) > allowed) {
                return false;
            }
        }
        return true;
    }

    /** Where fewer gaps than that are left, a geometric tail takes over. */
    private GapProfile withTail(double fewestGaps) {
        double[] smooth = new double[DEEPEST + 1];
        smooth[0] = Math.max(longer[0], 0.01);
        double continuation = Math.min(rate(0), 1);
        for (int depth = 1; depth < DEEPEST; depth++) {
            continuation = (longer[depth] + fewestGaps * continuation) / (longer[depth - 1] + fewestGaps);
            smooth[depth] = smooth[depth - 1] * Math.max(LEAST_CONTINUATION, continuation);
        }
        smooth[DEEPEST] = Math.max(longer[DEEPEST], smooth[DEEPEST - 1] * LEAST_CONTINUATION);
        return new GapProfile(Math.max(1, frames), smooth);
    }

    public double frames() {
        return frames;
    }

    public double lost(int depth) {
        return lost[depth];
    }

    public double rate(int depth) {
        return lost[depth] / Math.max(1, frames);
    }

    /** Returns the number of gaps that lose something at that depth. */
    public double clumps(int depth) {
        return depth < DEEPEST ? longer[depth] : 0;
    }

    public int longestGap() {
        int length = 0;
        while (clumps(length) > 0) {
            length++;
        }
        return length;
    }

    /** Returns the size of the clump that a typical loss belongs to: the factor by which clumps raise the variance. */
    public double clumpSize(int depth) {
        return lost[depth] > 0 ? squares[depth] / lost[depth] : 1;
    }

    /** Returns the sampling variance of the frame loss. */
    public double frameLossVariance() {
        return (squares[0] + 1) / ArrayStats.square(Math.max(1, frames));
    }
}
