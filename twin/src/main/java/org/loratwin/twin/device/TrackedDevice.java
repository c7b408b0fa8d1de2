package org.loratwin.twin.device;

import java.util.HexFormat;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.Acting;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Framing;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.ledger.Booking;
import org.loratwin.twin.ledger.Device;
import org.loratwin.twin.ledger.Frame;
import org.loratwin.twin.ledger.Ledger;
import org.loratwin.twin.ledger.Reception;
import org.loratwin.twin.ledger.Uplink;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.measurement.MeasurementLog;
import org.loratwin.twin.measurement.Payload;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.radio.Modulation;

/** One device: its ledger, its measurements, what it owes its site, and the r that is wanted of it. */
public final class TrackedDevice {
    private static final int MAX_SESSION_STARTS = 8;

    private final Ledger ledger;
    private final MeasurementLog measurements;
    private final Unreported unreported;
    private final FrameStrip strip;
    private Contact contact;
    private List<Long> sessionStartsMs;
    private @Nullable RollOut rollOut;
    private @Nullable DeviceEstimate estimate;

    /**
     * What a device's newest frames said of it.
     *
     * @param reception of the newest frame, with the last modulation and region that were known
     * @param redundancy the r of the newest measurement frame
     */
    public record Contact(
            Device device,
            Reception reception,
            int redundancy,
            @Nullable String replyTo,
            boolean live) {
        CellId cell() {
            Modulation modulation = reception.modulation();
            return new CellId(device.siteId(), modulation == null ? 0 : modulation.spreadingFactor());
        }
    }

    /** A device at rest. Its size has a fixed bound. */
    public record State(
            Contact contact,
            Ledger.State ledger,
            MeasurementLog.State measurements,
            List<Frame> unreported,
            String strip,
            List<Long> sessionStartsMs,
            @Nullable RollOut rollOut,
            @Nullable DeviceEstimate estimate) {
        /** Returns a device that has sent nothing yet. */
        public static State of(Device device) {
            return new State(
                    new Contact(device, Reception.UNKNOWN, 0, null, false),
                    Ledger.State.EMPTY,
                    MeasurementLog.State.EMPTY,
                    List.of(),
                    "",
                    List.of(),
                    null,
                    null);
        }
    }

    /** Where a device's findings go. */
    public interface Output {
        void measurement(Device device, Measurement measurement);

        void report(DeviceReport report);

        /** Hears of a frame that was counted, but whose measurements could not be read. */
        void misfit(Uplink uplink, String reason);
    }

    public TrackedDevice(State state) {
        contact = state.contact();
        ledger = new Ledger(state.ledger());
        measurements = new MeasurementLog(state.measurements());
        unreported = new Unreported(state.unreported());
        strip = new FrameStrip(state.strip());
        sessionStartsMs = state.sessionStartsMs();
        rollOut = state.rollOut();
        estimate = state.estimate();
    }

    public State state() {
        return new State(
                contact,
                ledger.state(),
                measurements.state(),
                unreported.list(),
                strip.toString(),
                sessionStartsMs,
                rollOut,
                estimate);
    }

    public DeviceStatus status() {
        return new DeviceStatus(
                contact.device(),
                contact.cell().spreadingFactor(),
                contact.redundancy(),
                ledger.counts(),
                measurements.counts(),
                ledger.lastMs(),
                ledger.lastCounter(),
                ledger.cadence().periodMs(),
                contact.reception(),
                strip.toString(),
                sessionStartsMs,
                measurements.recent(),
                rollOut,
                estimate,
                contact.live());
    }

    public Device device() {
        return contact.device();
    }

    public boolean live() {
        return contact.live();
    }

    /** Counts an uplink; {@code live} is false for one from a recording. */
    public void accept(Uplink uplink, boolean live, Policy policy, Output out) {
        Booking booking = ledger.book(uplink);
        if (!booking.received()) {
            return;
        }
        Framing framing = policy.framing();
        Payload payload = Payload.read(uplink, framing.layout(), framing.declaredRedundancy());
        if (payload.misfit() != null) {
            out.misfit(uplink, payload.misfit());
        }
        measurements.add(
                booking,
                uplink,
                payload,
                framing.layout(),
                measurement -> out.measurement(uplink.device(), measurement));
        strip.add(
                booking,
                ledger.lastCounter() - booking.counter(),
                payload.measures(),
                Math.max(0, payload.redundancy()) / framing.layout().newPerFrame());
        Frame frame = frame(booking, uplink, payload);
        if (booking.kind() == Booking.Kind.LATE) {
            unreported.mend(frame);
            return;
        }
        boolean newToCell = follow(uplink, payload, live, out);
        if (frame.sessionStart()) {
            sessionStartsMs = Stream.concat(
                            sessionStartsMs.stream().skip(sessionStartsMs.size() / MAX_SESSION_STARTS),
                            Stream.of(frame.timeMs()))
                    .toList();
        }
        if (rollOut != null && payload.measures()) {
            rollOut = rollOut.seeing(payload.redundancy(), frame.sessionStart(), policy.acting());
        }
        unreported.add(frame);
        report(newToCell ? unreported.takeAll() : unreported.takeDue(), out);
    }

    /** Takes over what a new frame says of the device, and returns whether it is the first in its cell. */
    private boolean follow(Uplink uplink, Payload payload, boolean live, Output out) {
        Reception heard = uplink.reception();
        Reception before = contact.reception();
        if (heard.modulation() == null && before.modulation() != null) {
            heard = new Reception(
                    before.modulation(),
                    before.region(),
                    heard.frequencyHz(),
                    heard.rssiDbm(),
                    heard.snrDb(),
                    heard.gateways());
        }
        // Keeping the old names spares the collector a copy of each frame's.
        Contact next = new Contact(
                uplink.device().equals(contact.device()) ? contact.device() : uplink.device(),
                heard,
                payload.measures() ? payload.redundancy() : contact.redundancy(),
                uplink.replyTo(),
                live);
        boolean first = sessionStartsMs.isEmpty();
        boolean moved = !first && !next.cell().equals(contact.cell());
        if (moved || live != contact.live()) {
            flush(out);
        }
        if (moved) {
            out.report(report(List.of()));
            rollOut = rollOut == null ? null : rollOut.withdrawn();
        }
        contact = next;
        return first || moved;
    }

    private static Frame frame(Booking booking, Uplink uplink, Payload payload) {
        Reception heard = uplink.reception();
        return new Frame(
                booking.counter(),
                uplink.timeMs(),
                booking.missed(),
                booking.kind() == Booking.Kind.SESSION_START,
                booking.missed() > Frame.LONGEST_GAP,
                uplink.payload() == null ? -1 : uplink.payload().length,
                payload.redundancy(),
                heard.frequencyHz() == null ? 0 : heard.frequencyHz(),
                heard.rssiDbm() == null ? Float.NaN : heard.rssiDbm().floatValue(),
                heard.snrDb() == null ? Float.NaN : heard.snrDb().floatValue(),
                heard.gateways());
    }

    /** Reports all frames that are still held, as at the end of a recording. */
    public void flush(Output out) {
        report(unreported.takeAll(), out);
    }

    private void report(List<Frame> frames, Output out) {
        if (!frames.isEmpty()) {
            out.report(report(frames));
        }
    }

    private DeviceReport report(List<Frame> frames) {
        return new DeviceReport(
                contact.device(),
                contact.reception().modulation(),
                contact.reception().region(),
                ledger.cadence().periodMs(),
                contact.redundancy(),
                frames,
                rollOut == null || !rollOut.wanted()
                        ? null
                        : rollOut.assignment().decisionId(),
                contact.live());
    }

    public void note(DeviceEstimate newer) {
        estimate = newer;
    }

    public void assign(Assignment assignment) {
        if (assignment.cell().equals(contact.cell())
                && (rollOut == null
                        || !rollOut.wanted()
                        || !rollOut.assignment().equals(assignment))) {
            rollOut = RollOut.start(assignment, contact.redundancy(), rollOut);
        }
    }

    /**
     * Returns the downlink to send now, and books it as sent; or null if none is due.
     *
     * @param pace asked last: whether the network may be given one more downlink now
     */
    public @Nullable Downlink takeDownlink(Policy policy, long nowMs, BooleanSupplier pace) {
        Acting acting = policy.acting();
        PayloadLayout.SetRedundancy command = policy.framing().layout().downlink();
        String replyTo = contact.replyTo();
        if (rollOut == null || !acting.enabled() || command == null || replyTo == null) {
            return null;
        }
        boolean fresh =
                contact.live() && nowMs - ledger.lastMs() <= acting.maxAge().toMillis();
        if (!fresh || !rollOut.downlinkDue(acting, nowMs) || !pace.getAsBoolean()) {
            return null;
        }
        rollOut = rollOut.sent(nowMs);
        int wanted = rollOut.assignment().redundancy();
        return new Downlink(
                contact.device(),
                replyTo,
                rollOut.assignment().decisionId(),
                wanted,
                command.port(),
                HexFormat.of().formatHex(command.payload(wanted)),
                rollOut.attempts(),
                nowMs);
    }
}
