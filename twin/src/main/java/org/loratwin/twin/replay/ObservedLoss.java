package org.loratwin.twin.replay;

import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.estimate.Mlr;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.predict.ChannelEstimate;

/**
 * What a device or a cell showed over some time, outages aside.
 *
 * @param redundancy the r that the MLR is for
 */
public record ObservedLoss(GapCounts gaps, int redundancy, Rate frameLoss, Rate mlr, ChannelEstimate channel) {
    static ObservedLoss of(GapCounts gaps, int redundancy, int newPerFrame, ChannelEstimate channel) {
        Rate frameLoss = Mlr.counted(gaps, 0);
        return new ObservedLoss(
                gaps,
                redundancy,
                frameLoss,
                redundancy == 0 && newPerFrame == 1 ? frameLoss : Mlr.counted(gaps, redundancy, newPerFrame),
                channel);
    }

    /** Returns false if no frame followed another, so that no loss could have shown. */
    public boolean known() {
        return gaps.expected() > 1;
    }

    /** Returns the paper's figure, which takes losses to be independent. */
    public double mlrIndependent() {
        return Math.pow(frameLoss.value(), redundancy + 1);
    }
}
