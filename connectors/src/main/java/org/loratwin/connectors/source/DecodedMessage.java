package org.loratwin.connectors.source;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Uplink;

/** What a live message comes to: an uplink, a reject, or neither for an event of another type. */
public record DecodedMessage(
        @Nullable Uplink uplink, @Nullable Reject reject) {
    public static final DecodedMessage NOTHING = new DecodedMessage(null, null);

    public static DecodedMessage rejected(String source, String reason, String excerpt) {
        return new DecodedMessage(null, new Reject(source, 0, reason, excerpt));
    }

    public CompletableFuture<Void> sendTo(UplinkWriter uplinkWriter) {
        if (uplink != null) {
            try {
                return uplinkWriter.send(uplink);
            } catch (RuntimeException e) {
                // A writer that is only unavailable fails the future. This uplink would fail on every try.
                return uplinkWriter.reject(new Reject(
                        "device " + uplink.device().id(),
                        0,
                        "storing the uplink failed unexpectedly: " + e,
                        "frame " + uplink.counter()));
            }
        }
        return reject != null ? uplinkWriter.reject(reject) : CompletableFuture.allOf();
    }
}
