package org.loratwin.connectors.live;

import java.util.concurrent.CompletableFuture;
import org.loratwin.twin.ledger.Reject;
import org.loratwin.twin.ledger.Uplink;

/** Takes live events. A future completes once the event is stored, and fails within seconds if it cannot be. */
public interface Inlet {
    CompletableFuture<Void> send(Uplink uplink);

    CompletableFuture<Void> reject(Reject reject);
}
