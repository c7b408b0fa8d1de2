package org.loratwin.twin.frame;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.CountedFrame.Anomaly;
import org.loratwin.twin.frame.CountedFrame.Kind;

/** Counts one device's frames by their counters, in the order in which they arrive. docs/inputs.md has the rules. */
public final class FrameTracker {
    private static final int LATE_FRAMES = 16;
    private static final long LATE_MS = 60_000;
    private static final long WRAP = 1 << 16;

    /** The longest jump that a LoRaWAN 1.0 server accepts, and so the longest that can span a wrap. */
    private static final long LONGEST_WRAP_STEP = 16_384;

    /** A device needs longer from one frame to the next, so events this close are about one frame. */
    private static final long SAME_FRAME_MS = 1000;

    /** For this many frames after two series of counters took turns, they are expected to again. */
    private static final int PARALLEL_FRAMES = 256;

    private final FrameTally tally;
    private final EarlierSessions earlier;
    private final PayloadDigests digests;
    private Session session;
    private NumberWindow counters;
    private @Nullable NumberWindow blindCounters;
    private long lastMs;
    private PeriodEstimate periodEstimate;
    private GatewayClock gatewayClock;
    private List<Uplink> suspects;
    private int parallelFrames;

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
            long wrapMs) {
        /** Returns whether a frame has another address or key. */
        boolean excludes(Uplink uplink) {
            return differ(devAddr, uplink.devAddr()) || differ(sessionKey, uplink.sessionKey());
        }

        private static boolean differ(@Nullable String known, @Nullable String seen) {
            return known != null && seen != null && !known.equals(seen);
        }
    }

    /**
     * A frame tracker at rest.
     *
     * @param blindCounters its gaps are the counters that were due in blind time; null if the session has none
     * @param lastMs the time of the frame with the highest counter
     * @param suspects frames that were counted as copies of old ones, but may prove to be the first after a reboot
     * @param parallelFrames for how many more frames a second series of counters is expected
     */
    public record State(
            FrameCounts counts,
            Session session,
            NumberWindow.State counters,
            long lastMs,
            PeriodEstimate periodEstimate,
            NumberWindow.@Nullable State blindCounters,
            List<EarlierSessions.Entry> earlier,
            List<Integer> digests,
            @Nullable GatewayClock gatewayClock,
            List<Uplink> suspects,
            int parallelFrames) {
        public static final State EMPTY = new State(
                FrameCounts.NONE,
                new Session(0, null, null, 0, 0),
                NumberWindow.startingAt(0).state(),
                0,
                PeriodEstimate.UNKNOWN,
                null,
                List.of(),
                List.of(),
                null,
                List.of(),
                0);
    }

    public FrameTracker(State state) {
        tally = new FrameTally(state.counts());
        session = state.session();
        counters = new NumberWindow(state.counters());
        lastMs = state.lastMs();
        periodEstimate = state.periodEstimate();
        blindCounters = state.blindCounters() == null ? null : new NumberWindow(state.blindCounters());
        earlier = new EarlierSessions(List.copyOf(state.earlier()));
        digests = new PayloadDigests(state.digests());
        gatewayClock = state.gatewayClock() == null ? GatewayClock.ON_TIME : state.gatewayClock();
        suspects = List.copyOf(state.suspects());
        parallelFrames = state.parallelFrames();
    }

    public State state() {
        return new State(
                counts(),
                session,
                counters.state(),
                lastMs,
                periodEstimate,
                blindCounters == null ? null : blindCounters.state(),
                earlier.list(),
                digests.list(),
                gatewayClock.lagMs() == 0 ? null : gatewayClock,
                suspects,
                parallelFrames);
    }

    public FrameCounts counts() {
        return tally.counts();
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

    /**
     * Counts a frame, and hands it on with the time at which it was sent. If it shows that the frames just before it
     * were no copies but followed a reboot, those are counted anew and handed on first.
     */
    public void count(Uplink arrived, BlindTime blind, BiConsumer<Uplink, CountedFrame> out) {
        GatewayClock clock = GatewayClock.of(arrived);
        Uplink uplink = clock.lagMs() > 0 && tally.sessions > 0 ? dated(arrived, clock) : arrived;
        if (!suspects.isEmpty() && confirmsReboot(uplink)) {
            recountSuspects(blind, out);
        }
        CountedFrame counted = count(uplink, blind);
        if (counted.kind() == Kind.NEXT || counted.kind() == Kind.SESSION_START) {
            gatewayClock = clock;
            suspects = List.of();
        }
        out.accept(uplink, counted);
    }

    private Uplink dated(Uplink uplink, GatewayClock clock) {
        if (session.excludes(uplink)) {
            return uplink;
        }
        long step = unwrap(uplink) - counters.highest();
        if (step > 0 && gatewayClock.flushedWith(clock) && lastMs > gatewayClock.timeMs()) {
            // The frame before gave no sign yet that it had waited.
            lastMs = gatewayClock.timeMs();
            session = new Session(
                    Math.min(session.startMs(), lastMs),
                    session.devAddr(),
                    session.sessionKey(),
                    session.wraps(),
                    session.wrapMs());
        }
        return gatewayClock.believes(clock, step, lastMs, periodEstimate) ? uplink.at(clock.timeMs()) : uplink;
    }

    /** Copies of old frames come in a rush; after a reboot the counters rise at the device's own pace. */
    private boolean confirmsReboot(Uplink uplink) {
        Uplink last = suspects.get(suspects.size() - 1);
        long step = uplink.counter() - last.counter();
        long elapsedMs = uplink.timeMs() - last.timeMs();
        long counter = unwrap(uplink);
        boolean fromZero = suspects.get(0).counter() <= 1;
        if (step <= 0
                || session.excludes(uplink)
                || counter > counters.highest() - (fromZero ? 0 : 1)
                || digests.provesCopy(counter, counters.highest(), uplink)) {
            return false;
        }
        return uplink.timeMs() - lastMs > LATE_MS
                || digests.differs(counter, counters.highest(), uplink)
                || (fromZero && elapsedMs >= SAME_FRAME_MS)
                || (periodEstimate.known() && 2.0 * elapsedMs >= step * periodEstimate.periodMs());
    }

    private void recountSuspects(BlindTime blind, BiConsumer<Uplink, CountedFrame> out) {
        List<Uplink> frames = suspects;
        suspects = List.of();
        for (Uplink frame : frames) {
            if (counters.remembers(unwrap(frame))) {
                tally.duplicates--;
            } else {
                tally.stale--;
            }
        }
        out.accept(frames.get(0), startSession(frames.get(0), Anomaly.NONE));
        for (Uplink frame : frames.subList(1, frames.size())) {
            out.accept(frame, advance(frame, frame.counter(), blind, Anomaly.NONE));
        }
    }

    private CountedFrame count(Uplink uplink, BlindTime blind) {
        if (tally.sessions == 0) {
            return startSession(uplink, Anomaly.NONE);
        }
        long timeMs = uplink.timeMs();
        long counter = unwrap(uplink);
        long step = counter - counters.highest();
        boolean foreign = session.excludes(uplink);
        boolean beforeSession = timeMs < session.startMs();
        if (beforeSession
                && !foreign
                && step == 0
                && session.startMs() - timeMs <= LATE_MS
                && !digests.differs(counter, counter, uplink)) {
            // Two gateways can date the session's first frame a little apart.
            return duplicate(counter);
        }
        if (beforeSession || (timeMs < lastMs && (foreign || step > 0))) {
            CountedFrame old = earlier.count(uplink, beforeSession || foreign, tally);
            if (old != null || beforeSession || foreign) {
                return old != null ? old : stale(uplink.counter());
            }
        }
        EarlierSessions.Entry other = foreign || (step != 1 && step != 0) ? otherSeries(uplink, foreign, step) : null;
        if (other != null) {
            return resume(other, uplink, blind);
        }
        if (foreign) {
            return startSession(uplink, Anomaly.NONE);
        }
        if (session.wraps() > 0 && timeMs < session.wrapMs() - LATE_MS) {
            // Its counter could be of any earlier lap, and must not mend a gap of this one.
            return stale(uplink.counter());
        }
        if (step > 0) {
            Anomaly jump = CounterJump.judge(uplink, step, timeMs - lastMs, periodEstimate);
            return jump == Anomaly.LEAP ? startSession(uplink, jump) : advance(uplink, counter, blind, jump);
        }
        return notAhead(uplink, counter, blind);
    }

    private CountedFrame notAhead(Uplink uplink, long counter, BlindTime blind) {
        long back = counters.highest() - counter;
        long elapsedMs = uplink.timeMs() - lastMs;
        if (elapsedMs >= SAME_FRAME_MS
                && digests.differs(counter, counters.highest(), uplink)
                && (back == 0 || elapsedMs <= LATE_MS)) {
            return startSession(uplink, back == 0 ? Anomaly.SAME_COUNTER : Anomaly.NONE);
        }
        if (back == 0 || elapsedMs <= 0) {
            return stepBack(counter);
        }
        if (back <= LATE_FRAMES && elapsedMs <= LATE_MS) {
            CountedFrame counted = stepBack(counter);
            if (!counted.received()) {
                suspect(uplink);
            }
            return counted;
        }
        if (wrapped(WRAP - back, elapsedMs)) {
            session = new Session(
                    session.startMs(), session.devAddr(), session.sessionKey(), session.wraps() + 1, lastMs);
            return advance(uplink, counter + WRAP, blind, Anomaly.NONE);
        }
        // A reboot would have left no time to count so far again, so a missing counter is a misdated frame.
        boolean misdated = periodEstimate.confirmed()
                && periodEstimate.regular()
                && counter > LATE_FRAMES
                && counter * periodEstimate.periodMs() > 4.0 * elapsedMs
                && counters.lacks(counter);
        return misdated ? stepBack(counter) : startSession(uplink, Anomaly.NONE);
    }

    /** Keeps a rising run of frames, which is bounded since each lies a few counters back at most. */
    private void suspect(Uplink uplink) {
        long rise = suspects.isEmpty()
                ? -1
                : uplink.counter() - suspects.get(suspects.size() - 1).counter();
        if (rise != 0) {
            suspects = rise < 0
                    ? List.of(uplink)
                    : Stream.concat(suspects.stream(), Stream.of(uplink)).toList();
        }
    }

    /** Returns an earlier session that explains a frame better than the current one does, or null. */
    private EarlierSessions.@Nullable Entry otherSeries(Uplink uplink, boolean foreign, long step) {
        boolean expected = parallelFrames > 0;
        EarlierSessions.Entry other = earlier.continuedBy(uplink, !expected);
        if (other == null || foreign) {
            return other;
        }
        long elapsedMs = uplink.timeMs() - lastMs;
        if (step < 0) {
            return elapsedMs > 0 && (expected || -step > LATE_FRAMES || elapsedMs > LATE_MS) ? other : null;
        }
        boolean tooSoon = !periodEstimate.known()
                || (!periodEstimate.confirmed() && step > LATE_FRAMES)
                || 2.0 * elapsedMs < step * periodEstimate.periodMs();
        return step > other.step(uplink) + (expected ? 0 : 2) && (expected || tooSoon) ? other : null;
    }

    /** Takes up an earlier session again. What follows the tracker sees a start, since the frames do not join up. */
    private CountedFrame resume(EarlierSessions.Entry other, Uplink uplink, BlindTime blind) {
        NumberWindow left = counters;
        earlier.remove(other);
        leaveSession();
        session = other.session();
        counters = new NumberWindow(other.counters());
        lastMs = other.lastMs();
        if (parallelFrames == 0) {
            // The first leap from the lower series to the higher was taken for a gap.
            long leap = counters.dropGapAround(left.state().floor());
            tally.addGap(leap, -1);
            periodEstimate = leap > 0 ? PeriodEstimate.UNKNOWN : periodEstimate;
        }
        advance(uplink, uplink.counter(), blind, Anomaly.NONE);
        parallelFrames = PARALLEL_FRAMES;
        return new CountedFrame(Kind.SESSION_START, uplink.counter(), 0, 0, Anomaly.OTHER_SERIES);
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

    private void leaveSession() {
        earlier.add(new EarlierSessions.Entry(
                session, counters.state(), lastMs, periodEstimate.confirmed() ? periodEstimate.periodMs() : 0));
        blindCounters = null;
        digests.clear();
    }

    private CountedFrame startSession(Uplink uplink, Anomaly anomaly) {
        if (tally.sessions > 0) {
            leaveSession();
        }
        session = new Session(uplink.timeMs(), uplink.devAddr(), uplink.sessionKey(), 0, 0);
        counters = NumberWindow.startingAt(uplink.counter());
        digests.advance(uplink.counter(), 0, uplink);
        lastMs = uplink.timeMs();
        tally.sessions++;
        tally.received++;
        return new CountedFrame(Kind.SESSION_START, uplink.counter(), 0, 0, anomaly);
    }

    private CountedFrame advance(Uplink uplink, long counter, BlindTime blind, Anomaly anomaly) {
        long missed = counter - counters.highest() - 1;
        long unseen = missed == 0 ? 0 : setBlindAside(missed, uplink.timeMs(), blind);
        tally.addGap(counters.advance(counter), 1);
        digests.advance(counter, missed, uplink);
        if (anomaly == Anomaly.NONE) {
            periodEstimate = periodEstimate.after(missed + 1, uplink.timeMs() - lastMs);
        }
        lastMs = uplink.timeMs();
        tally.received++;
        parallelFrames = Math.max(0, parallelFrames - 1);
        if ((session.devAddr() == null && uplink.devAddr() != null)
                || (session.sessionKey() == null && uplink.sessionKey() != null)) {
            String devAddr = session.devAddr() == null ? uplink.devAddr() : session.devAddr();
            String sessionKey = session.sessionKey() == null ? uplink.sessionKey() : session.sessionKey();
            session = new Session(session.startMs(), devAddr, sessionKey, session.wraps(), session.wrapMs());
        }
        return new CountedFrame(Kind.NEXT, counter, missed, unseen, anomaly);
    }

    /** Takes as many counters out of a gap as can have been due in blind time, and returns how many. */
    private long setBlindAside(long missed, long timeMs, BlindTime blind) {
        long overlapMs = timeMs > lastMs ? blind.overlapMs(lastMs, timeMs) : 0;
        if (overlapMs <= 0) {
            return 0;
        }
        long unseen = Math.min(
                missed, (long) Math.ceil((double) overlapMs / (double) (timeMs - lastMs) * (double) (missed + 1)));
        long highest = counters.highest();
        NumberWindow window = blindCounters == null ? NumberWindow.startingAt(highest) : blindCounters;
        window.skipTo(highest);
        window.advance(highest + unseen + 1);
        blindCounters = window;
        counters.skipTo(highest + unseen);
        tally.blind += unseen;
        return unseen;
    }

    private CountedFrame stepBack(long counter) {
        if (!counters.remembers(counter)) {
            return stale(counter);
        }
        NumberWindow.Gap gap = tally.mend(counters, counter);
        if (gap == null && blindCounters != null) {
            gap = blindCounters.fill(counter);
            tally.blind -= gap == null ? 0 : 1;
            tally.received += gap == null ? 0 : 1;
        }
        return gap == null ? duplicate(counter) : CountedFrame.of(Kind.LATE, counter, counter - gap.first());
    }

    private CountedFrame duplicate(long counter) {
        tally.duplicates++;
        return CountedFrame.of(Kind.DUPLICATE, counter, 0);
    }

    private CountedFrame stale(long counter) {
        tally.stale++;
        return CountedFrame.of(Kind.STALE, counter, 0);
    }
}
