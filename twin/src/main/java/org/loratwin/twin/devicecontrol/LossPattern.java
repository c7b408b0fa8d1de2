package org.loratwin.twin.devicecontrol;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.loratwin.twin.forecast.WeightedGaps;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.kit.CodedLoss;

/**
 * Which of a device's latest frames were lost, in order and outages aside. Counts of gaps cannot tell a bad spell, which
 * the code fails in, from the same gaps spread out.
 *
 * @param lost the words of a bit set, in which bit i stands for the frame i before the newest
 */
public record LossPattern(List<Long> lost, int frames) {
    static final LossPattern EMPTY = new LossPattern(List.of(), 0);

    /** About as many as the long-term gaps rest on. */
    private static final int MAX_FRAMES = 2048;

    LossPattern plus(List<Frame> newer) {
        BitSet bits = new BitSet();
        int added = 0;
        for (int i = newer.size() - 1; i >= 0; i--) {
            int gap = (int) WeightedGaps.evidentGap(newer.get(i));
            bits.set(added + 1, added + 1 + gap);
            added += 1 + gap;
        }
        int shift = added;
        bits().stream().forEach(bit -> bits.set(bit + shift));
        return new LossPattern(
                Arrays.stream(bits.get(0, MAX_FRAMES).toLongArray()).boxed().toList(),
                Math.min(MAX_FRAMES, frames + added));
    }

    /** Returns what the code does with r combinations on that many of the latest frames. */
    CodedLoss underCode(int r, int latestFrames) {
        BitSet bits = bits();
        CodedLoss count = new CodedLoss(r);
        int at = latestFrames - 1;
        while (at >= 0) {
            int gapStart = bits.previousSetBit(at);
            count.receive((long) at - gapStart);
            at = bits.previousClearBit(gapStart);
            count.miss((long) gapStart - at);
        }
        return count;
    }

    private BitSet bits() {
        return BitSet.valueOf(lost.stream().mapToLong(Long::longValue).toArray());
    }
}
