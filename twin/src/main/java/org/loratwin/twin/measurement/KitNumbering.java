package org.loratwin.twin.measurement;

import static org.loratwin.twin.kit.KitFormat.MAX_AGE;
import static org.loratwin.twin.kit.KitFormat.SEQUENCES;

import java.util.Arrays;
import org.loratwin.twin.frame.CountedFrame;
import org.loratwin.twin.frame.PeriodEstimate;
import org.loratwin.twin.kit.DataFrame;
import org.loratwin.twin.kit.KitFormat;
import org.loratwin.twin.kit.WindowDecoder;

/**
 * Where a kit device's frames have got to, and so what the number in its next frame can mean.
 *
 * <p>A run is the measurements between two boots; no combination reaches beyond its run. A series is the runs that
 * share a log, and with it their numbers. The header alone would do for a sound device. The frame counter and the clock
 * are asked too, since a device with a constant seed repeats its numbers after each boot.
 *
 * @param last the newest frame
 * @param age that frame's age; -1 if it had no header
 * @param sessionStarted whether a session has begun since
 * @param doubtedSequence the number of a later frame that was not believed; -1 if there is none
 */
public record KitNumbering(
        NumberingBase last, int age, boolean sessionStarted, int doubtedSequence, PeriodEstimate periodEstimate) {
    /** As far back as the frame counter can mend a gap. */
    private static final int MAX_STEP_BACK = 1024;

    /** How much faster than its period so far a device is believed to have measured. */
    private static final double MAX_SPEED_UP = 2;

    /** What a frame is to those before it. */
    enum Kind {
        /** The next of the same series, which may be combined with what is known. */
        NEXT,
        /** The next of the same series, as far as one can tell; but it might be of another. */
        NEXT_UNSURE,
        NEW_SERIES,
        LATE,
        /** A late frame, or else one of a new series. */
        LATE_UNSURE,
        DOUBLE,
        IMPLAUSIBLE
    }

    /** A frame's place; {@code number} is that of its newest measurement. */
    record Placement(Kind kind, long number) {}

    Placement place(
            DataFrame frame, CountedFrame counted, long timeMs, WindowDecoder decoder, MissingMeasurements missing) {
        int ahead = KitFormat.sequence(frame.sequence() - last.sequence());
        int behind = KitFormat.sequence(-ahead);
        boolean late = counted.kind() == CountedFrame.Kind.LATE;
        long mostSteps = mostSteps(frame, counted, timeMs);
        if (!late && ahead > 0 && ahead <= mostSteps && (frame.age() < ahead || sameRun(frame, ahead))) {
            long laps = Math.max(0, Math.min(frames(counted), mostSteps) - ahead) / SEQUENCES;
            long step = ahead + laps * SEQUENCES;
            return new Placement(unsure(frame, step, timeMs) ? Kind.NEXT_UNSURE : Kind.NEXT, last.number() + step);
        }
        boolean timeForNewRun = !late && (!periodEstimate.known() || MAX_SPEED_UP * periods(timeMs) >= frame.age());
        if (behind <= MAX_STEP_BACK && (behind > age || age == MAX_AGE || frame.age() == age - behind)) {
            long number = last.number() - behind;
            byte[] known = decoder.value(number);
            if (Arrays.equals(known, frame.value())) {
                return new Placement(Kind.DOUBLE, number);
            }
            if (known == null && (!timeForNewRun || (behind <= MAX_AGE && missing.contains(number)))) {
                return new Placement(timeForNewRun ? Kind.LATE_UNSURE : Kind.LATE, number);
            }
        }
        if (!late && stepsFromDoubted(frame) > 0) {
            // The doubted frame, and what lies before it, may have come already under other numbers.
            return new Placement(Kind.NEW_SERIES, last.number() + Math.min(stepsFromDoubted(frame), frame.age() + 1));
        }
        boolean counterTells = frame.age() == MAX_AGE && sessionStarted;
        long before = Math.max(frame.age(), counterTells ? Math.min(counted.counter(), KitFormat.MAX_LOG) : 0);
        return new Placement(timeForNewRun ? Kind.NEW_SERIES : Kind.IMPLAUSIBLE, last.number() + before + 1);
    }

    private boolean sameRun(DataFrame frame, long step) {
        return frame.age() == Math.min(MAX_AGE, age + step);
    }

    /** Each measurement takes a frame, or at least its time if the stack could not send it. */
    private long mostSteps(DataFrame frame, CountedFrame counted, long timeMs) {
        long byCounter = sessionStarted ? counted.counter() + 1 : frames(counted);
        double periods = periods(timeMs);
        long byClock = Math.round(periods < 2 ? periods : 1.25 * periods);
        boolean lenient = sessionStarted || !periodEstimate.known() || stepsFromDoubted(frame) > 0;
        return Math.max(byCounter, byClock) + (lenient ? MAX_AGE : 0);
    }

    /** Returns whether a run with the same numbers could have measured the frame's whole window anew, unheard. */
    private boolean unsure(DataFrame frame, long step, long timeMs) {
        return sessionStarted
                || (periodEstimate.known() ? periods(timeMs) > Math.max(step, frame.window()) + 0.5 : step > 1);
    }

    /** Returns whether a gap took so much longer than its measurements that the device was off, or began anew. */
    boolean paused(long step, long timeMs) {
        return step > 1 && periodEstimate.regular() && periods(timeMs) > 1.05 * step + 0.5;
    }

    /** Two frames in a row that agree with each other are believed, whatever came before. */
    private int stepsFromDoubted(DataFrame frame) {
        int steps = KitFormat.sequence(frame.sequence() - doubtedSequence);
        return doubtedSequence >= 0 && steps <= MAX_AGE ? steps : 0;
    }

    /** Guesses the number of a measurement that came without one. Too low a guess does less harm than too high a one. */
    long guess(CountedFrame counted, long timeMs) {
        long steps = frames(counted);
        if (counted.kind() != CountedFrame.Kind.LATE) {
            steps = Math.max(1, periodEstimate.known() ? Math.min(steps, Math.round(periods(timeMs))) : steps);
        }
        return last.number() + steps;
    }

    private long frames(CountedFrame counted) {
        return sessionStarted ? 0 : counted.counter() - last.counter();
    }

    private double periods(long timeMs) {
        return periodEstimate.known() ? (timeMs - last.timeMs()) / periodEstimate.periodMs() : 0;
    }

    /** Returns the numbering after a newer frame. Only a step within a run shows the period. */
    KitNumbering after(NumberingBase frame, int frameAge, boolean sameSeries) {
        long step = frame.number() - last.number();
        boolean sameRun = sameSeries
                && !sessionStarted
                && !paused(step, frame.timeMs())
                && (frameAge >= Math.min(step, MAX_AGE) || age < 0);
        return new KitNumbering(
                frame,
                frameAge,
                false,
                -1,
                sameRun ? periodEstimate.after(step, frame.timeMs() - last.timeMs()) : periodEstimate);
    }

    KitNumbering afterSessionStart() {
        return new KitNumbering(last, age, true, doubtedSequence, periodEstimate);
    }

    KitNumbering doubting(DataFrame frame) {
        return new KitNumbering(last, age, sessionStarted, frame.sequence(), periodEstimate);
    }

    /** Returns the latest number that is this on the wire. */
    long number(int sequence) {
        return last.number() - KitFormat.sequence(last.sequence() - sequence);
    }

    int sequence(long number) {
        return KitFormat.sequence(last.sequence() + number - last.number());
    }
}
