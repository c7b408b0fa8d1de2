package org.loratwin.app.replay;

import java.util.Locale;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.repair.RepairOutcome;

/** What repair would have brought back of a recording, under the names that {@code --json} gives it. */
record RepairSummary(
        int log,
        long beyondLog,
        long repaired,
        long awaited,
        long lostForGood,
        long downlinks,
        double airtimeSeconds,
        double addedAirtime,
        double meanDelaySeconds) {
    static RepairSummary of(RepairOutcome outcome, int log) {
        return new RepairSummary(
                log,
                outcome.beyondLog(),
                outcome.repaired(),
                outcome.awaited(),
                outcome.lostForGood(),
                outcome.downlinks(),
                outcome.answerAirtimeMs() / 1000,
                outcome.addedAirtime(),
                outcome.meanDelayMs() / 1000);
    }

    /** Returns one line for a terminal. */
    String line() {
        return String.format(
                Locale.ROOT,
                "Repair from a log of %,d, at r = 0: %,d out of reach; %,d back for %s and %s more airtime",
                log,
                beyondLog,
                repaired,
                NumberText.count(downlinks, "downlink"),
                NumberText.percent(addedAirtime));
    }
}
