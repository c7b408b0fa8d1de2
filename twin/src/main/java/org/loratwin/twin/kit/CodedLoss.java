package org.loratwin.twin.kit;

/**
 * Counts what the code would lose on a pattern of lost frames, without doing its algebra.
 *
 * <p>Each combination is matched to the oldest lost measurement in its window that has none yet. When all have one,
 * all are solved. When one leaves the window without, it is lost, and so are those that were waiting, since their
 * combinations hold it. This is exact for generic coefficients and unlimited memory; the decoder comes close to it.
 */
public final class CodedLoss {
    private static final long WINDOW_BITS = (1L << KitFormat.WINDOW) - 1;

    private final int r;

    /** Bit i is set if the measurement i + 1 before the next frame is lost and has no combination yet. */
    private long unmatched;

    private long matched;
    private long waitedFrames;
    private long lost;
    private long longestDelayFrames;

    /** The measurements that wait for a combination, and how many that have one wait for those. */
    public record Backlog(long unmatched, long matched) {
        public static final Backlog NONE = new Backlog(0, 0);
    }

    public CodedLoss(int r) {
        this(r, Backlog.NONE);
    }

    /** Goes on from another count's backlog, with no loss or delay yet. */
    public CodedLoss(int r, Backlog backlog) {
        this.r = r;
        unmatched = backlog.unmatched();
        matched = backlog.matched();
    }

    public Backlog backlog() {
        return new Backlog(unmatched, matched);
    }

    /** Takes a received frame and the gap before it. A new session is taken for a reboot. */
    public void add(boolean sessionStart, long missed) {
        if (sessionStart) {
            endRun();
        }
        miss(missed);
        receive(1);
    }

    /** Takes that many lost frames in a row. */
    public void miss(long frames) {
        int inWindow = (int) Math.min(frames, KitFormat.WINDOW);
        long moved = unmatched << inWindow;
        slide(moved | (1L << inWindow) - 1, frames - inWindow, inWindow);
    }

    /** Takes that many received frames in a row. */
    public void receive(long frames) {
        for (long i = 0; i < frames && unmatched != 0; i++) {
            for (int row = 0; row < r && unmatched != 0; row++) {
                unmatched ^= Long.highestOneBit(unmatched);
                matched++;
            }
            if (unmatched == 0) {
                longestDelayFrames = Math.max(longestDelayFrames, waitedFrames);
                matched = 0;
                waitedFrames = 0;
            } else {
                slide(unmatched << 1, 0, 1);
            }
        }
    }

    private void slide(long bits, long neverInWindow, int frames) {
        long expired = Long.bitCount(bits & ~WINDOW_BITS) + neverInWindow;
        unmatched = bits & WINDOW_BITS;
        waitedFrames += frames;
        if (expired > 0) {
            lost += expired + matched;
            matched = 0;
            waitedFrames = (long) Long.SIZE - Long.numberOfLeadingZeros(unmatched);
        }
    }

    /** Ends a run, as a reboot does: no later frame helps what is still unsolved. */
    public void endRun() {
        lost += unsolved();
        unmatched = 0;
        matched = 0;
        waitedFrames = 0;
    }

    /** Returns the measurements that no later frame can bring. */
    public long lost() {
        return lost;
    }

    /** Returns the measurements that later frames may still bring. */
    public long unsolved() {
        return matched + Long.bitCount(unmatched);
    }

    /** Returns the most periods that a solved measurement had to wait. */
    public long longestDelayFrames() {
        return longestDelayFrames;
    }
}
