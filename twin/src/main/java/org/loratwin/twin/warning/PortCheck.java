package org.loratwin.twin.warning;

import org.loratwin.twin.NumberText;
import org.loratwin.twin.frame.Uplink;

/**
 * Finds the port of a device's regular frames, and those frames on other ports that are far longer, such as a log. The
 * regular port is the one that holds most of the time, since a log can outnumber the regular frames, but comes in a rush.
 */
public final class PortCheck {
    /** One or two long frames are a device's report of its settings after a start. */
    private static final int LONG_FRAMES = 3;

    private static final int LEAST_EXCESS_BYTES = 16;
    private static final long MAX_LEAD_MS = 86_400_000;

    private int port;
    private int payloadBytes;
    private int frames;
    private long leadMs;
    private int longFrames;

    /**
     * The stored state of a check.
     *
     * @param port the regular one; 0 while unknown
     * @param payloadBytes of its newest frame
     * @param frames on it, up to a cap
     * @param leadMs how much more time it has held than all other ports
     * @param longFrames on other ports, up to a cap
     */
    public record State(int port, int payloadBytes, int frames, long leadMs, int longFrames) {
        static final State EMPTY = new State(0, 0, 0, 0, 0);
    }

    PortCheck(State state) {
        port = state.port;
        payloadBytes = state.payloadBytes;
        frames = state.frames;
        leadMs = state.leadMs;
        longFrames = state.longFrames;
    }

    State state() {
        return new State(port, payloadBytes, frames, leadMs, longFrames);
    }

    /** Takes a frame that the layout takes for a measurement, and returns whether it is too long to be a regular one. */
    boolean oversized(Uplink uplink, long elapsedMs, DeviceWarnings warnings) {
        Integer its = uplink.port();
        byte[] payload = uplink.payload();
        if (its == null || payload == null) {
            return false;
        }
        // One frame cannot take the lead, since the first after a long pause is often a start-up message.
        boolean contested = leadMs < 0 || frames < LONG_FRAMES;
        leadMs = its == port ? Math.min(MAX_LEAD_MS, Math.max(0, leadMs) + elapsedMs) : leadMs - elapsedMs;
        if (its != port && contested && (leadMs < 0 || port == 0)) {
            if (frames >= LONG_FRAMES && farLonger(payloadBytes, payload.length)) {
                warn(uplink, port, payloadBytes, its, payload.length, warnings);
            }
            port = its;
            frames = 0;
            leadMs = Math.min(MAX_LEAD_MS, -leadMs);
        }
        if (its == port) {
            payloadBytes = payload.length;
            frames = Math.min(frames + 1, LONG_FRAMES);
            return false;
        }
        if (!farLonger(payload.length, payloadBytes)) {
            return false;
        }
        longFrames = Math.min(longFrames + 1, LONG_FRAMES);
        if (longFrames == LONG_FRAMES) {
            warn(uplink, its, payload.length, port, payloadBytes, warnings);
        }
        return true;
    }

    private static boolean farLonger(int bytes, int regularBytes) {
        return bytes >= 2 * regularBytes && bytes >= regularBytes + LEAST_EXCESS_BYTES;
    }

    private static void warn(
            Uplink uplink, int longPort, int longBytes, int regularPort, int regularBytes, DeviceWarnings warnings) {
        warnings.raise(
                "long-payloads-on-another-port",
                uplink.timeMs(),
                () -> "Port " + longPort + " carries much longer payloads (" + NumberText.count(longBytes, "byte")
                        + ") than the regular " + NumberText.count(regularBytes, "byte") + " on port " + regularPort
                        + ", as when a device sends its log. The limits on r are meant for the regular ones. Name their port in a layout to be sure.");
    }
}
