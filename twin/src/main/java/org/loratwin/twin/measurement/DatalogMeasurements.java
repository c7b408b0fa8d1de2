package org.loratwin.twin.measurement;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.datalog.DatalogPayload;
import org.loratwin.twin.datalog.LogRecord;
import org.loratwin.twin.frame.CountedFrame;
import org.loratwin.twin.frame.PeriodEstimate;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.kit.KitFormat;

/**
 * Takes the measurements out of the frames of a sensor that dates the records of its log, and does not number them.
 * They are numbered here by the time between regular frames, so a lost reply is no lost measurement.
 */
public final class DatalogMeasurements implements DeviceLog {
    /** The start of the year 2000. A clock that was never set counts from 1970. */
    private static final long EARLIEST_MS = 946_684_800_000L;

    /** The neighbours of the oldest gaps, which are asked for first. */
    private static final int MAX_NEIGHBOURS = 96;

    private static final int NEIGHBOURS = 2 * SensorClock.REACH_PERIODS;

    private final MissingMeasurements missing;
    private final List<Measurement> neighbours;
    private @Nullable NumberingBase last;
    private long highest;
    private PeriodEstimate periodEstimate;
    private SensorClock clock;
    private @Nullable Problem problem;

    /** Why records could not be used. */
    public enum Problem {
        IMPOSSIBLE_TIME,
        CLOCK_OFF,
        LOG_EMPTY
    }

    /**
     * The stored state. Its size has a fixed bound.
     *
     * @param last the newest regular frame; null before the first
     * @param neighbours the latest measurements, and those beside gaps, in the order of their numbers
     * @param problem with the latest reply; null if it had none
     */
    public record State(
            @Nullable NumberingBase last,
            long highest,
            PeriodEstimate periodEstimate,
            List<MeasurementGap> missing,
            List<Measurement> neighbours,
            SensorClock clock,
            @Nullable Problem problem) {
        static State after(long highest) {
            return new State(null, highest, PeriodEstimate.UNKNOWN, List.of(), List.of(), SensorClock.RIGHT, null);
        }
    }

    DatalogMeasurements(State state) {
        last = state.last();
        highest = state.highest();
        periodEstimate = state.periodEstimate();
        missing = new MissingMeasurements(state.missing());
        neighbours = new ArrayList<>(state.neighbours());
        clock = state.clock();
        problem = state.problem();
    }

    State state() {
        return new State(last, highest, periodEstimate, missing.gaps(), List.copyOf(neighbours), clock, problem);
    }

    @Override
    public long highest() {
        return highest;
    }

    @Override
    public PeriodEstimate periodEstimate() {
        return periodEstimate;
    }

    @Override
    public List<MeasurementGap> missing() {
        return missing.gaps();
    }

    @Override
    public void giveUpBefore(long number) {
        missing.removeBefore(number);
    }

    public SensorClock clock() {
        return clock;
    }

    public @Nullable Problem problem() {
        return problem;
    }

    void add(DatalogPayload payload, Uplink uplink, CountedFrame counted, DecoderOutput out) {
        if (counted.kind() == CountedFrame.Kind.SESSION_START && last != null) {
            // Counters say nothing across a join, and a sensor logs on while it tries to join.
            last = new NumberingBase(Long.MIN_VALUE / 2, last.timeMs(), highest, 0);
        }
        byte[] value = payload.measurement();
        if (value != null && (last == null || uplink.timeMs() >= last.timeMs())) {
            addNewest(value, counted.counter(), uplink.timeMs(), out);
        } else if (value != null) {
            fill(uplink.timeMs(), value, Via.DIRECT, out);
        }
        if (payload.answersRequest()) {
            problem = payload.logEmpty() ? Problem.LOG_EMPTY : null;
            payload.records().forEach(record -> addRecord(record, uplink.timeMs(), out));
        }
    }

    private void addNewest(byte[] value, long counter, long timeMs, DecoderOutput out) {
        NumberingBase before = last;
        long step = before == null ? 1 : step(before, counter, timeMs);
        if (before != null) {
            double spacingMs = (double) (timeMs - before.timeMs()) / step;
            missing.add(new MeasurementGap(highest + 1, highest + step - 1, highest, before.timeMs(), spacingMs));
            out.missed(step - 1);
            periodEstimate =
                    before.counter() < 0 ? periodEstimate : periodEstimate.after(step, timeMs - before.timeMs());
        }
        highest += step;
        last = new NumberingBase(counter, timeMs, highest, 0);
        Measurement measurement = new Measurement(highest, timeMs, value, Via.DIRECT);
        missing.removeBefore(highest - KitFormat.MAX_LOG);
        remember(measurement);
        out.arrived(measurement, false);
    }

    /** Counters bound the step, as replies and other frames use some up. Time bounds it once the period is known. */
    private long step(NumberingBase before, long counter, long timeMs) {
        long byCounter = counter - before.counter();
        if (!periodEstimate.known()) {
            return before.counter() < 0 ? 1 : Math.max(1, byCounter);
        }
        long byTime = Math.round((double) (timeMs - before.timeMs()) / periodEstimate.periodMs());
        return Math.max(1, Math.min(byCounter, byTime));
    }

    private void addRecord(LogRecord record, long heardMs, DecoderOutput out) {
        double periodMs = periodEstimate.periodMs();
        if (record.deviceTimeMs() < EARLIEST_MS
                || record.deviceTimeMs() - clock.offsetMs() > heardMs + (SensorClock.REACH_PERIODS + 1) * periodMs) {
            problem = periodEstimate.known() || record.deviceTimeMs() < EARLIEST_MS ? Problem.IMPOSSIBLE_TIME : problem;
            return;
        }
        clock = clock.after(record, neighbours, periodMs);
        if (clock.doubtful()) {
            problem = Problem.CLOCK_OFF;
        } else {
            problem = problem == Problem.CLOCK_OFF ? null : problem;
            fill(record.deviceTimeMs() - clock.offsetMs(), record.value(), Via.REPAIR, out);
        }
    }

    /** Hands a measurement on if one is missing within half a period of its time. */
    private void fill(long timeMs, byte[] value, Via via, DecoderOutput out) {
        for (MeasurementGap gap : missing.gaps()) {
            long number = gap.datedNumber() + Math.round((double) (timeMs - gap.datedMs()) / gap.spacingMs());
            if (number >= gap.first() && number <= gap.last()) {
                missing.remove(number);
                out.arrived(new Measurement(number, timeMs, value, via), true);
                return;
            }
        }
    }

    private void remember(Measurement measurement) {
        neighbours.add(measurement);
        List<MeasurementGap> gaps = missing.gaps();
        neighbours.removeIf(known -> known.number() <= highest - NEIGHBOURS
                && gaps.stream()
                        .noneMatch(gap -> known.number() >= gap.first() - NEIGHBOURS
                                && known.number() <= gap.last() + NEIGHBOURS));
        if (neighbours.size() > MAX_NEIGHBOURS) {
            neighbours.remove(neighbours.size() - NEIGHBOURS - 1);
        }
    }
}
