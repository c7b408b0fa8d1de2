package org.loratwin.twin.works;

import java.util.ArrayList;
import java.util.List;
import org.loratwin.twin.works.WorksDesign.Effect;

/** The frames that are under way in both directions, and what each gateway makes of an uplink. */
final class RadioMedium {

    static final List<Long> CHANNELS_HZ = List.of(
            868_100_000L,
            868_300_000L,
            868_500_000L,
            867_100_000L,
            867_300_000L,
            867_500_000L,
            867_700_000L,
            867_900_000L);

    /** Thermal noise in 125 kHz, with a noise figure of 6 dB. */
    static final double NOISE_DBM = -117;

    private static final double CAPTURE_DB = 6;

    /** Longer than any uplink. */
    private static final double REMEMBER_MS = 10_000;

    private final WorksDesign design;
    private final List<Transmission> uplinks = new ArrayList<>();
    private final List<Sending> downlinks = new ArrayList<>();

    private record Sending(int gateway, double startMs, double endMs) {}

    RadioMedium(WorksDesign design) {
        this.design = design;
    }

    void start(Transmission frame) {
        if (design.has(Effect.COLLISIONS)) {
            for (Transmission other : uplinks) {
                frame.overlappedBy(other);
                other.overlappedBy(frame);
            }
        }
        uplinks.add(frame);
    }

    /** Takes a frame off the air, and returns its fate at each gateway. */
    List<FrameFate> end(Transmission frame) {
        uplinks.remove(frame);
        downlinks.removeIf(sending -> sending.endMs() < frame.endMs - REMEMBER_MS);
        List<FrameFate> fates = new ArrayList<>(design.gateways());
        for (int gateway = 0; gateway < design.gateways(); gateway++) {
            fates.add(fate(frame, gateway));
        }
        return fates;
    }

    /** Books a gateway for a downlink, and returns false if it is already sending then. */
    boolean send(int gateway, double startMs, double endMs) {
        return !sending(gateway, startMs, endMs) && downlinks.add(new Sending(gateway, startMs, endMs));
    }

    private boolean sending(int gateway, double fromMs, double untilMs) {
        for (Sending other : downlinks) {
            if (other.gateway() == gateway && other.startMs() < untilMs && other.endMs() > fromMs) {
                return true;
            }
        }
        return false;
    }

    private FrameFate fate(Transmission frame, int gateway) {
        if (frame.powerDbm[gateway] - NOISE_DBM < frame.modulation.snrFloorDb()) {
            return FrameFate.WEAK;
        }
        if (frame.blocked) {
            return FrameFate.BLOCKED;
        }
        FrameFate fate = FrameFate.RECEIVED;
        if (frame.powerDbm[gateway] - frame.interferenceDbm[gateway] < CAPTURE_DB) {
            fate = FrameFate.COLLIDED;
        } else if (design.has(Effect.HALF_DUPLEX) && sending(gateway, frame.startMs, frame.endMs)) {
            fate = FrameFate.GATEWAY_SENDING;
        }
        for (Fault fault : design.faults()) {
            if (fault.fate().compareTo(fate) < 0 && fault.takes(gateway, frame.channel, frame.endMs, frame.faultDraw)) {
                fate = fault.fate();
            }
        }
        return fate;
    }
}
