package org.loratwin.app.demo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.Json;
import org.loratwin.app.cli.OnSignal;
import org.loratwin.app.cli.Progress;
import org.loratwin.app.cluster.DataFolder;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.output.DecisionJson;
import org.loratwin.app.output.TotalsJson;
import org.loratwin.app.planning.Flags;
import org.loratwin.app.runtime.Pipeline;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.calibration.Twin;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A simulated plant in closed loop, on an embedded broker whose data is deleted at the end. */
@Command(
        name = "demo",
        sortOptions = false,
        description = "Watch a simulated plant grow and shrink while loratwin sets its r, with the dashboard.")
public final class DemoCommand implements Callable<Integer> {
    private static final double SHORTEST_SECONDS = 180;
    private static final double LONGEST_SECONDS = 30 * 86_400;

    /** One cell has no use for more, and each partition costs time at every commit. */
    private static final int PARTITIONS = 1;

    private static final int STOP_SECONDS = 30;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            description = "Of the story, on the plant's clock (default: 24h).")
    private Duration duration = Duration.ofDays(1);

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same story (default: 1).")
    private long seed = 1;

    @Option(names = "--pace", paramLabel = "TIME", description = "The real time that the story takes (default: 4m).")
    private Duration pace = Duration.ofMinutes(4);

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The dashboard's, on loopback (default: 8080, or any if that is taken).")
    private @Nullable Integer port;

    @Option(names = "--json", description = "Run at full speed with no dashboard, print one JSON document, and exit.")
    private boolean json;

    private final CountDownLatch stopped = new CountDownLatch(1);
    private final CountDownLatch tidy = new CountDownLatch(1);

    @Override
    public Integer call() throws IOException, InterruptedException {
        Flags.seconds("--duration", duration, SHORTEST_SECONDS, LONGEST_SECONDS);
        if (port != null) {
            Flags.between("--port", (int) port, 0, 65_535);
        }
        PrintWriter out = spec.commandLine().getOut();
        DemoScenario scenario = new DemoScenario(duration, System.currentTimeMillis(), seed);
        if (!json) {
            out.println("Starting Kafka for a simulated plant, whose target is to lose at most "
                    + NumberText.percent(DemoScenario.TARGET) + " of its measurements.");
        }
        Path data = Files.createTempDirectory("loratwin-demo");
        try (OnSignal signal = new OnSignal(this::stop);
                Pipeline pipeline =
                        Pipeline.start(settings(data), (siteId, siteName) -> DemoScenario.POLICY, Twin.recentOnly())) {
            pipeline.awaitReady();
            if (json) {
                runAtFullSpeed(scenario, pipeline, out);
            } else {
                new DemoPrinter(scenario, out, stopped).run(pipeline, port, pace);
            }
        } finally {
            DataFolder.delete(data);
            tidy.countDown();
        }
        return 0;
    }

    private static KafkaSettings settings(Path data) {
        return new KafkaSettings(
                null,
                data,
                KafkaSettings.DEFAULT_PREFIX,
                PARTITIONS,
                null,
                Map.of(),
                KafkaSettings.DEFAULT_DOWNLINKS_PER_MINUTE);
    }

    private void runAtFullSpeed(DemoScenario scenario, Pipeline pipeline, PrintWriter out) {
        List<DecisionJson> decisions = new ArrayList<>();
        ClosedLoop loop = new ClosedLoop(scenario, pipeline, decision -> decisions.add(DecisionJson.of(decision)));
        try (Progress progress = new Progress("Simulating", scenario.length())) {
            while (!scenario.over()) {
                if (stopped.getCount() == 0) {
                    return;
                }
                loop.send(scenario.step());
                progress.stepTo(scenario.steps());
            }
        }
        ObjectNode document =
                Json.MAPPER.valueToTree(TotalsJson.of(pipeline.view().totals()));
        Json.print(
                out,
                document.put("seed", seed)
                        .put("target", DemoScenario.TARGET)
                        .putPOJO("phases", scenario.phases())
                        .putPOJO("decisions", decisions));
    }

    /** Holds the JVM's end until the command has stopped Kafka and deleted its data. */
    private void stop() {
        stopped.countDown();
        try {
            tidy.await(STOP_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
