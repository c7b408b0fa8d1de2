package org.loratwin.twin.measurement;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.PeriodEstimate;

/**
 * Works out the number of the newest measurement in each frame of a device.
 *
 * <p>A sequenced payload states it. Otherwise it follows from the frame counter, less the frames known to carry no
 * measurement. A lost MAC-only frame, an empty frame in a measurement's place and a retry would shift it;
 * that is caught by the repeats, and by the time where the device is regular.
 */
final class MeasurementNumbering {
    private static final int MAX_IDLE_COUNTERS = 16;

    /** The most that a frame can repeat. */
    private static final int MAX_REPEATS = 255;

    private static final int MAX_EARLIER_ANCHORS = 3;

    private final List<Long> idleCounters;
    private List<NumberingBase> earlierAnchors;
    private boolean countersBroke;
    private @Nullable NumberingBase anchor;
    private boolean newSession;
    private PeriodEstimate periodEstimate;

    /**
     * A frame's place among the measurements.
     *
     * @param newest the number of its newest measurement
     * @param restart whether the series begins anew, so that the numbers before it were not lost
     */
    record Place(long newest, boolean restart) {}

    MeasurementNumbering(MeasurementLog.State state) {
        idleCounters = new ArrayList<>(state.idleCounters());
        anchor = state.anchor();
        earlierAnchors = List.copyOf(state.earlierAnchors());
        newSession = state.newSession();
        periodEstimate = state.periodEstimate();
    }

    List<Long> idleCounters() {
        return List.copyOf(idleCounters);
    }

    @Nullable
    NumberingBase anchor() {
        return anchor;
    }

    boolean newSession() {
        return newSession;
    }

    /** Returns the period of the frames that carry measurements. */
    PeriodEstimate periodEstimate() {
        return periodEstimate;
    }

    /** Returns where the last few sessions ended, oldest first. */
    List<NumberingBase> earlierAnchors() {
        return earlierAnchors;
    }

    /** Returns the number of the newest measurement in a frame that an earlier session lacked, or -1 if it is unknown. */
    long inEarlierSession(long counter, long timeMs, PayloadLayout layout) {
        for (NumberingBase end : earlierAnchors) {
            if (end.timeMs() >= timeMs) {
                long frames = end.counter() - counter;
                if (periodEstimate.regular()) {
                    frames = Math.min(frames, Math.round((end.timeMs() - timeMs) / periodEstimate.periodMs()));
                }
                return frames > 0 ? end.number() - frames * layout.newPerFrame() : -1;
            }
        }
        return -1;
    }

    /** Notes that the session's counter says nothing of how much the device has measured since it began. */
    void distrustCounter() {
        countersBroke = true;
    }

    void startSession() {
        if (anchor != null && !newSession) {
            earlierAnchors = Stream.concat(
                            earlierAnchors.stream().skip(earlierAnchors.size() / MAX_EARLIER_ANCHORS),
                            Stream.of(anchor))
                    .toList();
        }
        newSession = true;
        idleCounters.clear();
    }

    /** Goes on above a number that another layout has given out. */
    void continueAfter(long number) {
        anchor = new NumberingBase(0, 0, number, 0);
        startSession();
    }

    /** Notes a frame that used up a counter and carried no measurement. */
    void skip(long counter) {
        idleCounters.add(counter);
        if (idleCounters.size() > MAX_IDLE_COUNTERS) {
            idleCounters.remove(0);
        }
    }

    Place place(long counter, long timeMs, Payload payload, PayloadLayout layout, RecentMeasurements recent) {
        NumberingBase last = anchor;
        Place place;
        if (last == null) {
            place = restart(-1, counter, payload, layout);
        } else if (newSession) {
            place = afterJoin(last, countersBroke ? 0 : counter, payload, layout, recent);
        } else if (layout.sequenceBytes() > 0 && !payload.whole()) {
            place = bySequence(last, counter, payload, layout);
        } else {
            place = new Place(last.number() + byCounter(last, counter, timeMs, payload, layout, recent), false);
        }
        if (last == null || place.newest() > last.number()) {
            if (last != null && !newSession && !place.restart()) {
                periodEstimate = periodEstimate.after(
                        Math.max(1, (place.newest() - last.number()) / layout.newPerFrame()), timeMs - last.timeMs());
            }
            anchor = new NumberingBase(counter, timeMs, place.newest(), payload.sequence());
        }
        newSession = false;
        countersBroke = false;
        return place;
    }

    /** Leaves room for what the device may have measured before this frame, which longer frames may yet bring. */
    private static Place restart(long highest, long counter, Payload payload, PayloadLayout layout) {
        long earlier = payload.whole()
                ? 0
                : Math.max(payload.redundancy(), Math.min(counter * layout.newPerFrame(), MAX_REPEATS));
        return new Place(highest + earlier + layout.newPerFrame(), true);
    }

    /** A reboot empties a device's memory; after a mere rejoin it repeats what the last session already brought. */
    private static Place afterJoin(
            NumberingBase last, long counter, Payload payload, PayloadLayout layout, RecentMeasurements recent) {
        long measuredSinceJoin = (counter + 1) * layout.newPerFrame();
        if (layout.sequenceBytes() > 0 && payload.sequence() > measuredSinceJoin) {
            return bySequence(last, Long.MAX_VALUE, payload, layout);
        }
        if (payload.values().size() > measuredSinceJoin) {
            for (int step = layout.newPerFrame(); step < payload.values().size(); step += layout.newPerFrame()) {
                if (recent.overlap(payload.values(), last.number() + step) > 0) {
                    return new Place(last.number() + step, false);
                }
            }
        }
        return restart(last.number(), counter, payload, layout);
    }

    private static Place bySequence(NumberingBase last, long counter, Payload payload, PayloadLayout layout) {
        long modulus = 1L << (8 * layout.sequenceBytes());
        long step = Math.floorMod(payload.sequence() - last.sequence(), modulus);
        if (counter < last.counter()) {
            return new Place(last.number() - Math.floorMod(-step, modulus), false);
        }
        long mostByCounter = counter == Long.MAX_VALUE ? 0 : (counter - last.counter()) * layout.newPerFrame();
        // A short number may have gone round during a long gap, or the device may have reset it.
        step += Math.max(0, mostByCounter - step) / modulus * modulus;
        if (step > Math.max(mostByCounter, modulus / 2)) {
            return restart(last.number(), payload.sequence(), payload, layout);
        }
        return new Place(last.number() + step, false);
    }

    private long byCounter(
            NumberingBase last,
            long counter,
            long timeMs,
            Payload payload,
            PayloadLayout layout,
            RecentMeasurements recent) {
        long frames = counter - last.counter();
        for (long idle : idleCounters) {
            if (idle > Math.min(counter, last.counter()) && idle < Math.max(counter, last.counter())) {
                frames -= Long.signum(frames);
            }
        }
        if (frames > 0 && retry(last, frames, timeMs, payload, layout, recent)) {
            skip(counter);
            return 0;
        }
        if (frames > 0 && frames < counter - last.counter()) {
            frames = withDisplaced(last, frames, counter - last.counter(), timeMs, payload, layout, recent);
        }
        if (Math.abs(frames) > 1 && !payload.whole() && periodEstimate.regular()) {
            double periods = (timeMs - last.timeMs()) / periodEstimate.periodMs();
            long byTime = Math.round(periods);
            boolean fewer = Long.signum(byTime) == Long.signum(frames) && Math.abs(byTime) < Math.abs(frames);
            if (fewer
                    && Math.abs(periods - byTime) < 0.25
                    && recent.overlap(payload.values(), last.number() + byTime * layout.newPerFrame()) > 0) {
                frames = byTime;
            }
        }
        return frames * layout.newPerFrame();
    }

    /** Returns whether a payload comes again unshifted. If all its values are equal, only its coming at once shows that. */
    private boolean retry(
            NumberingBase last,
            long frames,
            long timeMs,
            Payload payload,
            PayloadLayout layout,
            RecentMeasurements recent) {
        return payload.values().size() > layout.newPerFrame()
                && recent.overlap(payload.values(), last.number()) > 0
                && (recent.overlap(payload.values(), last.number() + frames * layout.newPerFrame()) < 0
                        || 2.0 * (timeMs - last.timeMs()) < periodEstimate.periodMs());
    }

    /** Returns how many frames' worth was measured, given that frames without a measurement may have taken one's place. */
    private long withDisplaced(
            NumberingBase last,
            long least,
            long most,
            long timeMs,
            Payload payload,
            PayloadLayout layout,
            RecentMeasurements recent) {
        LongToIntFunction overlap =
                frames -> recent.overlap(payload.values(), last.number() + frames * layout.newPerFrame());
        int atLeast = overlap.applyAsInt(least);
        if (periodEstimate.regular()) {
            double periods = (timeMs - last.timeMs()) / periodEstimate.periodMs();
            long byTime = Math.round(periods);
            if (byTime >= least
                    && byTime <= most
                    && Math.abs(periods - byTime) < 0.25 + 0.01 * byTime
                    && overlap.applyAsInt(byTime) >= Math.min(1, Math.max(0, atLeast))) {
                return byTime;
            }
        }
        long frames = least;
        while (frames < most && overlap.applyAsInt(frames) < 0) {
            frames++;
        }
        return overlap.applyAsInt(frames) < 0 ? least : frames;
    }
}
