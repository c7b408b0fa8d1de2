package org.loratwin.twin.measurement;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.frame.CountedFrame;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.NumberWindow;
import org.loratwin.twin.frame.PeriodEstimate;
import org.loratwin.twin.frame.Uplink;

/** Takes the measurements out of one device's frames, and hands on each of them once. */
public final class MeasurementLog {
    /** How many frames a device may send about itself after a start, before its first measurement. */
    private static final int START_UP_FRAMES = 16;

    private final MeasurementNumbering numbering;
    private final RecentMeasurements recent;
    private NumberWindow numbers;
    private long firstExpected;
    private long received;
    private long recovered;
    private long lost;
    private long misfits;
    private long repaired;
    private @Nullable KitMeasurements kit;
    private @Nullable DatalogMeasurements datalog;

    /**
     * The stored state of a log.
     *
     * @param firstExpected the first number of the current series; earlier ones were never counted as lost
     * @param idleCounters the latest frames that carried no measurement
     * @param newSession whether no measurement has come since the session began
     * @param kit null unless the layout is the kit
     * @param datalog null unless the layout is that of a logging sensor
     * @param earlierAnchors where the last few sessions ended, oldest first
     */
    public record State(
            MeasurementCounts counts,
            List<Measurement> recent,
            NumberWindow.State numbers,
            long firstExpected,
            @Nullable NumberingBase anchor,
            List<Long> idleCounters,
            boolean newSession,
            PeriodEstimate periodEstimate,
            KitMeasurements.@Nullable State kit,
            List<NumberingBase> earlierAnchors,
            DatalogMeasurements.@Nullable State datalog) {
        public static final State EMPTY = new State(
                MeasurementCounts.NONE,
                List.of(),
                NumberWindow.startingAt(-1).state(),
                0,
                null,
                List.of(),
                false,
                PeriodEstimate.UNKNOWN,
                null,
                List.of(),
                null);
    }

    public MeasurementLog(State state) {
        numbering = new MeasurementNumbering(state);
        recent = new RecentMeasurements(state.recent());
        numbers = new NumberWindow(state.numbers());
        firstExpected = state.firstExpected();
        received = state.counts().received();
        recovered = state.counts().recovered();
        lost = state.counts().lost();
        misfits = state.counts().misfits();
        repaired = state.counts().repaired();
        kit = state.kit() == null ? null : new KitMeasurements(state.kit());
        datalog = state.datalog() == null ? null : new DatalogMeasurements(state.datalog());
    }

    public State state() {
        return new State(
                counts(),
                recent(),
                numbers.state(),
                firstExpected,
                numbering.anchor(),
                numbering.idleCounters(),
                numbering.newSession(),
                numbering.periodEstimate(),
                kit == null ? null : kit.state(),
                numbering.earlierAnchors(),
                datalog == null ? null : datalog.state());
    }

    public MeasurementCounts counts() {
        return new MeasurementCounts(received, recovered, lost, misfits, repaired);
    }

    /** Returns the latest measurements, oldest first. */
    public List<Measurement> recent() {
        return recent.list();
    }

    /** Returns what is known of a kit device's measurements; null with another layout, or before its first frame. */
    public @Nullable KitMeasurements kit() {
        return kit;
    }

    /** Returns the same of a logging sensor. */
    public @Nullable DatalogMeasurements datalog() {
        return datalog;
    }

    /** Returns whichever of the two there is. */
    public @Nullable DeviceLog deviceLog() {
        return kit != null ? kit : datalog;
    }

    /** Returns {@link Frame#codedLost} for the frame that was just taken. */
    public int codedLost(Payload payload) {
        return kit != null && payload.measures() ? kit.codedLost() : scheme() == Scheme.CODED ? 0 : Frame.NOT_CODED;
    }

    /** Returns the scheme that the newest frame showed. */
    public Scheme scheme() {
        return kit == null ? Scheme.REPEAT : kit.scheme();
    }

    /**
     * Takes a frame that the frame tracker counted as received, and hands on its unseen measurements, oldest first.
     *
     * @return the payload, or a misfit if it has turned out to be one
     */
    public Payload add(
            CountedFrame countedFrame,
            Uplink uplink,
            Payload payload,
            PayloadLayout layout,
            Consumer<Measurement> out) {
        if (kit != null && (!layout.kit() || kit.measurementBytes() != layout.measurementBytes() || payload.whole())) {
            numbers = NumberWindow.startingAt(kit.highest());
            numbering.continueAfter(numbers.highest());
            kit = null;
        }
        if (datalog != null && (layout.datalog() == null || payload.whole())) {
            numbers = NumberWindow.startingAt(datalog.highest());
            numbering.continueAfter(numbers.highest());
            datalog = null;
        }
        byte[] bytes = uplink.payload();
        if (layout.datalog() != null && bytes != null) {
            datalog = datalog != null
                    ? datalog
                    : new DatalogMeasurements(DatalogMeasurements.State.after(numbers.highest()));
            misfits += payload.misfit() == null ? 0 : 1;
            datalog.add(layout.datalog().read(bytes, uplink.port()), uplink, countedFrame, counting(out));
            return payload;
        }
        if (layout.kit() && !payload.whole()) {
            // The kit's numbers cannot be followed back across a reboot.
            return countedFrame.kind() == CountedFrame.Kind.EARLIER_SESSION
                    ? payload
                    : addKitFrame(countedFrame, uplink, payload, layout, out);
        }
        addRepeats(countedFrame, uplink, payload, layout, out);
        return payload;
    }

    private Payload addKitFrame(
            CountedFrame countedFrame,
            Uplink uplink,
            Payload payload,
            PayloadLayout layout,
            Consumer<Measurement> out) {
        if (kit == null) {
            kit = new KitMeasurements(KitMeasurements.State.after(numbers.highest(), layout.measurementBytes()));
        }
        if (countedFrame.kind() == CountedFrame.Kind.SESSION_START) {
            kit.startSession();
        }
        byte[] bytes = uplink.payload();
        boolean ours = payload.measures() || uplink.port() == null || layout.repairs(uplink.port());
        if (bytes == null || bytes.length == 0 || !ours) {
            return payload;
        }
        String misfit = kit.add(bytes, uplink, countedFrame, layout, counting(out));
        if (misfit == null) {
            return payload;
        }
        misfits++;
        return Payload.misfit(misfit);
    }

    private DecoderOutput counting(Consumer<Measurement> out) {
        return new DecoderOutput() {
            @Override
            public void missed(long count) {
                lost += count;
            }

            @Override
            public void arrived(Measurement measurement, boolean missed) {
                received++;
                lost -= missed ? 1 : 0;
                recovered += measurement.recovered() ? 1 : 0;
                repaired += measurement.via() == Via.REPAIR ? 1 : 0;
                keep(measurement, out);
            }
        };
    }

    private void addRepeats(
            CountedFrame countedFrame,
            Uplink uplink,
            Payload payload,
            PayloadLayout layout,
            Consumer<Measurement> out) {
        if (countedFrame.kind() == CountedFrame.Kind.SESSION_START) {
            numbering.startSession();
            if (countedFrame.anomaly() != CountedFrame.Anomaly.NONE) {
                numbering.distrustCounter();
            }
        }
        if (countedFrame.kind() == CountedFrame.Kind.EARLIER_SESSION) {
            mendEarlierSession(uplink, payload, layout, out);
            return;
        }
        if (!payload.measures()) {
            if (payload.misfit() == null) {
                numbering.skip(countedFrame.counter());
            } else {
                misfits++;
            }
            return;
        }
        MeasurementNumbering.Place place =
                numbering.place(countedFrame.counter(), uplink.timeMs(), payload, layout, recent);
        if (place.restart()) {
            firstExpected = place.newest() - layout.newPerFrame() + 1;
        }
        int count = payload.whole()
                ? layout.newPerFrame() + payload.redundancy()
                : readings(countedFrame, payload, layout, place);
        double spacingMs = numbering.periodEstimate().periodMs() / layout.newPerFrame();
        for (int age = count - 1; age >= 0; age--) {
            long number = place.newest() - age;
            boolean repeat = age >= layout.newPerFrame();
            if (payload.whole()) {
                boolean unseen = number >= firstExpected && see(number, repeat);
                // The payload is handed on even if a later one repeated it, since nobody could take it out of that.
                if (age == 0 && (unseen || countedFrame.kind() == CountedFrame.Kind.LATE)) {
                    keep(new Measurement(number, uplink.timeMs(), uplink.payload(), Via.DIRECT), out);
                }
            } else if (see(number, repeat)) {
                keep(
                        new Measurement(
                                number,
                                uplink.timeMs() - Math.round(age * spacingMs),
                                payload.values().get(age),
                                repeat ? Via.REPEAT : Via.DIRECT),
                        out);
            }
        }
    }

    private void mendEarlierSession(Uplink uplink, Payload payload, PayloadLayout layout, Consumer<Measurement> out) {
        long newest = payload.measures() ? numbering.inEarlierSession(uplink.counter(), uplink.timeMs(), layout) : -1;
        double spacingMs = numbering.periodEstimate().periodMs() / layout.newPerFrame();
        for (int age = Math.max(1, payload.values().size()) - 1; age >= 0 && newest >= 0; age--) {
            if (numbers.fill(newest - age) != null) {
                boolean repeat = age >= layout.newPerFrame();
                lost = Math.max(0, lost - 1);
                received++;
                recovered += repeat ? 1 : 0;
                byte[] value =
                        payload.whole() ? uplink.payload() : payload.values().get(age);
                keep(
                        new Measurement(
                                newest - age,
                                uplink.timeMs() - Math.round(age * spacingMs),
                                value,
                                repeat ? Via.REPEAT : Via.DIRECT),
                        out);
            }
        }
    }

    /** Returns how many of a payload's values are readings, and not the zeros that fill it after a start. */
    private int readings(
            CountedFrame countedFrame, Payload payload, PayloadLayout layout, MeasurementNumbering.Place place) {
        int count = payload.values().size();
        boolean justStarted = layout.zeroFilled() && countedFrame.counter() < count + START_UP_FRAMES;
        while (justStarted
                && place.newest() - count + 1 < firstExpected
                && zero(payload.values().get(count - 1))) {
            count--;
        }
        return count;
    }

    private static boolean zero(byte[] value) {
        return Arrays.equals(value, new byte[value.length]);
    }

    /** Counts a measurement, and returns whether it was unseen. */
    private boolean see(long number, boolean repeat) {
        if (number > numbers.highest()) {
            lost += Math.min(numbers.advance(number), Math.max(0, number - firstExpected));
        } else if (numbers.fill(number) == null) {
            return false;
        } else if (number >= firstExpected) {
            lost--;
        }
        received++;
        recovered += repeat ? 1 : 0;
        return true;
    }

    private void keep(Measurement measurement, Consumer<Measurement> out) {
        recent.add(measurement);
        out.accept(measurement);
    }
}
