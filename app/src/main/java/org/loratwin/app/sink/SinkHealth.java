package org.loratwin.app.sink;

import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.app.response.SinkState;
import org.loratwin.connectors.client.Backoff;
import org.loratwin.twin.NumberText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What one runner has to report. Each change is logged once, however often the runner tries meanwhile. */
final class SinkHealth {
    private static final Logger LOG = LoggerFactory.getLogger(SinkHealth.class);
    private static final long SKIPS_LOGGED_EVERY_MS = 60_000;

    private final String name;
    private final String address;
    private @Nullable String problem = "not connected yet";
    private final Backoff backoff = new Backoff();
    private long lag;
    private long waitingSinceMs;
    private long written;
    private long skipped;
    private long skipsLoggedMs;

    SinkHealth(String name, String address) {
        this.name = name;
        this.address = address;
    }

    synchronized SinkState state() {
        double lagSeconds = waitingSinceMs == 0 ? 0 : Math.max(0, System.currentTimeMillis() - waitingSinceMs) / 1000.0;
        return new SinkState(name, problem == null, problem, lag, lagSeconds, written, skipped);
    }

    synchronized void took(long records) {
        if (problem != null) {
            LOG.info("Sink {} is ready to write to {}", name, address);
        }
        problem = null;
        backoff.reset();
        written += records;
    }

    synchronized void skipped(long records, String reason) {
        skipped += records;
        if (System.currentTimeMillis() - skipsLoggedMs >= SKIPS_LOGGED_EVERY_MS) {
            skipsLoggedMs = System.currentTimeMillis();
            LOG.warn(
                    "Sink {} has skipped {} so far; the last because {}",
                    name,
                    NumberText.count(skipped, "record"),
                    TerminalText.printable(reason));
        }
    }

    /** Notes a failure, and returns how long to wait before the next try: twice as long each time. */
    synchronized long down(String reason) {
        String found = TerminalText.printable(reason);
        if (!found.equals(problem)) {
            LOG.error("Sink {} is down, and will be tried again: {}", name, found);
            problem = found;
        }
        return backoff.nextMs();
    }

    synchronized void lag(long records) {
        lag = records;
    }

    /** Notes when the oldest record in hand was written to Kafka; 0 for none. */
    synchronized void waitingSince(long timeMs) {
        waitingSinceMs = timeMs;
    }
}
