package org.loratwin.twin.devicecontrol;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.forecast.GapModel;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.kit.CodedLoss;
import org.loratwin.twin.kit.KitFormat;

/**
 * What the kit's code would do on one link. It is judged by the worse of two runs. The device's own latest frames show
 * its bad spells, but are too few to show a rare failure. A longer run is drawn from its gaps, and made somewhat worse,
 * since the code goes from losing nothing to losing most within a few points of frame loss.
 */
final class CodedCandidates {
    private static final int DRAWN_FRAMES = 10_000;

    /** Chosen, not fitted: the odds of each loss are raised by this, and by one standard error. */
    private static final double MARGIN = 1.2;

    /** The code's losses come in few large clumps, so only this share of a count is taken as proven. */
    private static final double PROVEN_SHARE = 0.5;

    private static final int RECENT_FRAMES = 256;

    private final LossPattern pattern;
    private final GapModel link;
    private final FramePlan plan;
    private final boolean provable;
    private final double mostDelayFrames;

    /** Received and lost frames in turn, as the lengths of their runs. */
    private int @Nullable [] drawn;

    /** More combinations solve whatever fewer do, so runs above this r are spared. */
    private int leastLosslessR = Integer.MAX_VALUE;

    CodedCandidates(LossPattern pattern, GapModel link, FramePlan plan, boolean provable) {
        this.pattern = pattern;
        this.link = link;
        this.plan = plan;
        this.provable = provable;
        mostDelayFrames = plan.limits().maxDelaySeconds() / plan.periodSeconds();
    }

    /** Returns whether the code has kept, or would have kept, a measurement waiting for longer than is allowed. */
    boolean tooSlow(int r) {
        return mostDelayFrames < KitFormat.WINDOW
                || pattern.underCode(r, pattern.frames()).longestDelayFrames() > mostDelayFrames;
    }

    /** Returns the candidate with r combinations; null if it may be too slow. Ask in the order of r. */
    @Nullable
    Candidate allowed(int r) {
        if (tooSlow(r)) {
            return null;
        }
        CodedLoss run = r > leastLosslessR ? new CodedLoss(r) : onDrawnFrames(r);
        if (run.longestDelayFrames() > mostDelayFrames) {
            return null;
        }
        leastLosslessR = run.lost() == 0 ? Math.min(r, leastLosslessR) : leastLosslessR;
        return candidate(r, run);
    }

    Candidate of(int r) {
        return candidate(r, onDrawnFrames(r));
    }

    private Candidate candidate(int r, CodedLoss run) {
        double repeats = link.mlr(r);
        // One loss is added to the code's and to that of repeats, so that seeing none is no proof that there is none.
        double modelled = repeats * (run.lost() + 1) / (repeats * DRAWN_FRAMES + 1);
        double counted = counted(r, pattern.frames());
        double proven = provable ? PROVEN_SHARE : 0;
        return new Candidate(
                new Setting(Scheme.CODED, r),
                plan.airtimeMs(r),
                Math.max(modelled, counted),
                proven * counted,
                counted == 0 ? 0 : proven * counted(r, Math.min(RECENT_FRAMES, pattern.frames())));
    }

    private double counted(int r, int frames) {
        return (double) pattern.underCode(r, frames).lost() / Math.max(1, frames);
    }

    private CodedLoss onDrawnFrames(int r) {
        drawn = drawn == null ? draw() : drawn;
        CodedLoss count = new CodedLoss(r);
        for (int at = 0; at < drawn.length; at += 2) {
            count.receive(drawn[at]);
            count.miss(drawn[at + 1]);
        }
        return count;
    }

    /** The seed is fixed, so that the same gaps always give the same decision. */
    private int[] draw() {
        double factor = MARGIN * StrictMath.exp(link.logError(0));
        double[] chances = new double[Frame.LONGEST_GAP];
        Arrays.setAll(chances, lost -> factor * link.lossChance(lost) / (1 + (factor - 1) * link.lossChance(lost)));
        double logOfStaying = StrictMath.log1p(-Math.min(chances[0], 1 - 1e-9));
        SplittableRandom random = new SplittableRandom(1);
        IntStream.Builder runs = IntStream.builder();
        int frames = 0;
        while (frames < DRAWN_FRAMES) {
            int received = 1 + (int) Math.min(DRAWN_FRAMES, StrictMath.log1p(-random.nextDouble()) / logOfStaying);
            int lost = 1;
            while (lost < chances.length && random.nextDouble() < chances[lost]) {
                lost++;
            }
            runs.add(received).add(lost);
            frames += received + lost;
        }
        return runs.build().toArray();
    }
}
