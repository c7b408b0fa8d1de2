package org.loratwin.twin.estimate;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.Repeats;

/**
 * The received frames of a stretch of traffic and the gaps between them, outages aside.
 *
 * @param gaps element i counts the gaps of exactly i + 1 frames; at most {@link Frame#LONGEST_GAP} elements
 */
public record GapCounts(long received, List<Long> gaps) {
    public static final GapCounts NONE = new GapCounts(0, List.of());

    public static GapCounts of(List<Frame> frames) {
        long[] gaps = new long[Frame.LONGEST_GAP];
        int longest = 0;
        for (Frame frame : frames) {
            if (frame.missed() > 0 && !frame.outage()) {
                gaps[(int) frame.missed() - 1]++;
                longest = Math.max(longest, (int) frame.missed());
            }
        }
        return new GapCounts(
                frames.size(), Arrays.stream(gaps, 0, longest).boxed().toList());
    }

    public static GapCounts sum(Collection<GapCounts> parts) {
        return parts.stream().reduce(NONE, GapCounts::plus);
    }

    public GapCounts plus(GapCounts other) {
        Long[] sum = new Long[Math.max(gaps.size(), other.gaps.size())];
        for (int length = 1; length <= sum.length; length++) {
            sum[length - 1] = gapsOf(length) + other.gapsOf(length);
        }
        return new GapCounts(received + other.received, List.of(sum));
    }

    /** Returns the number of gaps of exactly that many frames. */
    public long gapsOf(int length) {
        return length <= gaps.size() ? gaps.get(length - 1) : 0;
    }

    public long expected() {
        return received + lost(0);
    }

    /** Returns the measurements lost if each frame repeats r. */
    public long lost(int r) {
        return lost(r, 1);
    }

    /** Returns the measurements lost if each frame carries that many new ones and repeats r. */
    public long lost(int r, int newPerFrame) {
        long lost = 0;
        for (int length = 1; length <= gaps.size(); length++) {
            lost += gapsOf(length) * Repeats.lostInGap(length, r, newPerFrame);
        }
        return lost;
    }
}
