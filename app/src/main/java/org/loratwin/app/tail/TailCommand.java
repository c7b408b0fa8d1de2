package org.loratwin.app.tail;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.loratwin.app.cli.OnSignal;
import org.loratwin.app.cluster.ClusterConnection;
import org.loratwin.app.cluster.KafkaOptions;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.cluster.TopicReader;
import org.loratwin.topology.message.BatchBarrier;
import org.loratwin.topology.message.Topic;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.control.Decision;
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
            description = "control, measurements, rejects, devices, cells or downlinks; or one of the internal topics.")
    private String name = "";

    @Option(
            names = {"-f", "--follow"},
            description = "Go on printing what arrives, until stopped.")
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
        try (ClusterConnection connection = ClusterConnection.toExisting(settings);
                OnSignal stop = new OnSignal(connection::close)) {
            TopicReader.read(
                    connection.cluster(), topic, new Printer(spec.commandLine().getOut(), follow));
        }
    }

    /** Partitions are read side by side, so stored decisions are held back and put in order. */
    private static final class Printer implements TopicReader.Listener {
        private final PrintWriter out;
        private final boolean follow;
        private final List<Decision> decisions = new ArrayList<>();

        Printer(PrintWriter out, boolean follow) {
            this.out = out;
            this.follow = follow;
        }

        @Override
        public void value(Object value) {
            if (value instanceof Decision decision) {
                decisions.add(decision);
            } else if (!(value instanceof BatchBarrier)) {
                print(value);
            }
        }

        private void print(Object value) {
            out.print(JsonLines.of(value) + "\n");
        }

        @Override
        public boolean pause(boolean atEnd) {
            if (atEnd) {
                decisions.stream().sorted(Decision.OLDEST_FIRST).forEach(this::print);
                decisions.clear();
            }
            // This flushes, and notices a reader such as head that has gone.
            return !out.checkError() && (follow || !atEnd);
        }
    }
}
