package org.loratwin.connectors.source;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.downlink.DownlinkReport;
import org.loratwin.twin.frame.BlindSpan;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Uplink;

/**
 * What a live message comes to. Most hold one uplink, and an event of another type holds nothing.
 *
 * @param blind the recent spans in which its source was not listened to
 */
public record DecodedMessage(
        List<Uplink> uplinks,
        List<Reject> rejects,
        @Nullable DownlinkReport report,
        List<BlindSpan> blind) {
    public static final DecodedMessage NOTHING = new DecodedMessage(List.of(), List.of(), null, List.of());

    /** How far a server's clock may be behind ours. */
    private static final long SKEW_MS = 2000;

    public static DecodedMessage rejected(String source, String reason, String excerpt) {
        return new DecodedMessage(List.of(), List.of(new Reject(source, 0, reason, excerpt)), null, List.of());
    }

    public static DecodedMessage of(DownlinkReport report) {
        return new DecodedMessage(List.of(), List.of(), report, List.of());
    }

    public DecodedMessage after(List<BlindSpan> spans) {
        return new DecodedMessage(uplinks, rejects, report, spans);
    }

    public CompletableFuture<Void> sendTo(UplinkWriter uplinkWriter) {
        List<CompletableFuture<Void>> stored = new ArrayList<>(1);
        uplinks.forEach(uplink -> stored.add(send(uplink, uplinkWriter)));
        rejects.forEach(reject -> stored.add(uplinkWriter.reject(reject)));
        if (report != null) {
            stored.add(uplinkWriter.report(report));
        }
        return CompletableFuture.allOf(stored.toArray(CompletableFuture<?>[]::new));
    }

    private CompletableFuture<Void> send(Uplink uplink, UplinkWriter uplinkWriter) {
        try {
            // A frame from before a span's end was kept for us, so its neighbours were too.
            return uplinkWriter.send(
                    uplink,
                    blind.stream()
                            .filter(span -> span.toMs() <= uplink.timeMs() + SKEW_MS)
                            .toList());
        } catch (RuntimeException e) {
            // A writer that is only unavailable fails the future. This uplink would fail on every try.
            return uplinkWriter.reject(new Reject(
                    "device " + uplink.device().id(),
                    0,
                    "storing the uplink failed unexpectedly: " + e,
                    "frame " + uplink.counter()));
        }
    }
}
