package org.loratwin.connectors.source;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.loratwin.twin.downlink.DownlinkReport;
import org.loratwin.twin.frame.BlindSpan;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Uplink;

/** A writer that keeps what it is given, and can be made to refuse. */
public final class InMemoryUplinkWriter implements UplinkWriter {
    public final List<Uplink> uplinks = new CopyOnWriteArrayList<>();
    public final List<Reject> rejects = new CopyOnWriteArrayList<>();
    public final List<List<BlindSpan>> blind = new CopyOnWriteArrayList<>();
    public final List<DownlinkReport> reports = new CopyOnWriteArrayList<>();
    public final AtomicInteger refusals = new AtomicInteger();
    public volatile boolean refusing;

    @Override
    public CompletableFuture<Void> send(Uplink uplink, List<BlindSpan> spans) {
        return take(() -> {
            blind.add(spans);
            uplinks.add(uplink);
        });
    }

    @Override
    public CompletableFuture<Void> report(DownlinkReport report) {
        return take(() -> reports.add(report));
    }

    @Override
    public CompletableFuture<Void> reject(Reject reject) {
        return take(() -> rejects.add(reject));
    }

    private CompletableFuture<Void> take(Runnable keep) {
        if (refusing) {
            refusals.incrementAndGet();
            return CompletableFuture.failedFuture(new IllegalStateException("Kafka does not answer"));
        }
        keep.run();
        return CompletableFuture.allOf();
    }

    public List<Long> counters() {
        return uplinks.stream().map(Uplink::counter).toList();
    }
}
