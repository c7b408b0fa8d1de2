package org.loratwin.app.planning;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.Json;
import org.loratwin.app.cli.Progress;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.allocation.FrameFormat;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.allocation.Limits;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.kit.KitFormat;
import org.loratwin.twin.simulator.Experiment;
import org.loratwin.twin.simulator.ExperimentResult;
import org.loratwin.twin.simulator.Placement;
import org.loratwin.twin.simulator.PlantDesign;
import org.loratwin.twin.simulator.PlantRecording;
import org.loratwin.twin.simulator.SimulatedLink;
import org.loratwin.twin.whatif.DeploymentChange;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The simulator, for a planned plant. */
@Command(
        name = "simulate",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Simulate a planned plant, and count the measurements that it loses.")
public final class SimulateCommand implements Runnable {
    private static final int DEFAULT_RUNS = 100;
    private static final long MEBIBYTE = 1 << 20;

    /** The rest of the heap is the collector's room to work. */
    private static final double USABLE_HEAP = 0.6;

    /** A recording ends about here, so that it lies in the past and is the same on every day. */
    private static final Instant RECORDING_END = Instant.parse("2025-01-01T00:00:00Z");

    private static final Duration LONGEST_RECORDING = Duration.ofDays(1825);

    @Spec
    private CommandSpec spec;

    @Option(names = "--redundancy", paramLabel = "R", description = "Past measurements in each frame (default: 0).")
    private int redundancy;

    @Option(
            names = "--scheme",
            paramLabel = "NAME",
            description = "repeat (default), or coded: the device kit's r combinations, after its header of 3 bytes.")
    private String schemeName = Scheme.REPEAT.label();

    @Option(
            names = "--jitter",
            paramLabel = "TIME",
            description = "Longest random delay before a frame, up to the period (default: 0).")
    private Duration jitter = Duration.ZERO;

    @Option(names = "--drift", paramLabel = "PPM", description = "Largest error of a sensor's clock (default: 0).")
    private double driftPpm;

    @Option(
            names = "--gateways",
            paramLabel = "N",
            description =
                    "One at the origin, and the others evenly around the area; a frame arrives if any hears it (default: 1).")
    private int gateways = 1;

    @Option(
            names = "--downlinks",
            paramLabel = "N",
            description =
                    "Downlinks an hour, shared evenly by the gateways, which hear nothing while they send (default: 0).")
    private double downlinksPerHour;

    @Option(names = "--duration", paramLabel = "TIME", description = "Of each run (default: 3h).")
    private Duration duration = Duration.ofHours(3);

    @Option(
            names = "--runs",
            paramLabel = "N",
            description = "Each has a new layout (default: 100, or 1 with --record).")
    private @Nullable Integer runs;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same result (default: 1).")
    private long seed = 1;

    @Option(names = "--threads", paramLabel = "N", description = "Runs at a time (default: one per core).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--record",
            paramLabel = "FILE",
            description =
                    "Write the frames that arrive in the first run as ChirpStack v4 events; gzipped if the name ends in .gz.")
    private @Nullable Path recordFile;

    @Mixin
    private PlantOptions plant;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {
        List<PlantOptions.Cell> cells = plant.cells();
        int runCount = runs != null
                ? Flags.between("--runs", (int) runs, 1, Integer.MAX_VALUE)
                : recordFile == null ? DEFAULT_RUNS : 1;
        List<Experiment> experiments =
                cells.stream().map(cell -> experiment(cell, runCount)).toList();
        int workers = Math.min(Flags.between("--threads", threads, 1, 1024), runsThatFit(experiments));
        long recorded = recordFile == null ? 0 : record(recordFile, experiments);
        List<ExperimentResult> estimates;
        try (Progress progress = new Progress("Simulating", (long) runCount * cells.size())) {
            AtomicLong done = new AtomicLong();
            TimeEstimate estimate = new TimeEstimate(
                    (long) runCount * cells.size(), spec.commandLine().getErr(), System::nanoTime);
            estimates = experiments.stream()
                    .map(experiment -> experiment.run(workers, () -> {
                        long count = done.incrementAndGet();
                        progress.stepTo(count);
                        estimate.done(count);
                    }))
                    .toList();
        }
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            ObjectNode document = new SimulationSummary(estimates)
                    .json()
                    .put("redundancy", redundancy)
                    .put("scheme", scheme().label())
                    .put("gateways", gateways)
                    .put("runs", runCount)
                    .put("seed", seed);
            ArrayNode perCell = document.put("recorded", recorded).putArray("cells");
            for (int i = 0; i < cells.size(); i++) {
                perCell.addObject()
                        .put("spreadingFactor", cells.get(i).spreadingFactor())
                        .put("sensors", cells.get(i).sensors())
                        .setAll(new SimulationSummary(List.of(estimates.get(i))).json());
            }
            Json.print(out, document);
        } else {
            print(out, cells, estimates, runCount);
            if (recordFile != null) {
                out.println(
                        "Recorded " + NumberText.count(recorded, "uplink") + (runCount > 1 ? " of the first run" : "")
                                + " in " + TerminalText.printable(recordFile.toString()) + ".");
            }
        }
    }

    private Scheme scheme() {
        return Arrays.stream(Scheme.values())
                .filter(scheme -> scheme.label().equalsIgnoreCase(schemeName))
                .findFirst()
                .orElseThrow(() -> Flags.refusal("--scheme", "repeat or coded", "'" + schemeName + "'"));
    }

    /** Returns the frames of a device with the kit, which has limits of its own. */
    private static FramePlan withKitHeader(FramePlan plan) {
        FrameFormat format = plan.format();
        Limits limits = plan.limits();
        FramePlan longer = new FramePlan(
                plan.modulation(),
                new FrameFormat(format.overheadBytes(), KitFormat.HEADER_BYTES, format.measurementBytes(), 1),
                plan.periodSeconds(),
                new Limits(
                        Math.min(limits.memory(), KitFormat.MAX_REDUNDANCY),
                        limits.maxDelaySeconds(),
                        limits.dutyCycle(),
                        limits.maxPayloadBytes(),
                        limits.dwellMs()),
                plan.transmitter());
        if (!longer.feasible(0)) {
            throw new BadInputException("--scheme coded adds a header of 3 bytes, which is beyond %s (%s)"
                    .formatted(longer.bindingLimit().phrase(), PlantOptions.flagOf(longer.bindingLimit())));
        }
        return longer;
    }

    private Experiment experiment(PlantOptions.Cell cell, int runCount) {
        boolean coded = scheme() == Scheme.CODED;
        FramePlan plan =
                coded ? withKitHeader(cell.design().plan()) : cell.design().plan();
        if (redundancy < 0 || redundancy > plan.rMax()) {
            throw new BadInputException("--redundancy must be from 0 to %d at SF%d, not %d: r is bound by %s (%s)"
                    .formatted(
                            plan.rMax(),
                            cell.spreadingFactor(),
                            redundancy,
                            plan.bindingLimit().phrase(),
                            PlantOptions.flagOf(plan.bindingLimit())));
        }
        PlantDesign design = cell.design()
                .withPlan(plan)
                .withJitter(Flags.seconds("--jitter", jitter, 0, plan.periodSeconds()))
                .withDrift(Flags.between("--drift", driftPpm, 0, 10_000))
                .withPlacement(Placement.square(
                        plant.area().fromM(),
                        plant.area().toM(),
                        plant.pathLoss(),
                        Flags.between("--gateways", gateways, 1, SimulatedLink.MAX_GATEWAYS)))
                .withDownlinks(
                        Flags.between("--downlinks", downlinksPerHour, 0, DeploymentChange.MOST_DOWNLINKS_PER_HOUR));
        double shortest = ((coded ? KitFormat.WINDOW : redundancy) + 1) * plan.periodSeconds() * (1 + 1e-6 * driftPpm);
        if (Flags.seconds(duration) < shortest) {
            throw Flags.refusal(
                    "--duration",
                    "at least " + Flags.plain(shortest) + "s, to hold a measurement's "
                            + (coded ? "window" : "r + 1 frames"),
                    Flags.plain(Flags.seconds(duration)) + "s");
        }
        // Cells must not share a layout.
        long cellSeed = seed + ((long) (cell.spreadingFactor() - 10) << 48);
        return new Experiment(
                design, cell.sensors(), redundancy, Flags.seconds(duration), runCount, cellSeed, scheme());
    }

    private int runsThatFit(List<Experiment> experiments) {
        long needed = experiments.stream().mapToLong(Experiment::bytesPerRun).sum() * (recordFile == null ? 1 : 2);
        long usable = (long) (USABLE_HEAP * Runtime.getRuntime().maxMemory());
        if (needed > usable) {
            long sensors = experiments.stream().mapToLong(Experiment::sensors).sum();
            throw new BadInputException(
                    "--sensors %d needs about %d MiB of memory, but the limit is %d MiB; use at most %d, or raise the heap with LORATWIN_OPTS=-Xmx..."
                            .formatted(sensors, needed / MEBIBYTE, usable / MEBIBYTE, (long)
                                    ((double) sensors * usable / needed)));
        }
        return (int) Math.min(Integer.MAX_VALUE, usable / needed);
    }

    private long record(Path file, List<Experiment> experiments) {
        if (duration.compareTo(LONGEST_RECORDING) > 0) {
            throw Flags.refusal(
                    "--duration",
                    "at most " + LONGEST_RECORDING.toDays() + "d with --record",
                    Flags.plain(Flags.seconds(duration) / 86_400) + "d");
        }
        try (EventFile events = new EventFile(file)) {
            PlantRecording.play(
                    experiments, plant.region(), RECORDING_END.minus(duration).toEpochMilli(), events);
            return events.events();
        }
    }

    private void print(PrintWriter out, List<PlantOptions.Cell> cells, List<ExperimentResult> estimates, int runCount) {
        out.println("r = %d%s, %s%s, %s of %s h, seed %d"
                .formatted(
                        redundancy,
                        scheme() == Scheme.CODED ? " coded" : "",
                        gateways == 1 ? "" : gateways + " gateways, ",
                        jitter.isZero() ? "no jitter" : Flags.plain(Flags.seconds(jitter)) + " s of jitter",
                        NumberText.count(runCount, "run"),
                        NumberText.significant(Flags.seconds(duration) / 3600),
                        seed));
        for (int i = 0; i < cells.size(); i++) {
            out.println(cells.get(i).title());
            new SimulationSummary(List.of(estimates.get(i))).print(out);
        }
        if (cells.size() > 1) {
            out.println("The whole plant");
            new SimulationSummary(estimates).print(out);
        }
        plant.noteSensitivity(out);
    }
}
