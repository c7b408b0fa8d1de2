package org.loratwin.app;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.loratwin.app.cli.DurationConverter;
import org.loratwin.app.cli.Failures;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. */
@Command(
        name = "loratwin",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Loratwin.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        description =
                "Counts what a LoRa network loses, and decides how many past measurements each frame should repeat.")
public final class Loratwin {
    private static final List<String> COMMANDS = List.of(
            "demo.DemoCommand",
            "serve.ServeCommand",
            "ingest.IngestCommand",
            "tail.TailCommand",
            "replay.ReplayCommand",
            "planning.AllocateCommand",
            "planning.SimulateCommand",
            "paper.PaperCommand",
            "storage.BackupCommand",
            "storage.ResetCommand");

    private Loratwin() {}

    public static void main(String[] args) {
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        int exitCode = run(out, err, args);
        out.flush();
        System.exit(exitCode);
    }

    /** Runs one command, and returns 0 if it is done, 1 if it failed, and 2 for bad usage or input. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine commandLine = new CommandLine(new Loratwin());
        COMMANDS.stream().flatMap(Loratwin::load).forEach(commandLine::addSubcommand);
        return commandLine
                .setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .registerConverter(Duration.class, new DurationConverter())
                .setParameterExceptionHandler(Failures::usage)
                .setExecutionExceptionHandler(Failures::execution)
                .execute(args);
    }

    private static Stream<Class<?>> load(String command) {
        try {
            return Stream.of(Class.forName("org.loratwin.app." + command));
        } catch (ClassNotFoundException e) {
            return Stream.empty();
        }
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Loratwin.class.getPackage().getImplementationVersion();
            return new String[] {"loratwin " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
