package org.loratwin.app.output;

import java.util.List;
import org.loratwin.twin.frame.Totals;

/** The counts of all devices. */
public record TotalsJson(
        long devices,
        long received,
        long duplicates,
        long sessions,
        long expected,
        long stale,
        long rejected,
        List<Long> lostMeasurements) {
    public static TotalsJson of(Totals totals) {
        return new TotalsJson(
                totals.devices(),
                totals.received(),
                totals.duplicates(),
                totals.sessions(),
                totals.expected(),
                totals.stale(),
                totals.rejected(),
                totals.lostMeasurements());
    }
}
