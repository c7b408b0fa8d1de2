package org.loratwin.twin.control;

/**
 * The wait before a step down. Where interference comes in bursts, every quiet spell looks like a better link. So each
 * breach after the first asks for a quiet spell four times as long, until the population changes.
 *
 * @param raises the decisions that raised r after a breach, counted up to a cap
 * @param quietFrames the evidence since a shorter frame last looked insufficient
 */
public record StepDownBackoff(int raises, long quietFrames) {
    static final StepDownBackoff NONE = new StepDownBackoff(0, 0);

    private static final int MOST_RAISES = 4;

    StepDownBackoff plus(long frames) {
        return new StepDownBackoff(raises, quietFrames + frames);
    }

    StepDownBackoff restarted() {
        return new StepDownBackoff(raises, 0);
    }

    StepDownBackoff afterRaise() {
        return new StepDownBackoff(Math.min(raises + 1, MOST_RAISES), 0);
    }

    /** Returns whether the quiet spell is long enough, in a cell where a decision needs that many frames. */
    boolean elapsed(long framesNeeded) {
        return raises < 2 || quietFrames >= framesNeeded << (2 * (raises - 1));
    }
}
