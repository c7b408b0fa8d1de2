package org.loratwin.connectors.source;

import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.client.Backoff;
import org.loratwin.twin.ControlCharacters;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Whether a source delivers. Each change is logged in one line, however often the source tries meanwhile. */
public final class SourceHealth {
    private static final Logger LOG = LoggerFactory.getLogger(SourceHealth.class);
    private static final long STEADY_MS = 10_000;

    private final String name;
    private final String address;
    private volatile @Nullable String problem = "not connected yet";
    private final Backoff backoff = new Backoff();
    private long upSinceMs;

    public SourceHealth(String name, String address) {
        this.name = name;
        this.address = address;
    }

    public String name() {
        return name;
    }

    /** Returns why the source is down, or null while it is up. */
    public @Nullable String problem() {
        return problem;
    }

    public synchronized void up() {
        if (problem != null) {
            LOG.info("Source {} is connected to {}", name, address);
            upSinceMs = System.currentTimeMillis();
            problem = null;
        }
    }

    /** Notes a failure, and returns how long to wait before the next try: twice as long each time. */
    public synchronized long down(String reason) {
        if (problem == null && System.currentTimeMillis() - upSinceMs > STEADY_MS) {
            backoff.reset();
        }
        String found = address + " " + ControlCharacters.blank(reason);
        if (!found.equals(problem)) {
            LOG.error("Source {} is down, and will be tried again: {}", name, found);
            problem = found;
        }
        return backoff.nextMs();
    }
}
