package org.loratwin.app.planning;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.DwellTime;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.allocation.FrameFormat;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.allocation.Limit;
import org.loratwin.twin.allocation.Limits;
import org.loratwin.twin.model.PathLoss;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;
import org.loratwin.twin.radio.Transmitter;
import org.loratwin.twin.simulator.Placement;
import org.loratwin.twin.simulator.PlantDesign;
import picocli.CommandLine.Option;

/** The flags that describe a plant. Their defaults are the paper's plant. */
final class PlantOptions {
    static final int MOST_SENSORS = 1_000_000_000;

    private static final int LARGEST_FRAME_BYTES = 255;
    private static final int LORAWAN_MEMORY = 9;
    private static final double LONGEST_PERIOD_SECONDS = 30 * 86_400;
    private static final List<String> CODING_RATES = List.of("4/5", "4/6", "4/7", "4/8");
    private static final Limits PAPER_LIMITS = PlantDesign.PAPER.plan().limits();

    @Option(
            names = "--sensors",
            paramLabel = "N",
            split = ",",
            defaultValue = "100",
            description = "How many; with several SFs, one number for each, or one to share evenly (default: 100).")
    private int[] sensors = {};

    @Option(
            names = "--area",
            paramLabel = "LOW:HIGH",
            description = "Bounds of both coordinates in metres, with the gateway at the origin (default: 30:42).")
    private @Nullable String area;

    @Option(
            names = "--sf",
            paramLabel = "SF",
            split = ",",
            defaultValue = "10",
            description = "Spreading factor, 7 to 12; each of several is a cell of its own (default: 10).")
    private int[] spreadingFactors = {};

    @Option(names = "--bandwidth", paramLabel = "KHZ", description = "From 7.8 to 500 (default: 125).")
    private double bandwidthKhz = 125;

    @Option(names = "--coding-rate", paramLabel = "RATE", description = "4/5, 4/6, 4/7 or 4/8 (default: 4/5).")
    private String codingRate = "4/5";

    @Option(names = "--channels", paramLabel = "N", description = "Each frame takes one at random (default: 3).")
    private int channels = 3;

    @Option(names = "--period", paramLabel = "TIME", description = "Between a sensor's frames (default: 30s).")
    private Duration period = Duration.ofSeconds(30);

    @Option(names = "--measurement-bytes", paramLabel = "N", description = "Size of one measurement (default: 1).")
    private int measurementBytes = 1;

    @Option(
            names = "--overhead",
            paramLabel = "BYTES",
            description = "Added to every frame; LoRaWAN adds 13 (default: 0).")
    private @Nullable Integer overheadBytes;

    @Option(
            names = "--memory",
            paramLabel = "N",
            description = "Past measurements that a sensor can keep (default: 10).")
    private @Nullable Integer memory;

    @Option(
            names = "--max-delay",
            paramLabel = "TIME",
            description = "Age at which a measurement is of no use (default: 270s).")
    private @Nullable Duration maxDelay;

    @Option(
            names = "--duty-cycle",
            paramLabel = "SHARE",
            description = "Share of time that a sensor may send (default: 0.01).")
    private @Nullable Double dutyCycle;

    @Option(
            names = "--region",
            paramLabel = "REGION",
            description =
                    "Plan for LoRaWAN in ${COMPLETION-CANDIDATES}. The defaults become 13 bytes of overhead, the region's limits, a memory of 9, no delay limit and --sensitivity auto.")
    private @Nullable Region region;

    @Option(
            names = "--dwell-time",
            paramLabel = "LIMIT",
            arity = "0..1",
            parameterConsumer = DwellTime.class,
            description =
                    "The longest frame that the network allows: on (400ms), off, or a time (default: the region's).")
    private @Nullable Double dwellMs;

    @Option(
            names = "--fading-m",
            paramLabel = "M",
            description = "Nakagami m, from 0.5; 1 is Rayleigh fading (default: 1).")
    private double fadingM = 1;

    @Option(names = "--path-loss-exponent", paramLabel = "ALPHA", description = "From 1 to 8 (default: 4).")
    private double pathLossExponent = PathLoss.PAPER.exponent();

    @Option(names = "--power", paramLabel = "DBM", description = "Transmit power (default: 14).")
    private double powerDbm = PathLoss.PAPER.transmitPowerDbm();

    @Option(
            names = "--sensitivity",
            paramLabel = "DBM",
            description =
                    "The gateway's, or auto to follow SF and bandwidth (default: -132.75, the figure for SF10; auto with several SFs).")
    private @Nullable String sensitivity;

    @Option(
            names = "--capture-ratio",
            paramLabel = "RATIO",
            description = "Power ratio at which a frame survives an overlap (default: 4).")
    private double captureRatio = Receiver.PAPER.captureRatio();

    @Option(names = "--current", paramLabel = "MA", description = "Drawn while sending (default: 44).")
    private double currentMa = Transmitter.DEFAULT.currentMa();

    @Option(names = "--voltage", paramLabel = "V", description = "Of the sensor's supply (default: 3).")
    private double voltageV = Transmitter.DEFAULT.voltageV();

    /** The sensors on one spreading factor. */
    record Cell(PlantDesign design, int sensors) {
        int spreadingFactor() {
            return design.plan().modulation().spreadingFactor();
        }

        String title() {
            FramePlan plan = design.plan();
            return "SF%d: %s on %s, a frame every %s s"
                    .formatted(
                            spreadingFactor(),
                            NumberText.count(sensors, "sensor"),
                            NumberText.count(design.channels(), "channel"),
                            Flags.plain(plan.periodSeconds()));
        }
    }

    /** Returns the plant's cells with no jitter and exact clocks, or refuses the flags. */
    List<Cell> cells() {
        int count = spreadingFactors.length;
        if (count == 0 || Arrays.stream(spreadingFactors).distinct().count() < count) {
            throw Flags.refusal("--sf", "a list of different spreading factors", Arrays.toString(spreadingFactors));
        }
        if (sensors.length != 1 && sensors.length != count) {
            throw Flags.refusal("--sensors", "one number, or one for each --sf", Arrays.toString(sensors));
        }
        Placement placement = Placement.square(area().fromM(), area().toM(), pathLoss());
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    FramePlan plan = plan(modulation(spreadingFactors[i]));
                    return new Cell(
                            new PlantDesign(
                                    plan,
                                    Flags.between("--channels", channels, 1, 1000),
                                    0,
                                    placement,
                                    Flags.between("--fading-m", fadingM, 0.5, 10_000),
                                    receiver(plan.modulation()),
                                    0),
                            sensors(i));
                })
                .toList();
    }

    boolean hasArea() {
        return area != null;
    }

    LengthRange area() {
        return area == null ? LengthRange.PAPER_AREA : LengthRange.parse("--area", area, true);
    }

    PathLoss pathLoss() {
        return new PathLoss(
                Flags.between("--power", powerDbm, -30, 40),
                Flags.between("--path-loss-exponent", pathLossExponent, 1, 8));
    }

    Region region() {
        return region == null ? Region.EU868 : region;
    }

    /** Says so where the default sensitivity does not belong to the chosen waveform. */
    void noteSensitivity(PrintWriter out) {
        double typical = Receiver.typical(modulation(spreadingFactors[0])).sensitivityDbm();
        if (sensitivity == null && !followsWaveform() && typical != Receiver.PAPER.sensitivityDbm()) {
            out.printf(
                    Locale.ROOT,
                    "Note: the sensitivity is the default %s dBm; --sensitivity auto would give this waveform %.2f dBm.%n",
                    Receiver.PAPER.sensitivityDbm(),
                    typical);
        }
    }

    /** Returns the flag that sets a limit. */
    static String flagOf(Limit limit) {
        return switch (limit) {
            case DELAY -> "--max-delay";
            case MEMORY -> "--memory";
            case DUTY_CYCLE -> "--duty-cycle";
            case PAYLOAD_SIZE -> "--measurement-bytes";
            case DWELL_TIME -> "--region or --dwell-time";
        };
    }

    private int sensors(int cell) {
        int count = spreadingFactors.length;
        if (sensors.length == count) {
            return Flags.between("--sensors", sensors[cell], 1, MOST_SENSORS);
        }
        int all = Flags.between("--sensors", sensors[0], count, MOST_SENSORS);
        return all / count + (cell < all % count ? 1 : 0);
    }

    private Modulation modulation(int spreadingFactor) {
        if (!CODING_RATES.contains(codingRate)) {
            throw Flags.refusal("--coding-rate", "4/5, 4/6, 4/7 or 4/8", "'" + codingRate + "'");
        }
        return new Modulation(
                Flags.between("--sf", spreadingFactor, 7, 12),
                (int) Math.round(1000 * Flags.between("--bandwidth", bandwidthKhz, 7.8, 500)),
                CODING_RATES.indexOf(codingRate) + 1);
    }

    private FramePlan plan(Modulation modulation) {
        int overhead = overheadBytes != null
                ? Flags.between("--overhead", (int) overheadBytes, 0, LARGEST_FRAME_BYTES - 1)
                : region != null ? Region.LORAWAN_OVERHEAD_BYTES : 0;
        Limits limits = limits(modulation, LARGEST_FRAME_BYTES - overhead);
        FramePlan plan = new FramePlan(
                modulation,
                FrameFormat.plain(
                        overhead, Flags.between("--measurement-bytes", measurementBytes, 1, limits.maxPayloadBytes())),
                Flags.seconds("--period", period, 0.001, LONGEST_PERIOD_SECONDS),
                limits,
                new Transmitter(
                        Flags.between("--current", currentMa, 0.001, 10_000),
                        Flags.between("--voltage", voltageV, 0.1, 100)));
        String frame = "even at r = 0 an SF%d frame lasts %s ms"
                .formatted(modulation.spreadingFactor(), NumberText.significant(plan.airtimeMs(0)));
        if (plan.brokenLimit(0) == Limit.DWELL_TIME) {
            throw new BadInputException("%s, but %s allows a dwell time of %s ms; use a lower --sf"
                    .formatted(
                            frame,
                            dwellMs == null ? "--region " + region : "--dwell-time",
                            Flags.plain(limits.dwellMs())));
        }
        if (!plan.feasible(0)) {
            throw new BadInputException(
                    "%s, a duty cycle of %s where --duty-cycle allows %s; use a --period of at least %ss, or a lower --sf"
                            .formatted(
                                    frame,
                                    NumberText.percent(plan.dutyCycle(0)),
                                    NumberText.percent(limits.dutyCycle()),
                                    Flags.plain(Math.ceil(plan.airtimeMs(0) / limits.dutyCycle() / 100) / 10)));
        }
        return plan;
    }

    private Limits limits(Modulation modulation, int roomBytes) {
        Limits usual = region == null
                ? PAPER_LIMITS
                : new Limits(
                        LORAWAN_MEMORY,
                        Double.POSITIVE_INFINITY,
                        region.dutyCycle(),
                        region.maxPayloadBytes(modulation),
                        region.dwellMs(modulation, null));
        return new Limits(
                memory == null ? usual.memory() : Flags.between("--memory", (int) memory, 0, 1_000_000),
                maxDelay == null ? usual.maxDelaySeconds() : Flags.seconds(maxDelay),
                dutyCycle == null ? usual.dutyCycle() : Flags.between("--duty-cycle", dutyCycle, 1e-6, 1),
                Math.min(roomBytes, usual.maxPayloadBytes()),
                dwellMs == null ? usual.dwellMs() : Math.min(usual.dwellMs(), dwellMs));
    }

    private boolean followsWaveform() {
        return sensitivity == null
                ? region != null || spreadingFactors.length > 1
                : sensitivity.equalsIgnoreCase("auto");
    }

    private Receiver receiver(Modulation modulation) {
        double dbm = Receiver.PAPER.sensitivityDbm();
        if (followsWaveform()) {
            dbm = Receiver.typical(modulation).sensitivityDbm();
        } else if (sensitivity != null) {
            double[] given = Flags.numbers(sensitivity);
            if (given.length != 1 || given[0] < -300 || given[0] > 0) {
                throw Flags.refusal("--sensitivity", "auto, or dBm from -300 to 0", "'" + sensitivity + "'");
            }
            dbm = given[0];
        }
        return new Receiver(dbm, Flags.between("--capture-ratio", captureRatio, 1, 1e9));
    }
}
