package org.loratwin.twin.measurement;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The measurements that a device has taken and that have not come, with their times. Its size is bounded. */
public final class MissingMeasurements {
    /** A log of 1,024 has 256 gaps on average at the worst loss, a half. Beyond this the oldest are given up. */
    private static final int MAX_GAPS = 320;

    private final List<MeasurementGap> gaps;

    public MissingMeasurements(List<MeasurementGap> gaps) {
        this.gaps = new ArrayList<>(gaps);
    }

    /** Returns the gaps, oldest first. */
    public List<MeasurementGap> gaps() {
        return List.copyOf(gaps);
    }

    /** Adds a gap that is newer than all others, unless it is empty. */
    public void add(MeasurementGap gap) {
        insert(gaps.size(), gap);
        trim();
    }

    public boolean contains(long number) {
        return indexOf(number) >= 0;
    }

    /** Takes out a measurement, and returns the gap that it lay in; null if it was not missing. */
    public @Nullable MeasurementGap remove(long number) {
        int at = indexOf(number);
        if (at < 0) {
            return null;
        }
        MeasurementGap gap = gaps.remove(at);
        insert(at, gap.part(number + 1, gap.last()));
        insert(at, gap.part(gap.first(), number - 1));
        trim();
        return gap;
    }

    /** Gives up all measurements below that number. */
    public void removeBefore(long number) {
        while (!gaps.isEmpty() && gaps.get(0).first() < number) {
            MeasurementGap gap = gaps.remove(0);
            insert(0, gap.part(number, gap.last()));
        }
    }

    private int indexOf(long number) {
        for (int at = gaps.size() - 1; at >= 0 && gaps.get(at).last() >= number; at--) {
            if (gaps.get(at).first() <= number) {
                return at;
            }
        }
        return -1;
    }

    private void insert(int at, MeasurementGap gap) {
        if (gap.length() > 0) {
            gaps.add(at, gap);
        }
    }

    private void trim() {
        if (gaps.size() > MAX_GAPS) {
            gaps.remove(0);
        }
    }
}
