package org.loratwin.app.output;

import java.util.List;
import org.loratwin.twin.frame.FrameCounts;

/** The counts of one device. */
public record CountsJson(
        long received, long duplicates, long sessions, long expected, long stale, List<Long> lostMeasurements) {
    public static CountsJson of(FrameCounts counts) {
        return new CountsJson(
                counts.received(),
                counts.duplicates(),
                counts.sessions(),
                counts.expected(),
                counts.stale(),
                counts.lostMeasurements());
    }
}
