package org.loratwin.twin.frame;

import java.util.List;
import java.util.stream.Stream;
import org.loratwin.twin.Default;
import org.loratwin.twin.radio.Signal;

/**
 * A received frame, as evidence about its link.
 *
 * @param counter keeps rising through a wrap, and starts anew with a session
 * @param missed the frames lost just before this one
 * @param outage whether those were lost in an outage, and so are no evidence about r
 * @param payloadBytes the application payload's size; -1 if unknown
 * @param redundancy the frame's r; -1 if it carries no measurement
 * @param frequencyHz 0 if unknown
 * @param rssiDbm at the best gateway; NaN if unknown
 * @param snrDb at the best gateway; NaN if unknown
 * @param gateways how many heard it; 0 if unknown
 * @param heardBy the strongest of them that the source names, at most {@link GatewayReception#MAX_STORED}
 * @param codedLost {@link #NOT_CODED}, or else how many measurements the code has given up since the frame before
 */
public record Frame(
        long counter,
        long timeMs,
        long missed,
        boolean sessionStart,
        boolean outage,
        int payloadBytes,
        int redundancy,
        long frequencyHz,
        float rssiDbm,
        float snrDb,
        int gateways,
        List<GatewayReception> heardBy,
        int codedLost) {
    public static final int NOT_CODED = -1;

    /** A longer gap is an outage. */
    public static final int LONGEST_GAP = 64;

    @Default
    public Frame {}

    /** Creates a frame that names no gateway. */
    public Frame(
            long counter,
            long timeMs,
            long missed,
            boolean sessionStart,
            boolean outage,
            int payloadBytes,
            int redundancy,
            long frequencyHz,
            float rssiDbm,
            float snrDb,
            int gateways) {
        this(
                counter,
                timeMs,
                missed,
                sessionStart,
                outage,
                payloadBytes,
                redundancy,
                frequencyHz,
                rssiDbm,
                snrDb,
                gateways,
                List.of(),
                NOT_CODED);
    }

    /** Returns the evidence in a counted uplink, whose payload has shown that r. */
    public static Frame of(CountedFrame countedFrame, Uplink uplink, int redundancy, int codedLost) {
        Reception heard = uplink.reception();
        return new Frame(
                countedFrame.counter(),
                uplink.timeMs(),
                countedFrame.missed(),
                countedFrame.kind() == CountedFrame.Kind.SESSION_START,
                countedFrame.gapSetAside(),
                uplink.payload() == null ? -1 : uplink.payload().length,
                redundancy,
                heard.frequencyHz() == null ? 0 : heard.frequencyHz(),
                heard.rssiDbm() == null ? Float.NaN : heard.rssiDbm().floatValue(),
                heard.snrDb() == null ? Float.NaN : heard.snrDb().floatValue(),
                heard.gateways(),
                GatewayReception.stored(heard.heardBy()),
                codedLost);
    }

    /** Returns the signal's power, or NaN if unknown. */
    public double signalDbm() {
        return Signal.powerDbm(rssiDbm, snrDb);
    }

    /** Returns this frame with another gap before it. */
    public Frame afterGap(long frames, boolean inOutage) {
        return new Frame(
                counter,
                timeMs,
                frames,
                sessionStart,
                inOutage,
                payloadBytes,
                redundancy,
                frequencyHz,
                rssiDbm,
                snrDb,
                gateways,
                heardBy,
                codedLost);
    }

    /** Returns this frame with the receptions of a duplicate of it, as from a table with a row for each gateway. */
    public Frame alsoHeardBy(List<GatewayReception> others) {
        List<GatewayReception> all = GatewayReception.strongestFirst(
                Stream.concat(heardBy.stream(), others.stream()).toList());
        return new Frame(
                counter,
                timeMs,
                missed,
                sessionStart,
                outage,
                payloadBytes,
                redundancy,
                frequencyHz,
                rssiDbm,
                snrDb,
                Math.max(gateways, all.size()),
                GatewayReception.stored(all),
                codedLost);
    }

    public Frame withCounter(long other) {
        return new Frame(
                other,
                timeMs,
                missed,
                sessionStart,
                outage,
                payloadBytes,
                redundancy,
                frequencyHz,
                rssiDbm,
                snrDb,
                gateways,
                heardBy,
                codedLost);
    }
}
