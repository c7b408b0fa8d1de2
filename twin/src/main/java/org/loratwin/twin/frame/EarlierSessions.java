package org.loratwin.twin.frame;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.FrameTracker.Session;

/** A device's last few sessions before the current one. Old frames can still mend them, and a twin can continue one. */
public final class EarlierSessions {
    private static final int MAX_KEPT = 3;
    private static final int LONGEST_RESUMING_STEP = 16;

    /** Newest first. */
    private List<Entry> entries;

    /** A session as it was left; {@code periodMs} is 0 if it was unknown. */
    public record Entry(Session session, NumberWindow.State counters, long lastMs, double periodMs) {
        long step(Uplink uplink) {
            return uplink.counter() - counters.highest();
        }

        private boolean couldHold(Uplink uplink) {
            return session.wraps() == 0 && !session.excludes(uplink) && uplink.timeMs() >= session.startMs();
        }
    }

    EarlierSessions(List<Entry> entries) {
        this.entries = entries;
    }

    List<Entry> list() {
        return entries;
    }

    void add(Entry left) {
        List<Entry> kept = new ArrayList<>(entries.subList(0, Math.min(entries.size(), MAX_KEPT - 1)));
        kept.add(0, left);
        entries = List.copyOf(kept);
    }

    void remove(Entry resumed) {
        entries = entries.stream().filter(entry -> !entry.equals(resumed)).toList();
    }

    /**
     * Returns the session whose counters a new frame continues most closely, or null.
     *
     * @param inTime whether the frame must also come about when that session's period says
     */
    @Nullable
    Entry continuedBy(Uplink uplink, boolean inTime) {
        Entry best = null;
        for (Entry entry : entries) {
            long step = entry.step(uplink);
            long elapsedMs = uplink.timeMs() - entry.lastMs;
            if (step > 0
                    && step <= (best == null ? LONGEST_RESUMING_STEP : best.step(uplink) - 1)
                    && elapsedMs >= 0
                    && (!inTime || entry.periodMs == 0 || elapsedMs <= 2 * (step + 2) * entry.periodMs)
                    && entry.couldHold(uplink)) {
                best = entry;
            }
        }
        return best;
    }

    /**
     * Counts an old frame in the session that it belongs to. Returns null if it belongs to none.
     *
     * @param beforeCurrent whether it is older than the current session, so that it may lengthen an earlier one
     */
    @Nullable
    CountedFrame count(Uplink uplink, boolean beforeCurrent, FrameTally tally) {
        boolean latestByThen = beforeCurrent;
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            long step = entry.step(uplink);
            long elapsedMs = uplink.timeMs() - entry.lastMs;
            boolean within = step <= 0 && elapsedMs <= 0;
            boolean after = latestByThen && step > 0 && elapsedMs > 0 && 4.0 * elapsedMs >= step * entry.periodMs;
            if (entry.couldHold(uplink) && (within || after)) {
                return count(i, uplink, tally);
            }
            latestByThen &= uplink.timeMs() < entry.session.startMs();
        }
        return null;
    }

    private CountedFrame count(int at, Uplink uplink, FrameTally tally) {
        Entry entry = entries.get(at);
        NumberWindow counters = new NumberWindow(entry.counters);
        if (entry.step(uplink) > 0) {
            tally.addGap(counters.advance(uplink.counter()), 1);
            tally.received++;
        } else if (tally.mend(counters, uplink.counter()) == null) {
            tally.stale++;
            return CountedFrame.of(CountedFrame.Kind.STALE, uplink.counter(), 0);
        }
        List<Entry> changed = new ArrayList<>(entries);
        changed.set(
                at,
                new Entry(entry.session, counters.state(), Math.max(entry.lastMs, uplink.timeMs()), entry.periodMs));
        entries = List.copyOf(changed);
        return CountedFrame.of(CountedFrame.Kind.EARLIER_SESSION, uplink.counter(), 0);
    }
}
