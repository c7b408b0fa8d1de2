package org.loratwin.benchmarks.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.loratwin.app.cli.Json;
import org.loratwin.app.output.DecisionJson;
import org.loratwin.connectors.recording.ReadSettings;
import org.loratwin.connectors.recording.Recording;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.monitor.Monitor;

/**
 * {@code ingest} from start to exit on about 700,000 ChirpStack events of 250 devices, beside its start-up, which is
 * an ingest of one event. It also checks that the decisions are those of a monitor that runs without Kafka.
 * Argument: the number of runs.
 */
public final class IngestSpeed {
    private static final String PLANT =
            "--sensors 250 --sf 9 --period 60s --jitter 5s --overhead 13 --measurement-bytes 2 --runs 1 --seed 1 --duration 66h";
    private static final double TARGET = 0.01;

    private IngestSpeed() {}

    public static void main(String[] args) throws Exception {
        try (Scratch scratch = Scratch.make()) {
            Path events = scratch.folder().resolve("events.ndjson");
            Launcher.OWN.record(PLANT, events);
            Path one = scratch.folder().resolve("one.ndjson");
            try (Stream<String> lines = Files.lines(events)) {
                Files.write(one, lines.limit(1).toList());
            }
            List<DecisionJson> wanted = decisionsWithoutKafka(events);
            for (int run = 0; run < (args.length > 0 ? Integer.parseInt(args[0]) : 3); run++) {
                long startNs = System.nanoTime();
                Launcher.OWN.run(
                        "ingest", one, "--json", "--data", scratch.folder().resolve("one" + run));
                long middleNs = System.nanoTime();
                JsonNode result = Launcher.OWN.run(
                        "ingest",
                        events,
                        "--json",
                        "--target",
                        TARGET,
                        "--data",
                        scratch.folder().resolve("all" + run));
                double all = (System.nanoTime() - middleNs) / 1e9;
                double startUp = (middleNs - startNs) / 1e9;
                long received = result.path("received").asLong();
                boolean same =
                        result.path("decisions").equals(Json.MAPPER.readTree(Json.MAPPER.writeValueAsString(wanted)));
                System.out.printf(
                        "%,d events in %.1f s, start-up %.1f s: %,.0f a second; %d decisions, %s%n",
                        received,
                        all,
                        startUp,
                        received / (all - startUp),
                        wanted.size(),
                        same ? "the same without Kafka" : "NOT THE SAME without Kafka");
            }
        }
    }

    private static List<DecisionJson> decisionsWithoutKafka(Path events) {
        Policy policy = Policy.forTarget(TARGET);
        Monitor monitor = new Monitor((id, name) -> policy, Twin.recentOnly(), Monitor.Listener.NONE);
        ReadSettings settings =
                new ReadSettings(null, Map.of(), null, ZoneOffset.UTC, null, System.currentTimeMillis());
        try (Recording recording = Recording.read(List.of(events), settings, reject -> {})) {
            recording.forEach(monitor::accept);
        }
        monitor.endRecording();
        return monitor.decisions().stream()
                .sorted(Decision.OLDEST_FIRST)
                .map(DecisionJson::of)
                .toList();
    }
}
