package org.loratwin.app.runtime;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Notices when one of the service's threads, whose names start with {@code loratwin-}, ends with an exception. Its work
 * then stays undone until a restart. The handler is the process's, so a new thread needs no code to be covered.
 */
final class ThreadDeaths implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ThreadDeaths.class);
    private static final Set<ThreadDeaths> WATCHING = ConcurrentHashMap.newKeySet();

    private volatile @Nullable String problem;

    ThreadDeaths() {
        WATCHING.add(this);
        Thread.setDefaultUncaughtExceptionHandler(ThreadDeaths::died);
    }

    private static void died(Thread thread, Throwable cause) {
        if (thread.getName().startsWith("loratwin-")) {
            String death = "the thread " + thread.getName() + " has died, so restart loratwin: " + cause;
            WATCHING.forEach(watcher -> watcher.problem = death);
        }
        LOG.error("The thread {} has died", thread.getName(), cause);
    }

    /** Returns which thread has died and why, or null if none has. */
    @Nullable
    String problem() {
        return problem;
    }

    @Override
    public void close() {
        WATCHING.remove(this);
    }
}
