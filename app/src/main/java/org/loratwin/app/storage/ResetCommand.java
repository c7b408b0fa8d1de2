package org.loratwin.app.storage;

import org.loratwin.app.cli.TerminalText;
import org.loratwin.app.cluster.ClusterConnection;
import org.loratwin.app.cluster.DataFolder;
import org.loratwin.app.cluster.KafkaOptions;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.cluster.TopicSetup;
import org.loratwin.twin.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Forgets everything. */
@Command(name = "reset", description = "Delete all counts, measurements and decisions of a stopped loratwin.")
public final class ResetCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private KafkaOptions kafka;

    @Option(names = "--yes", description = "Really delete them.")
    private boolean confirmed;

    @Override
    public void run() {
        KafkaSettings settings = kafka.settings();
        if (settings.bootstrap() == null) {
            DataFolder.requireTopics(settings.data());
        }
        String what = settings.bootstrap() == null
                ? "all topics and state in " + settings.data()
                : "the topics " + settings.prefix() + ".* on " + settings.bootstrap();
        if (!confirmed) {
            throw new BadInputException("this would delete " + what + " for good; add --yes to do it");
        }
        if (settings.bootstrap() == null) {
            try (DataFolder folder = DataFolder.open(settings.data())) {
                folder.clear();
            }
        } else {
            // Local state belongs to its topics' IDs, so what instances keep is never used again.
            try (ClusterConnection connection = ClusterConnection.toExisting(settings)) {
                new TopicSetup(connection.cluster()).deleteAll();
            }
        }
        spec.commandLine().getOut().println(TerminalText.printable("Deleted " + what + "."));
    }
}
