package org.loratwin.twin.calibration;

import java.util.List;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.fit.SimulatedLosses;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.kit.CodedLoss;
import org.loratwin.twin.kit.KitFormat;
import org.loratwin.twin.predict.Outcome;

/**
 * Turns the MLR of repeats into that of the code at the same bytes, by their ratio on the same simulated frames.
 *
 * <p>The code fails in spells of bad reception, which the simulation lacks: it places gaps independently. So whatever
 * the ratio is higher on the recorded frames than in the simulation of today is added to it.
 */
final class CodedEstimator {
    private final double[] unexplainedRatios = new double[KitFormat.MAX_REDUNDANCY + 1];

    /** Takes each device's recorded frames, and the simulation of the same devices sending the same frames. */
    CodedEstimator(List<List<Frame>> recorded, SimulatedLosses today) {
        GapCounts gaps = GapCounts.sum(recorded.stream().map(GapCounts::of).toList());
        // What the code solves at one r, it also solves at the next.
        long lost = gaps.lost(0);
        for (int r = 1; r < unexplainedRatios.length && lost > 0; r++) {
            lost = 0;
            for (List<Frame> frames : recorded) {
                CodedLoss count = new CodedLoss(r);
                frames.forEach(frame -> count.add(frame.sessionStart(), frame.outage() ? 0 : frame.missed()));
                lost += count.lost();
            }
            unexplainedRatios[r] = Math.max(0, lost / (gaps.lost(r) + 1.0) - today.codedOverRepeats(r));
        }
    }

    Outcome addTo(Outcome repeats, SimulatedLosses simulated) {
        int r = repeats.r();
        if (r > KitFormat.MAX_REDUNDANCY) {
            return repeats;
        }
        double ratio = r == 0 ? 1 : simulated.codedOverRepeats(r) + unexplainedRatios[r];
        return new Outcome(
                r,
                repeats.feasible(),
                repeats.mlr(),
                repeats.mlrLow(),
                repeats.mlrHigh(),
                repeats.energyMj(),
                Math.min(1, repeats.mlr() * ratio));
    }
}
