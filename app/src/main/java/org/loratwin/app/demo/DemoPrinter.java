package org.loratwin.app.demo;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.web.WebServer;
import org.loratwin.app.web.WebSettings;
import org.loratwin.twin.BadInputException;

/** Plays a demo for a person: at a pace that can be followed, with the dashboard, and a line for each event. */
final class DemoPrinter {
    private static final int USUAL_PORT = 8080;
    private static final Duration REAL_TIME_STEP = Duration.ofSeconds(5);

    private final PrintWriter out;
    private final CountDownLatch stopped;

    DemoPrinter(PrintWriter out, CountDownLatch stopped) {
        this.out = out;
        this.stopped = stopped;
    }

    /** Runs until it is stopped. With no port given, it takes the usual one or else any. */
    void run(DemoLoop loop, @Nullable Integer port, Duration pace) throws InterruptedException {
        try (WebServer web = serve(loop, port)) {
            out.println("Dashboard: " + web.uri());
            out.println();
            long dueNanos = System.nanoTime();
            for (int step = 0; step < loop.length(); step++) {
                dueNanos += (long) (loop.shareOfNextStep() * pace.toNanos());
                loop.step();
                if (stopped.await(dueNanos - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                    return;
                }
            }
            out.println();
            loop.summarise(out);
            out.println("The plant now runs in real time, and the dashboard stays at " + web.uri()
                    + ". Ctrl-C ends the demo.");
            while (!stopped.await(REAL_TIME_STEP.toMillis(), TimeUnit.MILLISECONDS)) {
                loop.runOn(REAL_TIME_STEP);
            }
        }
    }

    private static WebServer serve(DemoLoop loop, @Nullable Integer port) {
        try {
            return WebServer.start(WebSettings.loopback(port == null ? USUAL_PORT : port), loop.view, loop);
        } catch (BadInputException taken) {
            if (port != null) {
                throw taken;
            }
            return WebServer.start(WebSettings.loopback(0), loop.view, loop);
        }
    }

    void say(long sinceStartMs, String sentence) {
        Duration since = Duration.ofMillis(sinceStartMs);
        out.printf(Locale.ROOT, "%3d:%02d  %s%n", since.toHours(), since.toMinutesPart(), sentence);
    }
}
