package org.loratwin.connectors.live;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.ledger.Reject;
import org.loratwin.twin.ledger.Uplink;

/** What a live message comes to: an uplink, a reject, or neither for an event of another type. */
public record Message(@Nullable Uplink uplink, @Nullable Reject reject) {
    public static final Message NOTHING = new Message(null, null);

    public static Message rejected(String source, String reason, String excerpt) {
        return new Message(null, new Reject(source, 0, reason, excerpt));
    }

    public CompletableFuture<Void> sendTo(Inlet inlet) {
        if (uplink != null) {
            return inlet.send(uplink);
        }
        return reject != null ? inlet.reject(reject) : CompletableFuture.allOf();
    }
}
