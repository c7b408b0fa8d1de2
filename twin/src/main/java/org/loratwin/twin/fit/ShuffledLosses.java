package org.loratwin.twin.fit;

import java.util.BitSet;
import org.loratwin.twin.evidence.GapProfile;

/**
 * The losses that simulated frames would cause on average, if their order within each hour or so were random.
 *
 * <p>While a device's neighbours stay the same, its frames are lost independently, and any d + 1 of them tell as much
 * about depth d as d + 1 in a row. With L of n frames lost, C(L, d + 1) / C(n, d + 1) is thus an unbiased estimate,
 * and it resolves rates far too small for counting.
 */
public final class ShuffledLosses {

    /** An hour at a frame a minute, in which drifting clocks keep their neighbours. Chosen by judgement. */
    private static final int BLOCK_FRAMES = 60;

    private ShuffledLosses() {}

    /** Returns the lost measurements by depth. No block reaches across the end of a run, where the phases change. */
    static double[] lost(BitSet lostFrames, int[] runEnds) {
        double[] lost = new double[GapProfile.DEEPEST + 1];
        int start = 0;
        for (int end : runEnds) {
            for (int blocks = Math.max(1, (end - start) / BLOCK_FRAMES); blocks > 0; blocks--) {
                int frames = (end - start) / blocks;
                int missing = lostFrames.get(start, start + frames).cardinality();
                double expected = frames;
                for (int depth = 0; depth < Math.min(missing, lost.length); depth++) {
                    expected *= (double) (missing - depth) / (frames - depth);
                    lost[depth] += expected;
                }
                start += frames;
            }
        }
        return lost;
    }
}
