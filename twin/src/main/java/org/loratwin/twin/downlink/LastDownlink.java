package org.loratwin.twin.downlink;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.warning.Warning;

/**
 * The last downlink to a device, and its fate.
 *
 * @param reason why it waits or failed; else empty
 * @param unansweredCopies how many equal downlinks came just before it, of which the server said nothing
 */
public record LastDownlink(
        long issuedMs, int port, String payloadHex, DownlinkFate fate, String reason, int unansweredCopies) {
    /** The report that a queued downlink has left can be lost, so one stands in the way of a copy for a day at most. */
    private static final long QUEUED_MS = Duration.ofDays(1).toMillis();

    /** One report can be lost, and two in a row hardly ever are. */
    private static final int UNANSWERED_TO_WARN = 2;

    private static final long SHORTEST_LIFE_MS = Duration.ofMinutes(1).toMillis();

    /** Returns the state after a downlink was issued. */
    public static LastDownlink issued(@Nullable LastDownlink before, long nowMs, int port, String payloadHex) {
        boolean unanswered = before != null && before.fate == DownlinkFate.ISSUED && before.isCopy(port, payloadHex);
        return new LastDownlink(
                nowMs,
                port,
                payloadHex,
                DownlinkFate.ISSUED,
                "",
                before != null && unanswered ? before.unansweredCopies + 1 : 0);
    }

    /**
     * Returns when a server should discard a downlink that it could not send: by the time of the retry, so that copies
     * do not pile up.
     *
     * @param periodMs the device's; 0 if unknown
     */
    public static long expiryMs(long nowMs, double periodMs, int retryAfterFrames) {
        // Half a period more, as the frame after which it is sent comes a whole period after the one that caused it.
        return nowMs
                + (periodMs > 0
                        ? Math.max(SHORTEST_LIFE_MS, Math.round((retryAfterFrames + 0.5) * periodMs))
                        : QUEUED_MS);
    }

    private boolean isCopy(int otherPort, String otherHex) {
        return port == otherPort && payloadHex.equals(otherHex);
    }

    /** Returns whether the server is known to hold this very downlink still, so that another would only queue behind it. */
    public boolean stillQueued(int otherPort, String otherHex, long nowMs) {
        return fate == DownlinkFate.QUEUED && isCopy(otherPort, otherHex) && nowMs - issuedMs < QUEUED_MS;
    }

    /** Returns the state after a report. Reports can overtake each other, so one that says "queued" undoes nothing. */
    public LastDownlink after(DownlinkReport report) {
        if (report.issuedMs() != null && report.issuedMs() != issuedMs) {
            // It is about an earlier downlink, but shows that the server takes ours.
            return new LastDownlink(issuedMs, port, payloadHex, fate, reason, 0);
        }
        boolean settled = fate == DownlinkFate.SENT || fate == DownlinkFate.FAILED;
        return settled && (report.fate() == DownlinkFate.QUEUED || report.issuedMs() == null)
                ? this
                : new LastDownlink(issuedMs, port, payloadHex, report.fate(), report.reason(), 0);
    }

    /** Returns the state once the device has shown that it obeyed, which proves that the downlink was sent. */
    public LastDownlink obeyed() {
        return fate == DownlinkFate.SENT
                ? this
                : new LastDownlink(issuedMs, port, payloadHex, DownlinkFate.SENT, "", 0);
    }

    /** Returns a warning if it is the way to the device that fails, and not the device. */
    public Optional<Warning> warning(String deviceId) {
        if (fate == DownlinkFate.FAILED || (fate == DownlinkFate.QUEUED && !reason.isEmpty())) {
            return Optional.of(new Warning(
                    "downlink-failed",
                    deviceId,
                    "The last downlink was not sent: " + reason
                            + ". The device is not at fault; see its events on the network server."));
        }
        return unansweredCopies < UNANSWERED_TO_WARN
                ? Optional.empty()
                : Optional.of(
                        new Warning(
                                "downlink-unanswered",
                                deviceId,
                                "The network server has reported none of the last " + (unansweredCopies + 1)
                                        + " downlinks as queued or sent. Check that the source's user or API key may write downlinks, and may read their events."));
    }
}
