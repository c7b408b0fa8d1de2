package org.loratwin.twin.fit;

import org.loratwin.twin.evidence.ArrayStats;

/**
 * Numbers of frames: sent, counted as lost, and lost by cause.
 *
 * @param faded in the twin, as is {@code collided}
 * @param inBursts counted in gaps that the twin's fading and collisions cannot have made
 */
public record LossBreakdown(double sent, double lost, double faded, double collided, double inBursts) {
    LossBreakdown plus(LossBreakdown other) {
        return new LossBreakdown(
                sent + other.sent,
                lost + other.lost,
                faded + other.faded,
                collided + other.collided,
                inBursts + other.inBursts);
    }

    /** The twin knows today's load only. Under another, collisions are what fading and that share leave over. */
    public LossBreakdown underOtherLoad(double unexplainedShare) {
        return new LossBreakdown(sent, lost, faded, Math.max(0, lost - faded - unexplainedShare * sent), inBursts);
    }

    double fadingShare() {
        return faded * scale() / sent;
    }

    double collisionShare() {
        return collided * scale() / sent;
    }

    double unexplainedShare() {
        return Math.max(0, lost - (faded + collided) * scale()) / sent;
    }

    /** Where the twin loses more than the count leaves room for, its two causes shrink alike. */
    private double scale() {
        return ArrayStats.clamp((lost - inBursts) / Math.max(Double.MIN_NORMAL, faded + collided), 0, 1);
    }
}
