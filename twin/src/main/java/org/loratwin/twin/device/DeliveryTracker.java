package org.loratwin.twin.device;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.downlink.DownlinkReport;
import org.loratwin.twin.downlink.LastDownlink;
import org.loratwin.twin.frame.BlindSpan;
import org.loratwin.twin.frame.BlindTime;
import org.loratwin.twin.warning.Warning;

/** What lay between a device and loratwin: the blind time in which it sent frames, and the fate of its last downlink. */
public final class DeliveryTracker {
    private static final int MAX_SPANS = 8;

    private List<BlindSpan> blindSpans;
    private @Nullable LastDownlink lastDownlink;

    /** {@code blindSpans} are the latest in which it missed frames, oldest first. */
    public record State(
            List<BlindSpan> blindSpans, @Nullable LastDownlink lastDownlink) {
        public static final State EMPTY = new State(List.of(), null);
    }

    DeliveryTracker(@Nullable State stored) {
        State state = Objects.requireNonNullElse(stored, State.EMPTY);
        blindSpans = state.blindSpans();
        lastDownlink = state.lastDownlink();
    }

    State state() {
        return new State(blindSpans, lastDownlink);
    }

    /** Returns a source's spans as the frame tracker asks for them. It asks about gaps only, so the answers are noted. */
    public BlindTime blindTime(List<BlindSpan> ofSource) {
        if (ofSource.isEmpty()) {
            return BlindTime.NONE;
        }
        return (fromMs, toMs) -> {
            long overlapMs = 0;
            for (BlindSpan span : ofSource) {
                BlindSpan missed = new BlindSpan(Math.max(fromMs, span.fromMs()), Math.min(toMs, span.toMs()));
                if (missed.toMs() > missed.fromMs()) {
                    overlapMs += missed.toMs() - missed.fromMs();
                    blindSpans = Stream.concat(
                                    blindSpans.stream().skip(blindSpans.size() / MAX_SPANS), Stream.of(missed))
                            .toList();
                }
            }
            return overlapMs;
        };
    }

    /** Returns whether the server is known to hold this very downlink still, so that a copy must wait. */
    boolean stillQueued(int port, String payloadHex, long nowMs) {
        return lastDownlink != null && lastDownlink.stillQueued(port, payloadHex, nowMs);
    }

    boolean anyQueued(long nowMs) {
        return lastDownlink != null && stillQueued(lastDownlink.port(), lastDownlink.payloadHex(), nowMs);
    }

    /** Notes a downlink of any kind, and returns it. */
    Downlink issue(Downlink downlink) {
        lastDownlink = LastDownlink.issued(lastDownlink, downlink.issuedMs(), downlink.port(), downlink.payloadHex());
        return downlink;
    }

    public void report(DownlinkReport report) {
        lastDownlink = lastDownlink == null ? null : lastDownlink.after(report);
    }

    /** Notes that the device has done what its last downlink asked. */
    void obeyed() {
        lastDownlink = lastDownlink == null ? null : lastDownlink.obeyed();
    }

    /** Returns the device's other warnings, and any about its downlinks. */
    List<Warning> warnings(String deviceId, List<Warning> others) {
        Optional<Warning> own = lastDownlink == null ? Optional.empty() : lastDownlink.warning(deviceId);
        return own.isEmpty()
                ? others
                : Stream.concat(others.stream(), own.stream()).toList();
    }
}
