package org.loratwin.connectors.recording;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.loratwin.connectors.event.Times;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.frame.Uplink;

/** Gathers a recording's uplinks, and dates those whose time is missing, from 1980 or in the future. */
final class TimestampRepair implements AutoCloseable {
    private final long latestMs;
    private final UplinkSorter dated;
    /** In the order of reading; each has its own time, or that of its last dated neighbour, in place of a position. */
    private final UplinkSorter undated;

    private final Map<String, NominalClock> undatedDevices = new HashMap<>();
    private long position;
    private long lastDatedMs = Times.NONE;
    private long firstDatedMs = Times.NONE;
    private long stepsBack;
    private long stepsOn;
    private long lastOwnMs = Times.NONE;
    private boolean ownTimesMissing;
    private boolean ownTimesVary;

    TimestampRepair(long latestMs, int runBytes) {
        this.latestMs = latestMs;
        UplinkCodec codec = new UplinkCodec();
        dated = new UplinkSorter(codec, runBytes);
        undated = new UplinkSorter(codec, runBytes);
    }

    void add(Uplink uplink) {
        long timeMs = uplink.timeMs();
        if (Times.plausible(timeMs, latestMs)) {
            dated.add(uplink, timeMs, position);
            if (firstDatedMs == Times.NONE) {
                firstDatedMs = timeMs;
            } else if (timeMs < lastDatedMs) {
                stepsBack++;
            } else if (timeMs > lastDatedMs) {
                stepsOn++;
            }
            lastDatedMs = timeMs;
        } else {
            undated.add(uplink, position, dated.size() > 0 ? lastDatedMs : timeMs);
            undatedDevices
                    .computeIfAbsent(uplink.device().id(), id -> new NominalClock())
                    .summary(uplink.counter());
            ownTimesMissing |= timeMs < 0;
            ownTimesVary |= undated.size() > 1 && timeMs != lastOwnMs;
            lastOwnMs = timeMs;
        }
        position++;
    }

    long size() {
        return position;
    }

    /** Dates what needs it, and returns all uplinks. */
    UplinkSorter finish(Consumer<String> notes) {
        if (undated.size() == 0) {
            return dated;
        }
        boolean ownTimes = dated.size() == 0 && !ownTimesMissing && ownTimesVary;
        boolean neighbours =
                dated.size() > undatedDevices.size() && 10 * Math.min(stepsBack, stepsOn) < stepsBack + stepsOn;
        Map<String, DatedFrames> histories = histories();
        long madeUp = 0;
        for (UplinkSorter.Pass pass = undated.pass(); pass.hasNext(); ) {
            Uplink uplink = pass.next();
            long place = uplink.timeMs();
            DatedFrames history = histories.get(uplink.device().id());
            long timeMs;
            if (history != null) {
                timeMs = history.date(uplink, place);
            } else if (ownTimes) {
                timeMs = pass.position();
            } else if (neighbours) {
                timeMs = Times.plausible(pass.position(), latestMs) ? pass.position() : firstDatedMs;
            } else {
                timeMs =
                        requireNonNull(undatedDevices.get(uplink.device().id())).date(uplink);
                madeUp++;
            }
            dated.add(uplink, timeMs, place);
        }
        if (ownTimes) {
            notes.accept("Every time lies before 2010 or in the future, so all were taken as they stand.");
        } else if (undated.size() > madeUp) {
            notes.accept("Dated by their neighbours, as their own time is missing, before 2010 or in the future: "
                    + NumberText.count(undated.size() - madeUp, "uplink") + ".");
        }
        if (madeUp > 0) {
            notes.accept("Taken in file order, " + NominalClock.PERIOD.toMinutes()
                    + " minutes apart, as their device has no usable time: " + NumberText.count(madeUp, "uplink")
                    + ". Their periods and duty cycles mean nothing.");
        }
        return dated;
    }

    private Map<String, DatedFrames> histories() {
        Map<String, DatedFrames> histories = new HashMap<>();
        for (UplinkSorter.Pass pass = dated.pass(); pass.hasNext(); ) {
            Uplink uplink = pass.next();
            if (undatedDevices.containsKey(uplink.device().id())) {
                histories
                        .computeIfAbsent(uplink.device().id(), id -> new DatedFrames())
                        .add(uplink, pass.position());
            }
        }
        return histories;
    }

    @Override
    public void close() {
        dated.close();
        undated.close();
    }
}
