package org.loratwin.topology.topic;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.message.ReportEnvelope;
import org.loratwin.topology.message.TwinRequest;
import org.loratwin.topology.message.UplinkEnvelope;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.device.Assignment;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.site.TwinAnswer;

/** Refuses well-formed values that loratwin never writes, before they can spoil a store or exhaust the heap. */
final class RecordChecks {
    /** The end of the year 9999. */
    private static final long LATEST_MS = 253_402_300_800_000L;

    private static final long LARGEST_COUNTER = 0xFFFF_FFFFL;

    /** The sources refuse a whole event of this size. */
    private static final int LONGEST_FIELD = 16 << 10;

    private static final int LARGEST_SPREADING_FACTOR = 12;

    /** One for each device of the largest snapshot. */
    private static final int MOST_PARTS = 20_000;

    private RecordChecks() {}

    static void uplink(UplinkEnvelope envelope) {
        Uplink uplink = envelope.uplink();
        sender(uplink.device(), uplink.reception().modulation());
        range("the time", uplink.timeMs(), 0, LATEST_MS);
        range("the frame counter", uplink.counter(), 0, LARGEST_COUNTER);
        range("the payload's size", uplink.payload() == null ? 0 : uplink.payload().length, 0, LONGEST_FIELD);
    }

    static void report(ReportEnvelope envelope) {
        DeviceReport report = envelope.report();
        sender(report.device(), report.modulation());
        range("r", report.redundancy(), 0, LONGEST_FIELD);
        atMost("the period", report.periodMs(), LATEST_MS);
        for (Frame frame : Stream.concat(report.frames().stream(), Stream.ofNullable(report.firstElsewhere()))
                .toList()) {
            range("a frame's time", frame.timeMs(), 0, LATEST_MS);
            range("a frame's r", frame.redundancy(), -1, LONGEST_FIELD);
            range(
                    "what the code has lost",
                    frame.codedLost(),
                    Frame.NOT_CODED,
                    frame.outage() ? Integer.MAX_VALUE : LONGEST_FIELD);
            range("a gap", frame.missed(), 0, frame.outage() ? LARGEST_COUNTER : Frame.LONGEST_GAP);
        }
    }

    static void assignment(Assignment assignment) {
        range("r", assignment.redundancy(), 0, LONGEST_FIELD);
    }

    static void request(TwinRequest request) {
        range("the part's number", request.part(), 0, request.parts() - 1L);
        range("the number of parts", request.parts(), 1, MOST_PARTS);
    }

    static void answer(TwinAnswer answer) {
        List<Outcome> outcomes =
                answer.forecast() == null ? List.of() : answer.forecast().outcomes();
        for (int r = 0; r < outcomes.size(); r++) {
            range("an outcome's r", outcomes.get(r).r(), r, r);
            atMost("an outcome's MLR", outcomes.get(r).mlr(), 1);
        }
    }

    private static void sender(Device device, @Nullable Modulation modulation) {
        int length = device.id().length()
                + device.name().length()
                + device.siteId().length()
                + device.siteName().length();
        range("the length of the IDs and names", length, 0, LONGEST_FIELD);
        if (modulation != null) {
            range("the spreading factor", modulation.spreadingFactor(), 0, LARGEST_SPREADING_FACTOR);
            range("the bandwidth", modulation.bandwidthHz(), 1, Integer.MAX_VALUE);
        }
    }

    private static void range(String what, long value, long least, long most) {
        if (value < least || value > most) {
            throw new BadInputException(what + " = " + value + " lies outside " + least + " to " + most);
        }
    }

    private static void atMost(String what, double value, double most) {
        if (!(value >= 0 && value <= most)) {
            throw new BadInputException(what + " = " + value + " lies outside 0 to " + most);
        }
    }
}
