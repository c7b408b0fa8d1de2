package org.loratwin.twin.forecast;

import java.util.List;
import org.loratwin.twin.frame.Frame;

/**
 * A device's gaps on whatever spreading factor, at two ages. The recent ones tell how bad the link is, and the long-term
 * ones what shape its gaps have. Its size is fixed.
 */
public record LossHistory(WeightedGaps recent, WeightedGaps longTerm) {

    public static final LossHistory EMPTY = new LossHistory(WeightedGaps.NONE, WeightedGaps.NONE);

    // Of six pairs between 25 and 1,600, this one gave the least error on the tuning recordings.
    private static final double RECENT_HALF_LIFE_FRAMES = 100;
    private static final double LONG_TERM_HALF_LIFE_FRAMES = 1_600;

    public LossHistory plus(List<Frame> frames) {
        return new LossHistory(
                recent.plus(frames, RECENT_HALF_LIFE_FRAMES), longTerm.plus(frames, LONG_TERM_HALF_LIFE_FRAMES));
    }
}
