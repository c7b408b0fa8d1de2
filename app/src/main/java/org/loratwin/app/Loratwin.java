package org.loratwin.app;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.loratwin.app.cli.DurationConverter;
import org.loratwin.app.cli.Failures;
import org.loratwin.app.demo.DemoCommand;
import org.loratwin.app.export.ExportCommand;
import org.loratwin.app.ingest.IngestCommand;
import org.loratwin.app.paper.PaperCommand;
import org.loratwin.app.planning.AllocateCommand;
import org.loratwin.app.planning.SimulateCommand;
import org.loratwin.app.replay.ReplayCommand;
import org.loratwin.app.serve.ServeCommand;
import org.loratwin.app.storage.BackupCommand;
import org.loratwin.app.storage.ResetCommand;
import org.loratwin.app.tail.TailCommand;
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
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            ServeCommand.class,
            IngestCommand.class,
            ExportCommand.class,
            TailCommand.class,
            ReplayCommand.class,
            AllocateCommand.class,
            SimulateCommand.class,
            PaperCommand.class,
            BackupCommand.class,
            ResetCommand.class);

    private Loratwin() {}

    /** Returns the parser for these arguments. It knows only the command that they name, if any, as each takes time to set up. */
    public static CommandLine parser(String... args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        CommandLine parser = new CommandLine(new Loratwin());
        (named.isEmpty() ? COMMANDS : named).forEach(parser::addSubcommand);
        return parser;
    }

    public static void main(String[] args) {
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        int exitCode = run(out, err, args);
        out.flush();
        System.exit(exitCode);
    }

    /** Runs one command, and returns 0 if it is done, 1 if it failed, and 2 for bad usage or input. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        try {
            return execute(out, err, args);
        } catch (OutOfMemoryError e) {
            return Failures.outOfMemory(err);
        }
    }

    private static int execute(PrintWriter out, PrintWriter err, String... args) {
        return parser(args)
                .setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .registerConverter(Duration.class, new DurationConverter())
                .setParameterExceptionHandler(Failures::usage)
                .setExecutionExceptionHandler(Failures::execution)
                .execute(args);
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Loratwin.class.getPackage().getImplementationVersion();
            return new String[] {"loratwin " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
