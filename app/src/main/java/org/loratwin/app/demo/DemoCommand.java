package org.loratwin.app.demo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.Json;
import org.loratwin.app.cli.OnSignal;
import org.loratwin.app.cli.Progress;
import org.loratwin.app.cluster.DataFolder;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.output.TotalsJson;
import org.loratwin.app.planning.Flags;
import org.loratwin.app.runtime.Pipeline;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.calibration.Twin;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A simulated plant in closed loop, on an embedded broker whose data is deleted at the end. */
@Command(
        name = "demo",
        sortOptions = false,
        description = "Watch loratwin run a simulated network, with the dashboard.",
        footer = {"", "Examples:", "  loratwin demo works", "  loratwin demo"})
public final class DemoCommand implements Callable<Integer> {
    private static final double SHORTEST_SECONDS = 180;
    private static final double LONGEST_SECONDS = 30 * 86_400;

    /** One cell has no use for more, and each partition costs time at every commit. */
    private static final int PARTITIONS = 1;

    /** The rate is limited on the wall clock, on which a day of the works lasts minutes. */
    private static final int DOWNLINKS_PER_MINUTE = 60_000;

    private static final int STOP_SECONDS = 30;

    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "PLANT",
            description =
                    "works: gateways, ADR, bad links and an outage that is repaired. paper (the default): the paper's plant grows and shrinks, and r follows.")
    private Plant plant = Plant.PAPER;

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

    private enum Plant {
        PAPER,
        WORKS
    }

    private final CountDownLatch stopped = new CountDownLatch(1);
    private final CountDownLatch tidy = new CountDownLatch(1);

    @Override
    public Integer call() throws IOException, InterruptedException {
        Flags.seconds("--duration", duration, SHORTEST_SECONDS, LONGEST_SECONDS);
        if (port != null) {
            Flags.between("--port", (int) port, 0, 65_535);
        }
        PrintWriter out = spec.commandLine().getOut();
        long endMs = System.currentTimeMillis();
        WorksScenario works = plant == Plant.WORKS ? new WorksScenario(duration, endMs, seed) : null;
        double target = works == null ? PaperScenario.TARGET : WorksScenario.TARGET;
        if (!json) {
            out.println("Starting Kafka for a simulated plant, whose target is to lose at most "
                    + NumberText.percent(target) + " of its measurements.");
        }
        Path data = Files.createTempDirectory("loratwin-demo");
        try (OnSignal signal = new OnSignal(this::stop);
                Pipeline pipeline = start(data, works)) {
            pipeline.awaitReady();
            DemoPrinter printer = new DemoPrinter(out, stopped);
            BiConsumer<Long, String> narrator = json ? (timeMs, sentence) -> {} : printer::say;
            DemoLoop loop = works == null
                    ? new PaperLoop(new PaperScenario(duration, endMs, seed), pipeline, narrator)
                    : new WorksLoop(works, pipeline, narrator);
            if (json) {
                runAtFullSpeed(loop, target, out);
            } else {
                printer.run(loop, port, pace);
            }
        } finally {
            DataFolder.delete(data);
            tidy.countDown();
        }
        return 0;
    }

    /** The works' clock runs fast, so its budgets of downlinks must go by that clock. */
    private static Pipeline start(Path data, @Nullable WorksScenario works) {
        return works == null
                ? Pipeline.start(settings(data), (siteId, siteName) -> PaperScenario.POLICY, Twin.recentOnly())
                : Pipeline.start(settings(data), works.policies(), Twin.recentOnly(), wallMs -> works.nowMs());
    }

    private static KafkaSettings settings(Path data) {
        return new KafkaSettings(
                null, data, KafkaSettings.DEFAULT_PREFIX, PARTITIONS, null, Map.of(), DOWNLINKS_PER_MINUTE);
    }

    private void runAtFullSpeed(DemoLoop loop, double target, PrintWriter out) {
        try (Progress progress = new Progress("Simulating", loop.length())) {
            for (int step = 1; step <= loop.length(); step++) {
                if (stopped.getCount() == 0) {
                    return;
                }
                loop.step();
                progress.stepTo(step);
            }
        }
        ObjectNode document = Json.MAPPER.valueToTree(TotalsJson.of(loop.view.totals()));
        loop.describe(document.put("seed", seed).put("target", target));
        Json.print(out, document);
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
