package org.loratwin.app.runtime;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.kafka.common.KafkaException;
import org.loratwin.app.cluster.Waits;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.topology.message.RetireDevice;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Retires the devices that have not been heard for a long time. Every instance does so, which is harmless: a request
 * names the frame that was the device's last, and is ignored if there is a newer one, or no device.
 */
public final class SilentDeviceRetirer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SilentDeviceRetirer.class);
    private static final long SHORTEST_PAUSE_MS = 10_000;
    /** A pass over a large network takes seconds, and should take a hundredth of a core at most. */
    private static final int PAUSE_PER_PASS_TIME = 100;

    private static final long LONGEST_PAUSE_MS = 600_000;

    /** Keeps a wave of retirements from holding up the counting. */
    private static final int MOST_PER_PASS = 10_000;

    private final Thread thread;

    SilentDeviceRetirer(NetworkView view, Duration silence) {
        thread = Waits.background("retire", () -> keepRetiring(view, silence));
    }

    private static void keepRetiring(NetworkView view, Duration silence) {
        try {
            for (long pauseMs = SHORTEST_PAUSE_MS; ; ) {
                Thread.sleep(pauseMs);
                long startMs = System.currentTimeMillis();
                try {
                    retire(view, startMs - silence.toMillis());
                } catch (CompletionException | KafkaException e) {
                    LOG.debug("Silent devices are retired at the next pass", e);
                }
                pauseMs = Math.max(
                        SHORTEST_PAUSE_MS,
                        Math.min(LONGEST_PAUSE_MS, PAUSE_PER_PASS_TIME * (System.currentTimeMillis() - startMs)));
            }
        } catch (InterruptedException e) {
            // Closed.
        }
    }

    /** A recording's devices stay, since the end of a recording is no silence. */
    public static void retire(NetworkView view, long heardBeforeMs) {
        if (view.activity().ready()) {
            List<CompletableFuture<Void>> requests = view.model()
                    .devices()
                    .summaries()
                    .filter(device -> device.realTime() && device.lastMs() < heardBeforeMs)
                    .limit(MOST_PER_PASS)
                    .map(device -> view.retire(new RetireDevice(device.device().id(), device.lastMs())))
                    .toList();
            requests.forEach(CompletableFuture::join);
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
