package org.loratwin.twin.frame;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.CountedFrame.Kind;

/** Counts one device's frames by their counters, in the order in which they arrive. docs/inputs.md has the rules. */
public final class FrameTracker {
    private static final int LATE_FRAMES = 16;
    private static final long LATE_MS = 60_000;
    private static final long WRAP = 1 << 16;

    /** The longest jump that a LoRaWAN 1.0 server accepts, and so the longest that can span a wrap. */
    private static final long LONGEST_WRAP_STEP = 16_384;

    private final long[] lost;
    private long received;
    private long duplicates;
    private long sessions;
    private long stale;
    private Session session;
    private NumberWindow counters;
    private long lastMs;
    private PeriodEstimate periodEstimate;

    /**
     * The frames since the last join or counter reset.
     *
     * @param wraps how often a 16-bit counter has wrapped in it
     * @param wrapMs the time of the last frame before the latest wrap; 0 if there was none
     */
    public record Session(
            long startMs,
            @Nullable String devAddr,
            @Nullable String sessionKey,
            int wraps,
            long wrapMs) {}

    /** A frame tracker at rest; {@code lastMs} is the time of the frame with the highest counter. */
    public record State(
            FrameCounts counts,
            Session session,
            NumberWindow.State counters,
            long lastMs,
            PeriodEstimate periodEstimate) {
        public static final State EMPTY = new State(
                FrameCounts.NONE,
                new Session(0, null, null, 0, 0),
                NumberWindow.startingAt(0).state(),
                0,
                PeriodEstimate.UNKNOWN);
    }

    public FrameTracker(State state) {
        FrameCounts counts = state.counts();
        lost = counts.lostMeasurements().stream().mapToLong(Long::longValue).toArray();
        received = counts.received();
        duplicates = counts.duplicates();
        sessions = counts.sessions();
        stale = counts.stale();
        session = state.session();
        counters = new NumberWindow(state.counters());
        lastMs = state.lastMs();
        periodEstimate = state.periodEstimate();
    }

    public State state() {
        return new State(counts(), session, counters.state(), lastMs, periodEstimate);
    }

    public FrameCounts counts() {
        return new FrameCounts(
                received,
                duplicates,
                sessions,
                received + lost[0],
                stale,
                Arrays.stream(lost).boxed().toList());
    }

    public long lastMs() {
        return lastMs;
    }

    public long lastCounter() {
        return counters.highest();
    }

    public PeriodEstimate periodEstimate() {
        return periodEstimate;
    }

    public CountedFrame count(Uplink uplink) {
        if (sessions == 0) {
            return startSession(uplink);
        }
        long timeMs = uplink.timeMs();
        if (differ(session.devAddr(), uplink.devAddr()) || differ(session.sessionKey(), uplink.sessionKey())) {
            return timeMs < lastMs ? stale(uplink.counter()) : startSession(uplink);
        }
        if (session.wraps() > 0 && timeMs < session.wrapMs() - LATE_MS) {
            // Its counter could be of any earlier lap, and must not mend a gap of this one.
            return stale(uplink.counter());
        }
        long counter = unwrap(uplink);
        long step = counter - counters.highest();
        if (timeMs < session.startMs()) {
            // Two gateways can date the session's first frame a little apart.
            return step == 0 && session.startMs() - timeMs <= LATE_MS ? duplicate(counter) : stale(counter);
        }
        if (step > 0) {
            return advance(uplink, counter);
        }
        if (step == 0 || timeMs <= lastMs || (-step <= LATE_FRAMES && timeMs - lastMs <= LATE_MS)) {
            return stepBack(counter);
        }
        if (wrapped(step + WRAP, timeMs - lastMs)) {
            session = new Session(
                    session.startMs(), session.devAddr(), session.sessionKey(), session.wraps() + 1, lastMs);
            return advance(uplink, counter + WRAP);
        }
        return startSession(uplink);
    }

    private static boolean differ(@Nullable String known, @Nullable String seen) {
        return known != null && seen != null && !known.equals(seen);
    }

    private long unwrap(Uplink uplink) {
        long counter = uplink.counter() + session.wraps() * WRAP;
        if (session.wraps() == 0 || counter <= counters.highest()) {
            return counter;
        }
        long lateMs = uplink.timeMs() - lastMs;
        boolean farAhead = counter - counters.highest() > LONGEST_WRAP_STEP;
        boolean fromBeforeWrap = lateMs < -LATE_MS || (farAhead && lateMs <= LATE_MS);
        return fromBeforeWrap ? counter - WRAP : counter;
    }

    /** Returns whether a step back is a 16-bit counter going forward by that step, in time with the period. */
    private boolean wrapped(long step, long elapsedMs) {
        if (counters.highest() - session.wraps() * WRAP >= WRAP || step > LONGEST_WRAP_STEP) {
            return false;
        }
        return periodEstimate.known()
                ? Math.abs(elapsedMs / periodEstimate.periodMs() - step) <= 1.5 + 0.05 * step
                : step <= LATE_FRAMES;
    }

    private CountedFrame startSession(Uplink uplink) {
        session = new Session(uplink.timeMs(), uplink.devAddr(), uplink.sessionKey(), 0, 0);
        counters = NumberWindow.startingAt(uplink.counter());
        lastMs = uplink.timeMs();
        sessions++;
        received++;
        return new CountedFrame(Kind.SESSION_START, uplink.counter(), 0);
    }

    private CountedFrame advance(Uplink uplink, long counter) {
        long missed = counters.advance(counter);
        addGap(missed, 1);
        periodEstimate = periodEstimate.after(missed + 1, uplink.timeMs() - lastMs);
        lastMs = uplink.timeMs();
        received++;
        if ((session.devAddr() == null && uplink.devAddr() != null)
                || (session.sessionKey() == null && uplink.sessionKey() != null)) {
            String devAddr = session.devAddr() == null ? uplink.devAddr() : session.devAddr();
            String sessionKey = session.sessionKey() == null ? uplink.sessionKey() : session.sessionKey();
            session = new Session(session.startMs(), devAddr, sessionKey, session.wraps(), session.wrapMs());
        }
        return new CountedFrame(Kind.NEXT, counter, missed);
    }

    private CountedFrame stepBack(long counter) {
        if (!counters.remembers(counter)) {
            return stale(counter);
        }
        NumberWindow.Gap gap = counters.fill(counter);
        if (gap == null) {
            return duplicate(counter);
        }
        addGap(gap.length(), -1);
        addGap(counter - gap.first(), 1);
        addGap(gap.last() - counter, 1);
        received++;
        return new CountedFrame(Kind.LATE, counter, counter - gap.first());
    }

    private void addGap(long length, int sign) {
        for (int r = 0; r < lost.length && r < length; r++) {
            lost[r] += sign * (length - r);
        }
    }

    private CountedFrame duplicate(long counter) {
        duplicates++;
        return new CountedFrame(Kind.DUPLICATE, counter, 0);
    }

    private CountedFrame stale(long counter) {
        stale++;
        return new CountedFrame(Kind.STALE, counter, 0);
    }
}
