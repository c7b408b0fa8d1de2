package org.loratwin.app.tail;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.loratwin.app.cluster.KafkaOptions;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.cluster.TopicReader;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.devicecontrol.DeviceDecision;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints a topic. */
@Command(
        name = "tail",
        description = "Print a topic from its start, one JSON object a line.",
        footer = {"", "Example:", "  loratwin tail control --data lt-data"})
public final class TailCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "TOPIC",
            completionCandidates = Labels.class,
            description =
                    "control, device-control, measurements, rejects, devices, cells or downlinks; or one of the internal topics.")
    private String name = "";

    @Option(
            names = {"-f", "--follow"},
            description = "Go on printing what arrives, also across restarts of the service, until stopped.")
    private boolean follow;

    @Option(names = "--json", hidden = true, description = "Changes nothing: the output is JSON lines anyway.")
    @SuppressWarnings("UnusedVariable")
    private boolean json;

    @Mixin
    private KafkaOptions kafka;

    static final class Labels implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(Topic.values()).map(Topic::label).iterator();
        }
    }

    @Override
    public void run() {
        KafkaSettings settings = kafka.settings();
        Topic topic = Arrays.stream(Topic.values())
                .filter(known -> name.equalsIgnoreCase(known.label()) || name.equals(known.fullName(settings.prefix())))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "there is no topic '" + name + "'; there are " + String.join(", ", new Labels())));
        TopicReader.read(settings, topic, new Printer(topic, spec.commandLine().getOut(), follow));
    }

    /** Partitions are read side by side, so stored decisions are held back and put in order. */
    private static final class Printer implements TopicReader.Listener {
        private final Topic topic;
        private final PrintWriter out;
        private final boolean follow;
        private final List<Decision> decisions = new ArrayList<>();
        private final List<DeviceDecision> deviceDecisions = new ArrayList<>();

        Printer(Topic topic, PrintWriter out, boolean follow) {
            this.topic = topic;
            this.out = out;
            this.follow = follow;
        }

        @Override
        public void record(ConsumerRecord<String, byte[]> record) {
            Decision decision = topic == Topic.CONTROL ? RecordType.DECISION.decodeOrNull(record) : null;
            DeviceDecision ofDevice =
                    topic == Topic.DEVICE_CONTROL ? RecordType.DEVICE_DECISION.decodeOrNull(record) : null;
            if (decision != null) {
                decisions.add(decision);
            } else if (ofDevice != null) {
                deviceDecisions.add(ofDevice);
            } else if (record.value() != null && !Codecs.BARRIER.announces(record.value())) {
                print(JsonLines.of(topic, record.value(), record.headers()));
            }
        }

        private void print(String line) {
            out.print(line + "\n");
        }

        @Override
        public boolean pause(boolean atEnd) {
            if (atEnd) {
                decisions.stream()
                        .sorted(Decision.OLDEST_FIRST)
                        .map(JsonLines::of)
                        .forEach(this::print);
                decisions.clear();
                deviceDecisions.stream()
                        .sorted(DeviceDecision.OLDEST_FIRST)
                        .map(JsonLines::of)
                        .forEach(this::print);
                deviceDecisions.clear();
            }
            // This flushes, and notices a reader such as head that has gone.
            return !out.checkError() && (follow || !atEnd);
        }
    }
}
