package org.loratwin.twin.cause;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** The time from one moment to a later one, in epoch milliseconds. */
public record TimeSpan(long fromMs, long toMs) {
    public long lengthMs() {
        return toMs - fromMs;
    }

    long overlapMs(long otherFromMs, long otherToMs) {
        return Math.max(0, Math.min(toMs, otherToMs) - Math.max(fromMs, otherFromMs));
    }

    /** Returns how much of this lies in those spans, which do not overlap each other. */
    long overlapMs(List<TimeSpan> others) {
        return others.stream().mapToLong(other -> other.overlapMs(fromMs, toMs)).sum();
    }

    /** Returns the same times in order, with spans that touch or overlap joined. */
    static List<TimeSpan> union(Collection<TimeSpan> spans) {
        List<TimeSpan> joined = new ArrayList<>();
        spans.stream().sorted(Comparator.comparingLong(TimeSpan::fromMs)).forEach(span -> {
            TimeSpan last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (last != null && span.fromMs <= last.toMs) {
                joined.set(joined.size() - 1, new TimeSpan(last.fromMs, Math.max(last.toMs, span.toMs)));
            } else {
                joined.add(span);
            }
        });
        return List.copyOf(joined);
    }
}
