package org.loratwin.twin.measurement;

import java.util.BitSet;
import java.util.List;

/**
 * Missing measurements in a row, both ends included.
 *
 * @param datedNumber a measurement beside them, which was taken at {@code datedMs}
 * @param spacingMs the time between two of them; 0 where only the device's period can tell
 */
public record MeasurementGap(long first, long last, long datedNumber, long datedMs, double spacingMs) {
    public long length() {
        return last - first + 1;
    }

    /** Returns when one of them was taken. */
    public long timeMs(long number, double periodMs) {
        return datedMs + Math.round((number - datedNumber) * (spacingMs > 0 ? spacingMs : periodMs));
    }

    public MeasurementGap part(long from, long to) {
        return new MeasurementGap(from, to, datedNumber, datedMs, spacingMs);
    }

    /** Returns the numbers in some gaps, which are in order, counted from the first. */
    public static BitSet offsets(List<MeasurementGap> gaps) {
        long first = gaps.get(0).first();
        BitSet offsets = new BitSet();
        gaps.forEach(gap -> offsets.set((int) (gap.first() - first), (int) (gap.last() - first) + 1));
        return offsets;
    }
}
