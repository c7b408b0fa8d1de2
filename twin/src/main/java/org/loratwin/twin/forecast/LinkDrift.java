package org.loratwin.twin.forecast;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.Frame;

/**
 * How far a link's odds of a loss move from one block of frames to the next, beyond what chance explains.
 *
 * @param weight of the past moves; one between blocks with few gaps says little, and weighs little
 * @param squares the weighted sum of their squares, in logarithms of the odds, less their sampling variance
 */
public record LinkDrift(Block open, @Nullable Block previous, double weight, double squares) {

    public static final LinkDrift UNKNOWN = new LinkDrift(Block.EMPTY, null, 0, 0);

    private static final int BLOCK_FRAMES = 250;
    private static final double KEPT_PER_BLOCK = 0.9;

    /** The tuning recordings' links typically have 0.03 and 0.17. A link starts between them, as if from 1.5 moves. */
    private static final double USUAL_VARIANCE = 0.08;

    private static final double USUAL_WEIGHT = 1.5;
    private static final double LEAST_VARIANCE = 0.01;

    /** A move whose sampling variance is this large counts for a quarter. */
    private static final double NOISY_VARIANCE = 0.2;

    /** Frames in a row, with the sum of the squares of their gaps' lengths. */
    public record Block(long received, long lost, long gapSquares) {
        static final Block EMPTY = new Block(0, 0, 0);

        double logOdds() {
            return Math.log((lost + 0.5) / (received + 0.5));
        }

        double samplingVariance() {
            return (gapSquares + 1.0) / ((lost + 0.5) * (lost + 0.5));
        }
    }

    LinkDrift plus(List<Frame> frames) {
        LinkDrift drift = this;
        Block block = open;
        for (Frame frame : frames) {
            long gap = WeightedGaps.evidentGap(frame);
            block = new Block(block.received + 1, block.lost + gap, block.gapSquares + gap * gap);
            if (block.received + block.lost >= BLOCK_FRAMES) {
                drift = drift.closing(block);
                block = Block.EMPTY;
            }
        }
        return new LinkDrift(block, drift.previous, drift.weight, drift.squares);
    }

    private LinkDrift closing(Block full) {
        if (previous == null) {
            return new LinkDrift(Block.EMPTY, full, weight, squares);
        }
        double noise = full.samplingVariance() + previous.samplingVariance();
        double move = full.logOdds() - previous.logOdds();
        double added = 1 / Math.pow(1 + noise / NOISY_VARIANCE, 2);
        return new LinkDrift(
                Block.EMPTY,
                full,
                KEPT_PER_BLOCK * weight + added,
                KEPT_PER_BLOCK * squares + added * (move * move - noise));
    }

    /** Returns the variance of a move of the logarithm of the odds. */
    double variance() {
        return Math.max(LEAST_VARIANCE, (USUAL_WEIGHT * USUAL_VARIANCE + squares) / (USUAL_WEIGHT + weight));
    }
}
