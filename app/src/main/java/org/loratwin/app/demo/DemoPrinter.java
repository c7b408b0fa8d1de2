package org.loratwin.app.demo;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.TerminalTable;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.runtime.Pipeline;
import org.loratwin.app.web.WebServer;
import org.loratwin.app.web.WebSettings;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.NumberText;

/** Plays the scenario for a person: at a pace that can be followed, with the dashboard, and a line for each event. */
final class DemoPrinter {
    private static final int USUAL_PORT = 8080;
    private static final Duration REAL_TIME_STEP = Duration.ofSeconds(5);

    private final DemoScenario scenario;
    private final PrintWriter out;
    private final CountDownLatch stopped;
    private final long startMs;

    DemoPrinter(DemoScenario scenario, PrintWriter out, CountDownLatch stopped) {
        this.scenario = scenario;
        this.out = out;
        this.stopped = stopped;
        startMs = scenario.nowMs();
    }

    /** Runs until it is stopped. With no port given, it takes the usual one or else any. */
    void run(Pipeline pipeline, @Nullable Integer port, Duration pace) throws InterruptedException {
        ClosedLoop loop = new ClosedLoop(scenario, pipeline, decision -> say(decision.timeMs(), decision.reason()));
        try (WebServer web = serve(pipeline.view(), loop, port)) {
            out.println("Dashboard: " + web.uri());
            out.println();
            long dueNanos = System.nanoTime();
            while (!scenario.over()) {
                dueNanos += (long) (scenario.shareOfNextStep() * pace.toNanos());
                step(loop);
                if (stopped.await(dueNanos - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                    return;
                }
            }
            summarise(pipeline.view());
            out.println("The plant now runs in real time, and the dashboard stays at " + web.uri()
                    + ". Ctrl-C ends the demo.");
            while (!stopped.await(REAL_TIME_STEP.toMillis(), TimeUnit.MILLISECONDS)) {
                loop.send(scenario.runOn(REAL_TIME_STEP));
            }
        }
    }

    private static WebServer serve(NetworkView view, ClosedLoop loop, @Nullable Integer port) {
        try {
            return WebServer.start(WebSettings.loopback(port == null ? USUAL_PORT : port), view, loop);
        } catch (BadInputException taken) {
            if (port != null) {
                throw taken;
            }
            return WebServer.start(WebSettings.loopback(0), view, loop);
        }
    }

    private void step(ClosedLoop loop) {
        if (scenario.betweenPhases()) {
            say(scenario.nowMs(), DemoScenario.event(scenario.phases().size()));
        }
        loop.send(scenario.step());
    }

    private void say(long timeMs, String sentence) {
        Duration since = Duration.ofMillis(timeMs - startMs);
        out.printf(Locale.ROOT, "%3d:%02d  %s%n", since.toHours(), since.toMinutesPart(), sentence);
    }

    private void summarise(NetworkView view) {
        out.println();
        TerminalTable table = new TerminalTable("part", "sensors", "settled at r", "measurements lost");
        List<DemoScenario.Phase> phases = scenario.phases();
        for (int i = 0; i < phases.size(); i++) {
            table.add(
                    i + 1,
                    phases.get(i).sensors(),
                    phases.get(i).redundancy(),
                    NumberText.percent(phases.get(i).mlr()));
        }
        table.print(out);
        out.println();
        out.println(NumberText.count(view.totals().received(), "uplink") + " went through Kafka, and led to "
                + NumberText.count(view.decisions().size(), "decision") + ".");
    }
}
