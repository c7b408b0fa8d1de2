package org.loratwin.twin.cause;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.frame.FrameCounts;
import org.loratwin.twin.frame.Totals;
import org.loratwin.twin.measurement.MeasurementCounts;

/**
 * What a network really lost, outages included, and how much of that repeats could mend.
 *
 * @param measurements all that were sent, by the counters
 * @param lostMeasurements those that have not arrived by any way
 * @param unmendable the share of measurements that the same gaps would lose at the highest r that is counted
 * @param overdueFrames those of devices that have fallen silent; no counter shows them yet
 * @param emptiedFrames those that came empty because the payload was too long
 * @param uncountableDevices those whose counters cannot show their loss
 * @param countable false if that is true of all devices
 */
public record Headline(
        long measurements,
        long lostMeasurements,
        double target,
        double unmendable,
        int silentDevices,
        long overdueFrames,
        long emptiedFrames,
        long uncountableDevices,
        boolean countable) {
    private static final int HIGHEST_R = FrameCounts.REDUNDANCIES - 1;

    /** With fewer measurements than would lose three at the target, losing none proves nothing. */
    private static final int LOSSES_TO_TELL = 3;

    /** Whether a network meets its target. */
    public enum Verdict {
        WITHIN_TARGET,
        ABOVE_TARGET,
        /** What is counted meets the target, but would not with the frames that are overdue or came empty. */
        AT_RISK,
        TOO_LITTLE_DATA
    }

    /** If no measurement could be read, each frame stands for one. */
    public static Headline of(
            Totals totals, MeasurementCounts counts, double target, Diagnosis diagnosis, long uncountableDevices) {
        boolean readable = counts.received() > 0;
        return new Headline(
                readable ? counts.received() + counts.lost() : totals.expected(),
                readable ? counts.lost() : totals.lostMeasurements().get(0),
                target,
                (double) totals.lostMeasurements().get(HIGHEST_R) / (double) Math.max(1, totals.expected()),
                diagnosis.silentDevices(),
                diagnosis.silentFrames(),
                diagnosis.emptiedFrames(),
                uncountableDevices,
                uncountableDevices < totals.devices());
    }

    public double lostShare() {
        return (double) lostMeasurements / (double) Math.max(1, measurements);
    }

    public Verdict verdict() {
        double unseen = (double) (overdueFrames + emptiedFrames);
        if (lostShare() > target) {
            return Verdict.ABOVE_TARGET;
        }
        if ((double) lostMeasurements + unseen > target * (double) (measurements + overdueFrames)) {
            return Verdict.AT_RISK;
        }
        return !countable || (double) measurements * target < LOSSES_TO_TELL
                ? Verdict.TOO_LITTLE_DATA
                : Verdict.WITHIN_TARGET;
    }

    /** Returns what was lost, against the target. */
    public String lead() {
        if (measurements == 0) {
            return "No measurement has been counted.";
        }
        if (!countable && lostMeasurements == 0) {
            return NumberText.count(measurements, "measurement") + " arrived. How many were lost is not known.";
        }
        String goal = "the target of " + NumberText.percent(target);
        String lost = lostMeasurements == 0
                ? "None of " + NumberText.count(measurements, "measurement") + " was lost"
                : String.format(
                        Locale.ROOT,
                        "%s of measurements were lost (%,d of %,d), outages included",
                        NumberText.percent(lostShare()),
                        lostMeasurements,
                        measurements);
        return lost
                + switch (verdict()) {
                    case WITHIN_TARGET -> ": within " + goal + ".";
                    case ABOVE_TARGET -> ": above " + goal + ".";
                    case AT_RISK -> ", by the counters. More is missing than " + goal + " allows.";
                    case TOO_LITTLE_DATA -> ". That is too little data to judge by " + goal + ".";
                };
    }

    /** Returns the sentences that follow the lead: what repeats can mend, and what no counter shows. */
    public List<String> details() {
        List<String> sentences = new ArrayList<>();
        // Repeats are no cure where too long a payload causes most of the loss.
        if (verdict() == Verdict.ABOVE_TARGET && 2 * emptiedFrames < lostMeasurements) {
            sentences.add(mending());
        }
        if (overdueFrames > 0) {
            sentences.add(CauseText.devices(silentDevices) + " fell silent, with about "
                    + NumberText.count(overdueFrames, "frame") + " overdue that no counter shows yet.");
        }
        if (emptiedFrames > 0) {
            sentences.add(NumberText.count(emptiedFrames, "frame") + " came empty, since the payload was too long.");
        }
        if (uncountableDevices > 0) {
            sentences.add("The counters of " + NumberText.count(uncountableDevices, "device")
                    + " cannot show loss reliably; the warnings say why.");
        }
        return List.copyOf(sentences);
    }

    private String mending() {
        long percent = (long) Math.floor(100 * (1 - unmendable / lostShare()));
        if (unmendable <= target) {
            return "Repeats could mend " + (unmendable == 0 ? "all" : "up to " + percent + " %")
                    + " of the loss, if longer frames lost no more.";
        }
        // Repair or the code may have brought back more than repeats could.
        return (percent <= 0 ? "More repeats" : "Repeats can mend at most " + percent + " % of the loss, and")
                + " cannot meet the target: even at r = " + HIGHEST_R + ", they alone leave "
                + NumberText.percent(unmendable) + " lost.";
    }
}
