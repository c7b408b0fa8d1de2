package org.loratwin.app.storage;

import java.nio.file.Path;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.app.cluster.DataFolder;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.twin.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Copies a data folder's topics, from which all else is rebuilt. */
@Command(
        name = "backup",
        description = "Copy the data folder of a stopped loratwin. To restore, use the copy as --data.")
public final class BackupCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "COPY", description = "A folder that is new or empty.")
    private Path copy = Path.of("");

    @Option(names = "--data", paramLabel = "DIR", description = "The data folder (default: ${DEFAULT-VALUE}).")
    private Path data = KafkaSettings.DEFAULT_DATA;

    @Override
    public void run() {
        DataFolder.requireTopics(data);
        String[] present = copy.toFile().list();
        if (present != null && present.length > 0) {
            throw new BadInputException(copy + " is not empty; name a new folder for the copy");
        }
        try (DataFolder source = DataFolder.open(data);
                DataFolder target = DataFolder.open(copy)) {
            source.copyTo(target);
        }
        spec.commandLine().getOut().println(TerminalText.printable("Copied " + data + " to " + copy + "."));
    }
}
