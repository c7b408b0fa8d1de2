package org.loratwin.twin.forecast;

import static org.loratwin.twin.forecast.WeightedGaps.DEPTH;

/**
 * A link as a chain of chances: that a received frame is followed by a loss, that one loss is followed by a second, and so
 * on. Long gaps are too rare to count, but the chances of the first steps are well known, and each later step leans on a
 * prior. Beyond {@link WeightedGaps#DEPTH} steps the last chance holds.
 *
 * <p>The arithmetic is {@link StrictMath}'s, since decisions rest on it and must repeat on any machine.
 */
public final class GapModel {

    /** What is believed of a gap's later steps before a link has shown them. */
    public interface Prior {
        /** Returns the chance that a gap of that many frames goes on, given the chance of the step before. */
        double chance(int lostFrames, double chanceBefore);

        /** Returns for how many gaps that belief counts. */
        double weight(int lostFrames);
    }

    /** Keeps the chance of a first loss above 0. */
    private static final double IMAGINED_GAPS = 0.1;

    /** Gaps end at 64 frames, where outages begin, so their tail cannot be endless. */
    private static final double HIGHEST_TAIL_CHANCE = 0.9;

    // These two gave the least error on the tuning data that docs/twin.md names.
    private static final double IMAGINED_RECENT_FRAMES = 1.5;
    private static final double SHIFT_POWER = 1.1;

    private final double[] chances;
    private final double[] logVariances;
    private final double[] gapsPerReceived = new double[DEPTH];
    private final double[] lostPerReceived = new double[DEPTH];

    private GapModel(double[] chances, double[] logVariances) {
        this.chances = chances;
        this.logVariances = logVariances;
        for (int k = 0; k < DEPTH; k++) {
            gapsPerReceived[k] = chances[k] * (k == 0 ? 1 : gapsPerReceived[k - 1]);
        }
        double lost = gapsPerReceived[DEPTH - 1] * chances[DEPTH - 1] / (1 - tailChance());
        for (int k = DEPTH - 1; k >= 0; k--) {
            lost += gapsPerReceived[k];
            lostPerReceived[k] = lost;
        }
    }

    public static GapModel fit(WeightedGaps gaps, Prior prior) {
        double[] chances = new double[DEPTH];
        double[] logVariances = new double[DEPTH];
        chances[0] = (gaps.gaps() + IMAGINED_GAPS) / (gaps.received() + 1);
        logVariances[0] = (1 - chances[0]) / (gaps.gaps() + 1);
        for (int k = 1; k < DEPTH; k++) {
            double wentOn = gaps.gapsLongerThan(k) + prior.weight(k) * prior.chance(k, chances[k - 1]);
            chances[k] = wentOn / (gaps.gapsLongerThan(k - 1) + prior.weight(k));
            logVariances[k] = logVariances[k - 1] + (1 - chances[k]) / (wentOn + 1);
        }
        return new GapModel(chances, logVariances);
    }

    /** Returns this link with the odds of all steps moved by as much as the recent frames differ from it. */
    public GapModel shiftedTo(WeightedGaps recent) {
        double steps = 0;
        double lost = 0;
        double expected = 0;
        for (int k = 0; k < DEPTH; k++) {
            steps += recent.gapsLongerThan(k - 1);
            lost += recent.gapsLongerThan(k);
            expected += recent.gapsLongerThan(k - 1) * chances[k];
        }
        double factor = StrictMath.pow(odds(lost, steps) / odds(expected, steps), SHIFT_POWER);
        double[] shifted = new double[DEPTH];
        double[] variances = new double[DEPTH];
        for (int k = 0; k < DEPTH; k++) {
            double raised = chances[k] * factor;
            shifted[k] = raised / (raised + 1 - chances[k]);
            variances[k] = logVariances[k] + 1 / (recent.gaps() + 1);
        }
        return new GapModel(shifted, variances);
    }

    private static double odds(double lost, double steps) {
        return (lost + IMAGINED_RECENT_FRAMES) / (steps - lost + IMAGINED_RECENT_FRAMES);
    }

    /** Returns the chance that the next frame is lost, after a received one and that many lost ones. */
    public double lossChance(int lostFrames) {
        return lostFrames < DEPTH ? chances[lostFrames] : tailChance();
    }

    public double frameLoss() {
        return mlr(0);
    }

    /** Returns the MLR if each frame repeats the measurements of that many frames. */
    public double mlr(int repeatedFrames) {
        return extended(lostPerReceived, repeatedFrames) / (1 + lostPerReceived[0]);
    }

    /** Returns the MLR if each frame carries that many new measurements and repeats r. */
    public double mlr(int r, int newPerFrame) {
        double onceMore = (double) (r % newPerFrame) / newPerFrame;
        return (1 - onceMore) * mlr(r / newPerFrame) + onceMore * mlr(r / newPerFrame + 1);
    }

    /** Returns how many gaps of more than that length there are per frame sent. */
    public double gapRate(int longerThanFrames) {
        return extended(gapsPerReceived, longerThanFrames) / (1 + lostPerReceived[0]);
    }

    /** Returns the standard error of the logarithm of {@link #mlr(int)}, from the number of gaps that it rests on. */
    public double logError(int repeatedFrames) {
        return StrictMath.sqrt(logVariances[Math.min(repeatedFrames, DEPTH - 1)]);
    }

    private double extended(double[] values, int k) {
        return k < DEPTH ? values[k] : values[DEPTH - 1] * StrictMath.pow(tailChance(), k - DEPTH + 1.0);
    }

    private double tailChance() {
        return Math.min(chances[DEPTH - 1], HIGHEST_TAIL_CHANCE);
    }
}
