package org.loratwin.twin.device;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.measurement.Payload;
import org.loratwin.twin.radio.Modulation;

/**
 * What a device's newest frames said of it.
 *
 * @param reception of the newest frame, with the last modulation and region that were known
 * @param redundancy the r of the newest measurement frame
 * @param fitsLayout whether the newest frame that should hold measurements did
 */
public record LastHeard(
        Device device,
        Reception reception,
        int redundancy,
        @Nullable String replyTo,
        boolean realTime,
        boolean fitsLayout) {
    CellId cell() {
        Modulation modulation = reception.modulation();
        return new CellId(device.siteId(), modulation == null ? 0 : modulation.spreadingFactor());
    }

    /** Takes over what a new frame says. A device that hops between modulations is held at its slowest. */
    LastHeard after(Uplink uplink, Payload payload, boolean inRealTime, @Nullable Modulation slowestIfHopping) {
        Reception heard = uplink.reception().stored();
        if (heard.modulation() == null && reception.modulation() != null) {
            heard = heard.withWaveform(reception.modulation(), reception.region());
        } else if (slowestIfHopping != null) {
            heard = heard.withWaveform(slowestIfHopping, heard.region());
        }
        // The old Device is reused if it is equal, so that each uplink's copy is garbage-collected young.
        return new LastHeard(
                uplink.device().equals(device) ? device : uplink.device(),
                heard,
                payload.measures() ? payload.redundancy() : redundancy,
                uplink.replyTo(),
                inRealTime,
                payload.misfit() == null && (payload.measures() || fitsLayout));
    }
}
