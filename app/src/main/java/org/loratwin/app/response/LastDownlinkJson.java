package org.loratwin.app.response;

import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.downlink.LastDownlink;

/** A device's last downlink, whatever it was for, and what became of it. */
record LastDownlinkJson(
        String time,
        int port,
        String payload,
        String fate,
        @Nullable String reason) {
    static @Nullable LastDownlinkJson of(DeviceStatus device) {
        LastDownlink last = device.delivery() == null ? null : device.delivery().lastDownlink();
        return last == null
                ? null
                : new LastDownlinkJson(
                        IsoTimes.time(last.issuedMs()),
                        last.port(),
                        last.payloadHex(),
                        TerminalText.label(last.fate()),
                        last.reason().isEmpty() ? null : last.reason());
    }
}
