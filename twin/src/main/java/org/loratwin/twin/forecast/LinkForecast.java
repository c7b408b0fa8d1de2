package org.loratwin.twin.forecast;

import java.util.ArrayList;
import java.util.List;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.FrameCounts;

/**
 * What one device will lose in its next {@link #HORIZON_FRAMES} frames at each r, outages aside.
 *
 * <p>The interval has two parts. The link drifts, by as much as it has done so far, and the gaps fall by chance. Together they
 * give the count a variance of a·m + b·m², as for a negative binomial, and the interval is symmetric in the scale that
 * makes such a variance constant. The constants were fitted on the tuning data that docs/twin.md names.
 */
public record LinkForecast(LossHistory history, LinkDrift drift, int newPerFrame) {

    public static final LinkForecast EMPTY = new LinkForecast(LossHistory.EMPTY, LinkDrift.UNKNOWN, 1);
    public static final int HORIZON_FRAMES = 500;

    /** The 95th percentile of the normal distribution. */
    private static final double Z = 1.645;

    /** Each further repeated frame adds this share of the drift's variance, since one more step's chance drifts. */
    private static final double DRIFT_PER_STEP = 0.9;

    /** Gaps cluster, so their number varies more than a Poisson count does. */
    private static final double CLUSTERING = 1.8;

    /** With fewer long gaps due than about this, the next frames will most likely have none. */
    private static final double TOO_RARE_GAPS = 0.05;

    /** On real links a loss makes the next more likely, and ever less so with each further one. */
    private static final GapModel.Prior REAL_LINKS = new GapModel.Prior() {
        @Override
        public double chance(int lostFrames, double chanceBefore) {
            return chanceBefore + 0.14 * (1 - chanceBefore) / lostFrames;
        }

        @Override
        public double weight(int lostFrames) {
            // A bad spell's long gaps say little about the link once the spell is over.
            return 30.0 * lostFrames * lostFrames * lostFrames;
        }
    };

    public LinkForecast plus(List<Frame> frames) {
        return frames.isEmpty() ? this : new LinkForecast(history.plus(frames), drift.plus(frames), newPerFrame);
    }

    public LinkForecast withNewPerFrame(int measurements) {
        return measurements == newPerFrame ? this : new LinkForecast(history, drift, measurements);
    }

    /** Returns the MLR for r = 0 to 9, each with its 90 % interval. */
    public List<Rate> rates() {
        List<Rate> rates = new ArrayList<>();
        GapModel model = GapModel.fit(history.longTerm(), REAL_LINKS).shiftedTo(history.recent());
        Rate before = new Rate(1, 1, 1);
        for (int r = 0; r < FrameCounts.REDUNDANCIES; r++) {
            Rate rate = history.longTerm().received() < 2 ? Rate.UNKNOWN : rate(model, r);
            // One more repeat never loses more.
            before = new Rate(
                    Math.min(rate.value(), before.value()),
                    Math.min(rate.low(), before.low()),
                    Math.min(rate.high(), before.high()));
            rates.add(before);
        }
        return List.copyOf(rates);
    }

    private Rate rate(GapModel model, int r) {
        int repeatedFrames = r / newPerFrame;
        double mean = model.mlr(r, newPerFrame);
        double gapsDue = HORIZON_FRAMES * model.gapRate(repeatedFrames);
        double anyGap = gapsDue / (gapsDue + TOO_RARE_GAPS);
        double typical = mean * anyGap;
        double lostPerGap = model.mlr(repeatedFrames) / model.gapRate(repeatedFrames);
        double byChance = CLUSTERING
                * (2 * lostPerGap - 1)
                * (1.0 / HORIZON_FRAMES + 1 / history.longTerm().sent());
        double byDrift = drift.variance() * (1 + DRIFT_PER_STEP * repeatedFrames) * (1 - mean) * (1 - mean);
        double scale = byChance / byDrift;
        double middle = Math.log(Math.sqrt(mean / scale) + Math.sqrt(mean / scale + 1));
        double reach = Z * Math.sqrt(byDrift) / 2;
        double low = scale * Math.pow(Math.sinh(Math.max(0, middle - reach)), 2);
        double high = scale * Math.pow(Math.sinh(middle + reach), 2) * anyGap;
        return new Rate(typical, Math.min(low, typical), Math.max(typical, Math.min(1, high)));
    }
}
