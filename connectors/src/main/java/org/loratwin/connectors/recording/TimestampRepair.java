package org.loratwin.connectors.recording;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.loratwin.connectors.event.Times;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.warning.Warning;

/** Gathers a recording's uplinks, and dates those whose time is missing, from 1980, in the future or from a wrong clock. */
final class TimestampRepair implements AutoCloseable {
    private final long latestMs;
    private final int runBytes;
    private final UplinkCodec codec = new UplinkCodec();
    private UplinkSorter dated;
    /** In the order of reading; each has its own time, or that of its last dated neighbour, in place of a position. */
    private final UplinkSorter undated;

    private final Map<String, NominalClock> undatedDevices = new HashMap<>();
    private final Map<String, ClockSkew> clocks = new HashMap<>();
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
        this.runBytes = runBytes;
        dated = new UplinkSorter(codec, runBytes);
        undated = new UplinkSorter(codec, runBytes);
    }

    void add(Uplink uplink) {
        long timeMs = uplink.timeMs();
        if (Times.plausible(timeMs, latestMs)) {
            dated.add(uplink, timeMs, position);
            clocks.computeIfAbsent(uplink.device().id(), id -> new ClockSkew()).read(uplink);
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
    UplinkSorter finish(Consumer<String> notes, Consumer<Warning> warnings) {
        correctClocks(warnings);
        if (undated.size() > 0) {
            dateUndated(notes);
        }
        codec.rename(SharedEuis.find(codec.devices(), dated::pass, warnings));
        return dated;
    }

    private void correctClocks(Consumer<Warning> warnings) {
        clocks.values().removeIf(clock -> !clock.suspected());
        if (clocks.isEmpty()) {
            return;
        }
        for (UplinkSorter.Pass pass = dated.pass(); pass.hasNext(); ) {
            Uplink uplink = pass.next();
            ClockSkew clock = clocks.get(uplink.device().id());
            if (clock != null) {
                clock.collect(uplink, pass.position());
            }
        }
        Map<Long, Long> times = new HashMap<>();
        new TreeMap<>(clocks).forEach((id, clock) -> {
            Map<Long, Long> own = clock.corrections();
            times.putAll(own);
            if (!own.isEmpty()) {
                warnings.accept(
                        new Warning(
                                "clocks-disagree",
                                id,
                                "The times step back while the counters rise, so "
                                        + NumberText.count(own.size(), "frame")
                                        + " got a time from the frames around. Set the gateways' clocks, or record the network server's time; for local times, give --time-zone."));
            }
        });
        clocks.clear();
        try (UplinkSorter misdated = dated) {
            dated = new UplinkSorter(codec, runBytes);
            for (UplinkSorter.Pass pass = misdated.pass(); pass.hasNext(); ) {
                Uplink uplink = pass.next();
                dated.add(uplink, times.getOrDefault(pass.position(), uplink.timeMs()), pass.position());
            }
        }
    }

    private void dateUndated(Consumer<String> notes) {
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
