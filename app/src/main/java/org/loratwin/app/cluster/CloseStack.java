package org.loratwin.app.cluster;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.loratwin.app.cli.Failures;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What was opened, to be closed in reverse: each part once, whichever thread asks and whichever part fails. */
public final class CloseStack implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(CloseStack.class);

    private final Deque<AutoCloseable> open = new ArrayDeque<>();

    public synchronized <T extends AutoCloseable> T add(T part) {
        open.push(part);
        return part;
    }

    synchronized boolean isEmpty() {
        return open.isEmpty();
    }

    /** Returns what is built of these parts; if that fails, they are closed. */
    public <T> T build(Supplier<T> builder) {
        try {
            return builder.get();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    @Override
    public synchronized void close() {
        while (!open.isEmpty()) {
            try {
                open.pop().close();
            } catch (Exception e) {
                LOG.warn("A part did not stop cleanly: {}", Failures.describe(e));
            }
        }
    }
}
