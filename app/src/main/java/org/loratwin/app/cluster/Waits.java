package org.loratwin.app.cluster;

import java.time.Duration;
import org.apache.kafka.common.errors.InterruptException;

/** Waiting, with an interruption as an unchecked exception. */
public final class Waits {
    private Waits() {}

    public static void pause(long ms) {
        try {
            Thread.sleep(ms);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    /** Starts a thread that does not keep the process alive. */
    public static Thread background(String name, Runnable work) {
        Thread thread = daemon(name, work);
        thread.start();
        return thread;
    }

    public static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, "loratwin-" + name);
        thread.setDaemon(true);
        return thread;
    }

    public static void join(Thread thread) {
        try {
            thread.join(Duration.ofSeconds(10).toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
