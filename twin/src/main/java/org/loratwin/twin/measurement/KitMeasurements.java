package org.loratwin.twin.measurement;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.frame.CountedFrame;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.PeriodEstimate;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.kit.CodedLoss;
import org.loratwin.twin.kit.DataFrame;
import org.loratwin.twin.kit.KitFormat;
import org.loratwin.twin.kit.RepairFrame;
import org.loratwin.twin.kit.RepairFrame.LogEntry;
import org.loratwin.twin.kit.RepairRequest;
import org.loratwin.twin.kit.WindowDecoder;
import org.loratwin.twin.kit.WindowDecoder.Solution;
import org.loratwin.twin.measurement.KitNumbering.Kind;
import org.loratwin.twin.measurement.KitNumbering.Placement;

/** Takes the measurements out of one kit device's frames. One is handed on only while it is missing, and so once. */
public final class KitMeasurements implements DeviceLog {
    private static final String CONTRADICTION = "the frame contradicts the measurements before it, so it yields none;"
            + " if many do, check measurement-bytes";

    private final WindowDecoder decoder;
    private final MissingMeasurements missing;
    private final List<Undated> undated;
    private KitNumbering numbering;
    private long firstExpected;
    private long combinedFrom;
    private Scheme scheme;
    private CodedLoss.Backlog backlog;
    private int codedLost;

    /** A recovered measurement that waits for the device's period to be known, which its time depends on. */
    @SuppressWarnings("ArrayRecordComponent") // Values are passed on and never changed.
    public record Undated(long number, byte[] value, Via via, MeasurementGap gap) {}

    /**
     * All of it at rest. Its size has a fixed bound.
     *
     * @param firstExpected earlier measurements are taken if they come, but are not missed
     * @param combinedFrom the frame at which the decoder was last emptied; earlier ones may be of another series
     * @param coded whether the newest frame was
     * @param backlog what the code has yet to solve, by counting alone
     */
    public record State(
            KitNumbering numbering,
            WindowDecoder.State windowDecoder,
            List<MeasurementGap> missing,
            List<Undated> undated,
            long firstExpected,
            long combinedFrom,
            boolean coded,
            CodedLoss.Backlog backlog) {
        private static final long NEVER = Long.MIN_VALUE;

        /** Returns the state before the first frame, of a device whose measurements so far end with that number. */
        static State after(long highest, int measurementBytes) {
            return new State(
                    new KitNumbering(new NumberingBase(0, NEVER, highest, 0), -1, false, -1, PeriodEstimate.UNKNOWN),
                    WindowDecoder.State.empty(measurementBytes),
                    List.of(),
                    List.of(),
                    0,
                    0,
                    false,
                    CodedLoss.Backlog.NONE);
        }
    }

    KitMeasurements(State state) {
        numbering = state.numbering();
        decoder = new WindowDecoder(state.windowDecoder(), WindowDecoder.HORIZON);
        missing = new MissingMeasurements(state.missing());
        undated = new ArrayList<>(state.undated());
        firstExpected = state.firstExpected();
        combinedFrom = state.combinedFrom();
        scheme = state.coded() ? Scheme.CODED : Scheme.REPEAT;
        backlog = state.backlog();
    }

    State state() {
        return new State(
                numbering,
                decoder.state(),
                missing.gaps(),
                List.copyOf(undated),
                firstExpected,
                combinedFrom,
                scheme == Scheme.CODED,
                backlog);
    }

    @Override
    public long highest() {
        return numbering.last().number();
    }

    public Scheme scheme() {
        return scheme;
    }

    @Override
    public PeriodEstimate periodEstimate() {
        return numbering.periodEstimate();
    }

    int measurementBytes() {
        return decoder.measurementBytes();
    }

    @Override
    public List<MeasurementGap> missing() {
        return missing.gaps().stream()
                .filter(gap -> gap.first() >= firstExpected)
                .toList();
    }

    @Override
    public void giveUpBefore(long number) {
        missing.removeBefore(number);
    }

    /** Returns the request for those of {@link #missing}, which must be some and in order. */
    public RepairRequest request(List<MeasurementGap> gaps, int pace, int maxFrameBytes) {
        return new RepairRequest(
                numbering.sequence(gaps.get(0).first()), MeasurementGap.offsets(gaps), pace, maxFrameBytes);
    }

    void startSession() {
        numbering = numbering.afterSessionStart();
    }

    private boolean heard() {
        return numbering.last().timeMs() != State.NEVER;
    }

    /** Takes a frame, and returns why it yields nothing if it is a misfit. */
    @Nullable
    String add(byte[] bytes, Uplink uplink, CountedFrame counted, PayloadLayout layout, DecoderOutput out) {
        int size = layout.measurementBytes();
        codedLost = scheme == Scheme.CODED && bytes.length > size + KitFormat.HEADER_BYTES ? 0 : Frame.NOT_CODED;
        if (!layout.repairs(uplink.port())) {
            if (bytes.length == size) {
                addBare(bytes, counted, uplink.timeMs(), out);
                return null;
            }
            DataFrame frame = DataFrame.read(bytes, size);
            if (frame != null) {
                return add(frame, counted, uplink.timeMs(), out);
            }
        }
        // Where the source gives no ports, a repair frame shows only by being no data frame.
        RepairFrame repair =
                uplink.port() == null || layout.repairs(uplink.port()) ? RepairFrame.read(bytes, size) : null;
        return repair != null
                ? add(repair, out)
                : "a payload of " + NumberText.count(bytes.length, "byte")
                        + " is no frame of the kit's format version 1" + " with measurements of "
                        + NumberText.count(size, "byte");
    }

    private @Nullable String add(DataFrame frame, CountedFrame counted, long timeMs, DecoderOutput out) {
        Placement place = heard()
                ? numbering.place(frame, counted, timeMs, decoder, missing)
                : new Placement(Kind.NEW_SERIES, highest() + frame.age() + 1);
        return switch (place.kind()) {
            case NEXT, NEXT_UNSURE, NEW_SERIES -> addNewest(frame, place, counted.counter(), timeMs, out);
            case LATE, LATE_UNSURE, DOUBLE -> addEarlier(frame, place, timeMs, out);
            case IMPLAUSIBLE -> {
                numbering = numbering.doubting(frame);
                yield CONTRADICTION;
            }
        };
    }

    private @Nullable String addNewest(DataFrame frame, Placement place, long counter, long timeMs, DecoderOutput out) {
        long number = place.number();
        if (place.kind() != Kind.NEXT) {
            decoder.clear();
            combinedFrom = number;
        }
        List<Solution> solutions = new ArrayList<>();
        if (!decoder.add(number, frame, solutions)) {
            combinedFrom = number;
            return CONTRADICTION;
        }
        countCode(frame, place);
        NumberingBase newest = new NumberingBase(counter, timeMs, number, frame.sequence());
        if (place.kind() == Kind.NEW_SERIES) {
            startSeries(newest, frame.age(), out);
        } else {
            advance(newest, frame.age(), out);
        }
        scheme = frame.scheme();
        recover(solutions, Via.REPEAT, out);
        out.arrived(new Measurement(number, timeMs, frame.value(), Via.DIRECT), false);
        return null;
    }

    /** The decoder is sure of a loss only a horizon later, and cannot leave outages aside as a cell's figures do. */
    private void countCode(DataFrame frame, Placement place) {
        long missed = place.number() - highest() - 1;
        CodedLoss count = new CodedLoss(frame.parts().size(), backlog);
        count.add(frame.age() <= missed, missed > Frame.LONGEST_GAP ? 0 : missed);
        boolean coded = frame.scheme() == Scheme.CODED && !frame.parts().isEmpty();
        backlog = coded ? count.backlog() : CodedLoss.Backlog.NONE;
        codedLost = coded ? (int) count.lost() : Frame.NOT_CODED;
    }

    /** Returns {@link Frame#codedLost} for the frame that was just taken. */
    int codedLost() {
        return codedLost;
    }

    private void startSeries(NumberingBase newest, int age, DecoderOutput out) {
        missing.removeBefore(Long.MAX_VALUE);
        missing.add(new MeasurementGap(highest() + 1, newest.number() - 1, newest.number(), newest.timeMs(), 0));
        if (!heard() && age == KitFormat.MAX_AGE) {
            // The device ran long before anybody listened.
            firstExpected = newest.number();
        } else {
            out.missed(newest.number() - highest() - 1);
        }
        numbering = numbering.after(newest, age, false);
    }

    /** Books what lies between the last frame and this one. A device may have been off for any time at a boot. */
    private void advance(NumberingBase newest, int age, DecoderOutput out) {
        NumberingBase last = numbering.last();
        long step = newest.number() - last.number();
        if (step > 1) {
            long sinceBoot = age < KitFormat.MAX_AGE
                    ? Math.max(0, age)
                    : numbering.sessionStarted() ? Math.max(age, newest.counter()) : step;
            long boot = Math.max(newest.number() - sinceBoot, last.number() + 1);
            double spacingMs = Math.max(0, (double) (newest.timeMs() - last.timeMs()) / step);
            boolean paused = numbering.paused(step, newest.timeMs());
            if (paused && sinceBoot >= step) {
                // Another log may have grown over these numbers, and would answer for them.
                missing.removeBefore(newest.number());
            }
            if (paused || sinceBoot < step) {
                spacingMs = periodEstimate().periodMs();
            }
            missing.add(new MeasurementGap(last.number() + 1, boot - 1, last.number(), last.timeMs(), spacingMs));
            missing.add(new MeasurementGap(boot, newest.number() - 1, newest.number(), newest.timeMs(), spacingMs));
            out.missed(step - 1);
        }
        missing.removeBefore(newest.number() - KitFormat.MAX_LOG + 1);
        numbering = numbering.after(newest, age, true);
    }

    private @Nullable String addEarlier(DataFrame frame, Placement place, long timeMs, DecoderOutput out) {
        long number = place.number();
        boolean dated = timeMs < numbering.last().timeMs();
        boolean sure = place.kind() == Kind.LATE || (place.kind() == Kind.DOUBLE && dated);
        List<Solution> solutions = new ArrayList<>();
        if (sure
                && number >= combinedFrom
                && highest() - number < KitFormat.WINDOW
                && !decoder.add(number, frame, solutions)) {
            combinedFrom = highest() + 1;
            return CONTRADICTION;
        }
        if (place.kind() == Kind.LATE_UNSURE) {
            numbering = numbering.doubting(frame);
        }
        MeasurementGap gap = place.kind() == Kind.DOUBLE ? null : missing.remove(number);
        if (gap != null) {
            long takenMs = dated || !sure
                    ? timeMs
                    : gap.timeMs(number, periodEstimate().periodMs());
            out.arrived(new Measurement(number, takenMs, frame.value(), Via.DIRECT), number >= firstExpected);
        }
        recover(solutions, Via.REPEAT, out);
        return null;
    }

    /** Takes a measurement that had no room for its header. The device never sends it again, in any form. */
    private void addBare(byte[] value, CountedFrame counted, long timeMs, DecoderOutput out) {
        long number = heard() ? numbering.guess(counted, timeMs) : highest() + 1;
        Measurement measurement = new Measurement(number, timeMs, value, Via.DIRECT);
        if (number > highest()) {
            NumberingBase newest = new NumberingBase(counted.counter(), timeMs, number, numbering.sequence(number));
            if (heard()) {
                advance(newest, -1, out);
            } else {
                startSeries(newest, -1, out);
            }
            out.arrived(measurement, false);
        } else if (missing.remove(number) != null) {
            out.arrived(measurement, number >= firstExpected);
        }
    }

    private @Nullable String add(RepairFrame frame, DecoderOutput out) {
        if (numbering.sessionStarted()) {
            // Only the next data frame tells whether the device still has the same log.
            return null;
        }
        List<Solution> solutions = new ArrayList<>();
        for (LogEntry entry : frame.entries()) {
            long number = numbering.number(entry.sequence());
            boolean telling = missing.contains(number) || decoder.value(number) != null;
            if (entry.value() != null && telling && !decoder.add(number, entry.value(), solutions)) {
                combinedFrom = highest() + 1;
                return CONTRADICTION;
            }
        }
        for (LogEntry entry : frame.entries()) {
            long number = numbering.number(entry.sequence());
            if (entry.value() == null) {
                missing.remove(number);
            } else {
                solutions.add(new Solution(number, entry.value(), false));
            }
        }
        // What the code solves with their help did not arrive with the regular frames either.
        solutions.replaceAll(solution -> new Solution(solution.number(), solution.value(), false));
        recover(solutions, Via.REPAIR, out);
        return null;
    }

    /** Hands on those that are missing, oldest first; {@code inClear} is the way of those that were not computed. */
    private void recover(List<Solution> solutions, Via inClear, DecoderOutput out) {
        solutions.sort(Comparator.comparingLong(Solution::number));
        for (Solution solution : solutions) {
            MeasurementGap gap = missing.remove(solution.number());
            if (gap != null) {
                Via via = solution.computed() ? Via.CODE : inClear;
                undated.add(new Undated(solution.number(), solution.value(), via, gap));
            }
        }
        if (periodEstimate().known() || undated.size() > KitFormat.MAX_AGE) {
            for (Undated found : undated) {
                long timeMs =
                        found.gap().timeMs(found.number(), periodEstimate().periodMs());
                out.arrived(
                        new Measurement(found.number(), timeMs, found.value(), found.via()),
                        found.number() >= firstExpected);
            }
            undated.clear();
        }
    }
}
