package org.loratwin.app.replay;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.Json;
import org.loratwin.app.cli.Progress;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.app.cli.WarningText;
import org.loratwin.app.input.FirstRejects;
import org.loratwin.app.input.PolicyOptions;
import org.loratwin.app.input.RecordingOptions;
import org.loratwin.app.report.HtmlReport;
import org.loratwin.connectors.recording.Recording;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.control.RepairPolicy;
import org.loratwin.twin.kit.KitFormat;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.replay.Backtest;
import org.loratwin.twin.replay.RepairReplay;
import org.loratwin.twin.replay.Replay;
import org.loratwin.twin.warning.Warning;
import org.loratwin.twin.warning.WarningSet;
import org.loratwin.twin.whatif.DeploymentChange;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Counts recordings with the same frame tracker as the service, and asks the twin what every r would do. */
@Command(
        name = "replay",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Count what recordings lost, and predict what every r would lose and cost. Needs no broker.",
        footer = {
            "",
            "Examples:",
            "  loratwin replay examples/plant.ndjson.gz --report plant.html",
            "  loratwin replay examples/plant.ndjson.gz --sensors 200 --jitter 5s"
        })
public final class ReplayCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Option(
            names = "--csv",
            paramLabel = "FILE",
            description = "Write the table of devices as CSV; - prints it, and nothing else.")
    private @Nullable Path csv;

    @Option(
            names = "--measurements",
            paramLabel = "F.csv",
            description = "Write every measurement, with its fields' values, as CSV; - prints it, and nothing else.")
    private @Nullable Path measurementFile;

    @Option(
            names = "--report",
            paramLabel = "F.html",
            description = "Write one self-contained page with the advice and charts.")
    private @Nullable Path report;

    @Option(names = "--all", description = "Print every cause, gateway, device and cell, not one screen of the worst.")
    private boolean all;

    @Option(names = "--backtest", description = "Fit the twin to the first half, and compare it with the second.")
    private boolean backtest;

    @Mixin
    private ChangeOptions changes = new ChangeOptions();

    @Mixin
    private PolicyOptions policies = new PolicyOptions();

    @Mixin
    private RecordingOptions inputs = new RecordingOptions();

    @Option(
            names = "--log",
            paramLabel = "N",
            description = "Measurements in each device's log, for what repair would have brought back (default: 1024).")
    private int log = RepairPolicy.OFF.log();

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same result (default: 1).")
    private long seed = 1;

    @Override
    public void run() {
        Policy policy = policies.policy(inputs.region());
        DeploymentChange change = changes.change();
        checkOutputs();
        if (log < 1 || log > KitFormat.MAX_LOG) {
            throw new BadInputException("--log must be from 1 to " + KitFormat.MAX_LOG + ", but is " + log);
        }
        RepairReplay repair = new RepairReplay(policy, log);
        MisfitLog misfits = new MisfitLog(this::warn);
        FirstRejects rejects = new FirstRejects();
        try (Recording recording = inputs.open(rejects);
                MeasurementFile measurements = new MeasurementFile(
                        measurementFile, policy.frameSettings().layout(), misfits, repair)) {
            rejects.lines().forEach(this::warn);
            recording.notes().forEach(this::warn);
            Replay replay;
            Backtest tested;
            try (Progress progress = new Progress("Replaying", -1)) {
                replay = Replay.of(
                        Monitor.count(recording.iterator(), policy, measurements), recording.rejected(), change, seed);
                tested = (backtest || report != null)
                        ? Backtest.of(recording.iterator(), recording.size(), policy, seed)
                        : null;
            }
            if (report != null && tested != null) {
                List<String> names =
                        inputs.files().stream().map(ReplayCommand::name).toList();
                new OutputFile("--report", report)
                        .write(page -> HtmlReport.write(
                                replay,
                                policy.target(),
                                RepairSummary.of(repair.outcome(), log).line(),
                                tested,
                                names,
                                page));
                warn("wrote " + report);
            }
            List<Warning> warnings = WarningSet.of(
                    recording.warnings(),
                    replay.devices().stream().flatMap(device -> device.status().warnings().stream()));
            measurements.write(spec.commandLine().getOut());
            print(
                    replay,
                    backtest ? tested : null,
                    policy,
                    misfits.count(),
                    warnings,
                    RepairSummary.of(repair.outcome(), log));
            if (!json) {
                WarningText.print(spec.commandLine().getErr(), warnings);
            }
        }
    }

    private void checkOutputs() {
        if (json && csvOnly()) {
            throw new BadInputException("--json and --csv - both want standard output; give --csv a file");
        }
        if (MeasurementFile.printed(measurementFile) && (json || csvOnly())) {
            throw new BadInputException("--measurements - wants standard output for itself; give it a file");
        }
        MeasurementFile.check(
                measurementFile,
                Stream.concat(inputs.files().stream(), Stream.of(csv, report).filter(Objects::nonNull))
                        .toList());
        if (csv != null && !csvOnly()) {
            new OutputFile("--csv", csv).check(inputs.files());
        }
        if (report != null) {
            new OutputFile("--report", report)
                    .check(Stream.concat(inputs.files().stream(), Stream.ofNullable(csv))
                            .toList());
        }
    }

    /** A page that is sent on should not tell where its recordings lie. */
    private static String name(Path input) {
        return input.toString().equals("-")
                ? "standard input"
                : Objects.requireNonNullElse(input.toAbsolutePath().normalize().getFileName(), input)
                        .toString();
    }

    private boolean csvOnly() {
        return csv != null && csv.toString().equals("-");
    }

    private void print(
            Replay replay,
            @Nullable Backtest tested,
            Policy policy,
            long misfits,
            List<Warning> warnings,
            RepairSummary repair) {
        PrintWriter out = spec.commandLine().getOut();
        if (csvOnly()) {
            StringWriter table = new StringWriter();
            DeviceCsv.write(replay.devices(), table);
            out.print(table);
            out.flush();
            return;
        }
        if (csv != null) {
            new OutputFile("--csv", csv).write(file -> DeviceCsv.write(replay.devices(), file));
        }
        if (json) {
            Json.print(out, ReplayJson.of(replay, tested, policy.target(), misfits, warnings, repair));
        } else if (!MeasurementFile.printed(measurementFile)) {
            ReplayText text = new ReplayText(replay, policy.target(), tested, misfits, repair);
            (all ? text.everything() : text.screen()).forEach(out::println);
        }
    }

    private void warn(String text) {
        spec.commandLine().getErr().println("loratwin: " + TerminalText.printable(text));
    }
}
