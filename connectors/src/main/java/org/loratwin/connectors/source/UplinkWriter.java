package org.loratwin.connectors.source;

import java.util.concurrent.CompletableFuture;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Uplink;

/** Takes live events. A future completes once the event is stored, and fails within seconds if it cannot be. */
public interface UplinkWriter {
    CompletableFuture<Void> send(Uplink uplink);

    CompletableFuture<Void> reject(Reject reject);
}
