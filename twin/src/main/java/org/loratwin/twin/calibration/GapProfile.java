package org.loratwin.twin.calibration;

import java.util.BitSet;
import java.util.List;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.ledger.Frame;

/** Gaps as the loss that they cause at every depth: the number of later frames that repeat a measurement. */
final class GapProfile {
    static final int DEEPEST = Frame.LONGEST_GAP;

    /** Below about this many gaps, the chance that a gap goes on is taken over from shorter ones. */
    private static final double SMOOTHING_GAPS = 10;

    private static final double LEAST_CONTINUATION = 1e-3;

    private final double frames;
    /** Element k counts the gaps longer than k frames; the last one holds all the frames lost beyond it. */
    private final double[] longer;

    private final double[] lost = new double[DEEPEST + 1];
    private final double[] squares = new double[DEEPEST + 1];

    private GapProfile(double frames, double[] longer) {
        this.frames = frames;
        this.longer = longer;
        lost[DEEPEST] = longer[DEEPEST];
        squares[DEEPEST] = longer[DEEPEST];
        for (int depth = DEEPEST - 1; depth >= 0; depth--) {
            lost[depth] = lost[depth + 1] + longer[depth];
            squares[depth] = squares[depth + 1] + 2 * lost[depth + 1] + longer[depth];
        }
    }

    static GapProfile of(GapCounts counts) {
        double[] longer = new double[DEEPEST + 1];
        for (int depth = Math.min(DEEPEST, counts.gaps().size()) - 1; depth >= 0; depth--) {
            longer[depth] = longer[depth + 1] + counts.gapsOf(depth + 1);
        }
        return new GapProfile(counts.expected(), longer);
    }

    /** Counts the runs of set bits among that many frames. */
    static GapProfile of(BitSet lostFrames, int frames) {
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
        return new GapProfile(frames, longer);
    }

    /** Pools simulated devices so that each has the share of the frames that it has among the recorded ones. */
    static GapProfile pool(List<GapProfile> parts, List<GapProfile> recorded) {
        double frames = 0;
        double weights = 0;
        double[] longer = new double[DEEPEST + 1];
        for (int i = 0; i < parts.size(); i++) {
            GapProfile part = parts.get(i);
            if (part.frames > 0) {
                double weight = Math.max(1, recorded.get(i).frames);
                frames += part.frames;
                weights += weight;
                for (int depth = 0; depth <= DEEPEST; depth++) {
                    longer[depth] += weight * part.longer[depth] / part.frames;
                }
            }
        }
        for (int depth = 0; depth <= DEEPEST; depth++) {
            longer[depth] *= frames / Math.max(1, weights);
        }
        return new GapProfile(frames, longer);
    }

    /** Returns this profile with a geometric tail where its gaps run out, so that no depth has a loss of zero. */
    GapProfile smoothed() {
        double[] smooth = new double[DEEPEST + 1];
        smooth[0] = Math.max(longer[0], 0.01);
        double continuation = Math.min(rate(0), 1);
        for (int depth = 1; depth < DEEPEST; depth++) {
            continuation = (longer[depth] + SMOOTHING_GAPS * continuation) / (longer[depth - 1] + SMOOTHING_GAPS);
            smooth[depth] = smooth[depth - 1] * Math.max(LEAST_CONTINUATION, continuation);
        }
        smooth[DEEPEST] = Math.max(longer[DEEPEST], smooth[DEEPEST - 1] * LEAST_CONTINUATION);
        return new GapProfile(Math.max(1, frames), smooth);
    }

    double frames() {
        return frames;
    }

    double lost(int depth) {
        return lost[depth];
    }

    double rate(int depth) {
        return lost[depth] / Math.max(1, frames);
    }

    /** Returns the number of gaps that lose something at that depth. */
    double clumps(int depth) {
        return depth < DEEPEST ? longer[depth] : 0;
    }

    /** Returns the size of the clump that a typical loss belongs to: the factor by which clumps raise the variance. */
    double clumpSize(int depth) {
        return lost[depth] > 0 ? squares[depth] / lost[depth] : 1;
    }

    /** Returns the sampling variance of the frame loss. */
    double frameLossVariance() {
        return (squares[0] + 1) / Stats.square(Math.max(1, frames));
    }
}
