package org.loratwin.benchmarks.kit;

import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.loratwin.twin.kit.KitFormat;
import org.loratwin.twin.kit.WindowDecoder;

/**
 * Counts what a code like DaRe loses: each part is the XOR of measurements drawn from the window. It is solved by full
 * Gaussian elimination with the kit's horizon, and only which measurements are known is followed, not their values.
 */
final class XorCode {
    /** The degree that DaRe's authors fit to a window of W: W × (0.75 e^(−W/16) + 0.25). */
    private static final int DEGREE = 11;

    /** A row's bits are indexes modulo this, which is more than any row spans. */
    private static final int RING = 2 * WindowDecoder.HORIZON;

    private final SplittableRandom random = new SplittableRandom(1);
    private final BitSet known = new BitSet();

    /** The reduced rows by their oldest unknown, which no other row holds. */
    private final NavigableMap<Integer, BitSet> rows = new TreeMap<>();

    private XorCode() {}

    static long lost(LossTrace trace, int r) {
        XorCode code = new XorCode();
        int runStart = 0;
        for (LossTrace.Heard frame : trace.frames()) {
            runStart = frame.sessionStart() ? frame.index() : runStart;
            code.known.set(frame.index());
            code.rows.headMap(frame.index() - WindowDecoder.HORIZON).clear();
            for (int part = 0; part < r; part++) {
                code.add(frame.index(), Math.min(KitFormat.WINDOW, frame.index() - runStart));
            }
        }
        return (long) trace.sent() - code.known.cardinality();
    }

    private void add(int index, int window) {
        BitSet row = new BitSet();
        random.ints(1, Math.max(1, window) + 1)
                .distinct()
                .limit(Math.min(DEGREE, (window + 1) / 2))
                .map(back -> index - back)
                .filter(earlier -> !known.get(earlier))
                .forEach(unknown -> row.set(unknown % RING));
        for (Map.Entry<Integer, BitSet> other : rows.tailMap(index - window).entrySet()) {
            if (row.get(other.getKey() % RING)) {
                row.xor(other.getValue());
            }
        }
        if (!row.isEmpty()) {
            int oldest = index - window;
            while (!row.get(oldest % RING)) {
                oldest++;
            }
            int pivot = oldest % RING;
            rows.values().stream().filter(other -> other.get(pivot)).forEach(other -> other.xor(row));
            rows.put(oldest, row);
            rows.forEach((unknown, sum) -> known.set(unknown, sum.cardinality() == 1));
            rows.keySet().removeIf(known::get);
        }
    }
}
