package org.loratwin.twin.warning;

import org.loratwin.twin.NumberText;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/** Watches for the empty frames that a LoRaWAN stack sends in place of a payload that does not fit. */
public final class EmptyFrameCheck {
    /** One empty frame is an answer to the network, even where the payload would not have fitted. */
    private static final int RUN_IF_TOO_LONG = 2;

    /** A network sets a device up after a join in fewer MAC-only frames. */
    private static final int RUN_IN_ANY_CASE = 10;

    private int run;
    private int payloadBytes;
    private int redundancy;
    private int spreadingFactor;
    private long displaced;

    /**
     * The stored state of a check.
     *
     * @param run the empty frames in a row
     * @param payloadBytes of the newest measurement frame, whose r and spreading factor follow; 0 if there was none
     * @param displaced the measurements that the empty frames took the place of; 0 unless the payload is too long
     */
    public record State(int run, int payloadBytes, int redundancy, int spreadingFactor, long displaced) {
        static final State EMPTY = new State(0, 0, 0, 0, 0);
    }

    EmptyFrameCheck(State state) {
        run = state.run;
        payloadBytes = state.payloadBytes;
        redundancy = state.redundancy;
        spreadingFactor = state.spreadingFactor;
        displaced = state.displaced;
    }

    State state() {
        return new State(run, payloadBytes, redundancy, spreadingFactor, displaced);
    }

    long displaced() {
        return displaced;
    }

    /** Takes the newest frame; {@code r} is -1 if it carries no measurement. */
    void frame(Uplink uplink, int r, FrameSettings settings, DeviceWarnings warnings) {
        byte[] payload = uplink.payload();
        Modulation modulation = uplink.reception().modulation();
        if (r >= 0) {
            payloadBytes = payload == null ? 0 : payload.length;
            redundancy = r;
            spreadingFactor = modulation == null ? 0 : modulation.spreadingFactor();
            run = 0;
            displaced = 0;
        } else if (uplink.empty()) {
            run = Math.min(run, Integer.MAX_VALUE - 1) + 1;
            if (run >= RUN_IF_TOO_LONG) {
                judge(uplink, settings, warnings);
            }
        }
    }

    private void judge(Uplink uplink, FrameSettings settings, DeviceWarnings warnings) {
        Modulation modulation = uplink.reception().modulation();
        Region region = settings.rules(uplink.reception().region());
        if (modulation != null) {
            boolean dwellUnknown = settings.dwellMs() == null && region.networkSetsDwell();
            int room = settings.plan(modulation, region, 1, payloadBytes).roomBytes();
            int roomUnderDwell = dwellUnknown
                    ? settings.withDwellMs(Region.DWELL_LIMIT_MS)
                            .plan(modulation, region, 1, payloadBytes)
                            .roomBytes()
                    : room;
            boolean slower = modulation.spreadingFactor() > spreadingFactor;
            if (payloadBytes > room
                    || (payloadBytes > roomUnderDwell && roomUnderDwell > 0 && (slower || run >= RUN_IN_ANY_CASE))) {
                displaced = (long) run * settings.layout().newPerFrame();
                warnings.withdraw("empty-frames");
                warnings.raise(
                        "payload-too-long",
                        uplink.timeMs(),
                        () -> "The device has sent only empty frames "
                                + (slower ? "since it fell to " : "at ") + modulation.label() + ", where its "
                                + NumberText.count(payloadBytes, "byte")
                                + " at r = " + redundancy + " exceed the "
                                + (payloadBytes > room
                                        ? room + " allowed"
                                        : roomUnderDwell
                                                + " allowed under a dwell limit (declare it with --dwell-time or dwell-time)")
                                + ". Its measurements are lost although its frames arrive. Lower its r, or keep it on a faster data rate.");
                return;
            }
        }
        if (run >= RUN_IN_ANY_CASE) {
            displaced = payloadBytes > 0 ? (long) run * settings.layout().newPerFrame() : 0;
            warnings.raise(
                    "empty-frames",
                    uplink.timeMs(),
                    () ->
                            "The device sends only empty frames, so no measurement arrives although no frame may be lost. Its stack does that when the payload and its MAC commands do not fit the data rate: shorten the payload or lower its r, and check whether the server keeps repeating a MAC command. An export without payloads looks the same.");
        }
    }
}
