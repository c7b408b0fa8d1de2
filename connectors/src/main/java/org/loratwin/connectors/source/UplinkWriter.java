package org.loratwin.connectors.source;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.loratwin.twin.downlink.DownlinkReport;
import org.loratwin.twin.frame.BlindSpan;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Uplink;

/** Takes live events. A future completes once the event is stored, and fails within seconds if it cannot be. */
public interface UplinkWriter {
    /** {@code blind} are the recent spans in which the uplink's source was not listened to. */
    CompletableFuture<Void> send(Uplink uplink, List<BlindSpan> blind);

    CompletableFuture<Void> reject(Reject reject);

    CompletableFuture<Void> report(DownlinkReport report);
}
