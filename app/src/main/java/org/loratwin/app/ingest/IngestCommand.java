package org.loratwin.app.ingest;

import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.Json;
import org.loratwin.app.cli.OnSignal;
import org.loratwin.app.cli.Progress;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.app.cli.WarningText;
import org.loratwin.app.cluster.DataFolder;
import org.loratwin.app.cluster.KafkaOptions;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.input.PolicyOptions;
import org.loratwin.app.input.RecordingOptions;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.runtime.FeedProducer;
import org.loratwin.app.runtime.Pipeline;
import org.loratwin.connectors.recording.Recording;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Uplink;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Streams recordings through both topologies, and waits for the end. */
@Command(
        name = "ingest",
        description = "Stream recordings through Kafka, and print the totals and the decisions.",
        footer = {"", "Example:", "  loratwin ingest examples/plant.ndjson.gz --target 0.01 --data lt-data"})
public final class IngestCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private RecordingOptions input;

    @Mixin
    private PolicyOptions policyOptions;

    @Mixin
    private KafkaOptions kafka;

    @Option(names = "--partitions", paramLabel = "N", description = "The partitions of new topics (default: 4).")
    private @Nullable Integer partitions;

    @Option(
            names = "--replication",
            paramLabel = "N",
            description = "The replicas of new topics (default: 3, or as many as there are brokers).")
    private @Nullable Integer replication;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {
        Policy policy = policyOptions.policy(input.region());
        KafkaSettings settings = kafka.settings(partitions, replication);
        DataFolder.requireFree(settings.data());
        IngestSummary summary;
        // Bad input must show before a broker starts, and leave nothing behind.
        try (RejectSpool rejects = new RejectSpool();
                Recording recording = input.open(rejects)) {
            recording.notes().forEach(note -> spec.commandLine().getErr().println(TerminalText.printable(note)));
            try (Pipeline pipeline = start(settings, policy);
                    OnSignal stop = new OnSignal(pipeline::close)) {
                summary = ingest(recording, rejects, pipeline);
            }
        }
        if (json) {
            Json.print(spec.commandLine().getOut(), summary.document());
        } else {
            summary.print(spec.commandLine().getOut(), settings);
            WarningText.print(spec.commandLine().getErr(), summary.warnings());
        }
    }

    private static Pipeline start(KafkaSettings settings, Policy policy) {
        try (Progress progress = new Progress("Starting Kafka", -1)) {
            return Pipeline.start(settings, (siteId, siteName) -> policy, Twin.recentOnly());
        }
    }

    private static IngestSummary ingest(Recording recording, RejectSpool rejects, Pipeline pipeline) {
        NetworkView view = pipeline.view();
        try (Progress progress = new Progress("Counting", recording.size() + 1)) {
            pipeline.awaitReady();
            int decisionsBefore = view.decisions().size();
            FeedProducer feed = pipeline.feed(false);
            rejects.replay(feed::reject);
            long sent = 0;
            for (Uplink uplink : recording) {
                feed.send(uplink);
                progress.stepTo(++sent);
            }
            feed.finish();
            return IngestSummary.of(view, recording, rejects.first(), decisionsBefore);
        }
    }
}
