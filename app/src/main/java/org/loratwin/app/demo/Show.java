package org.loratwin.app.demo;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.Table;
import org.loratwin.app.kafka.Pipeline;
import org.loratwin.app.kafka.View;
import org.loratwin.app.web.WebServer;
import org.loratwin.app.web.WebSettings;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.Words;

/** Tells the story to a person: at a pace that can be followed, with the dashboard, and a line for each event. */
final class Show {
    private static final int USUAL_PORT = 8080;
    private static final Duration REAL_TIME_STEP = Duration.ofSeconds(5);

    private final Story story;
    private final PrintWriter out;
    private final CountDownLatch stopped;
    private final long startMs;

    Show(Story story, PrintWriter out, CountDownLatch stopped) {
        this.story = story;
        this.out = out;
        this.stopped = stopped;
        startMs = story.nowMs();
    }

    /** Runs until it is stopped. With no port given, it takes the usual one or else any. */
    void run(Pipeline pipeline, @Nullable Integer port, Duration pace) throws InterruptedException {
        Loop loop = new Loop(story, pipeline, decision -> say(decision.timeMs(), decision.reason()));
        try (WebServer web = serve(pipeline.view(), loop, port)) {
            out.println("Dashboard: " + web.uri());
            out.println();
            long dueNanos = System.nanoTime();
            while (!story.over()) {
                dueNanos += (long) (story.shareOfNextStep() * pace.toNanos());
                step(loop);
                if (stopped.await(dueNanos - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                    return;
                }
            }
            summarise(pipeline.view());
            out.println("The plant now runs in real time, and the dashboard stays at " + web.uri()
                    + ". Ctrl-C ends the demo.");
            while (!stopped.await(REAL_TIME_STEP.toMillis(), TimeUnit.MILLISECONDS)) {
                loop.send(story.runOn(REAL_TIME_STEP));
            }
        }
    }

    private static WebServer serve(View view, Loop loop, @Nullable Integer port) {
        try {
            return WebServer.start(WebSettings.loopback(port == null ? USUAL_PORT : port), view, loop);
        } catch (BadInputException taken) {
            if (port != null) {
                throw taken;
            }
            return WebServer.start(WebSettings.loopback(0), view, loop);
        }
    }

    private void step(Loop loop) {
        if (story.betweenPhases()) {
            say(story.nowMs(), Story.event(story.phases().size()));
        }
        loop.send(story.step());
    }

    private void say(long timeMs, String sentence) {
        Duration since = Duration.ofMillis(timeMs - startMs);
        out.printf(Locale.ROOT, "%3d:%02d  %s%n", since.toHours(), since.toMinutesPart(), sentence);
    }

    private void summarise(View view) {
        out.println();
        Table table = new Table("part", "sensors", "settled at r", "measurements lost");
        List<Story.Phase> phases = story.phases();
        for (int i = 0; i < phases.size(); i++) {
            table.add(
                    i + 1,
                    phases.get(i).sensors(),
                    phases.get(i).redundancy(),
                    Words.percent(phases.get(i).mlr()));
        }
        table.print(out);
        out.println();
        out.println(Words.count(view.totals().received(), "uplink") + " went through Kafka, and led to "
                + Words.count(view.decisions().size(), "decision") + ".");
    }
}
