package org.loratwin.app.input;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.DwellTime;
import org.loratwin.app.config.Layouts;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.control.DecisionThrottle;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.control.Scope;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.radio.Region;
import org.loratwin.twin.radio.Transmitter;
import picocli.CommandLine.Option;

/** The flags that say what is wanted of recorded traffic, and what is known of its devices. */
public final class PolicyOptions {
    private static final int MAX_BYTES = 255;

    @Option(
            names = "--target",
            paramLabel = "P",
            description = "The highest acceptable measurement loss rate (default: ${DEFAULT-VALUE}).")
    private double target = Policy.DEFAULT_TARGET;

    @Option(
            names = "--threshold",
            paramLabel = "P",
            description = "The loss rate above which a cell is in breach (default: twice the target).")
    private @Nullable Double threshold;

    @Option(
            names = "--layout",
            paramLabel = "NAME|FILE",
            description =
                    "The payload layout: opaque (default), plain, sequenced, kit, adeunis-temp, adeunis-temp-2, adeunis-comfort, or a YAML file.")
    private String layout = PayloadLayout.OPAQUE.name();

    @Option(
            names = "--measurement-bytes",
            paramLabel = "N",
            description =
                    "The size of one measurement (needed for kit; default: 1 for plain and sequenced; for opaque, a size that 95%% of payloads fit).")
    private @Nullable Integer measurementBytes;

    @Option(
            names = "--new-per-frame",
            paramLabel = "N",
            description = "The new measurements in each frame of a preset layout (default: ${DEFAULT-VALUE}).")
    private int newPerFrame = 1;

    @Option(
            names = "--redundancy",
            paramLabel = "R",
            description = "The r that the devices use, where payloads do not show it (default: ${DEFAULT-VALUE}).")
    private int redundancy;

    @Option(
            names = "--overhead",
            paramLabel = "BYTES",
            description = "The bytes that the link layer adds to a frame (default: ${DEFAULT-VALUE}).")
    private int overheadBytes = FrameSettings.LORAWAN.overheadBytes();

    @Option(
            names = "--memory",
            paramLabel = "N",
            description = "The past measurements that a device can keep (default: ${DEFAULT-VALUE}).")
    private int memory = FrameSettings.LORAWAN.memory();

    @Option(
            names = "--max-delay",
            paramLabel = "TIME",
            description = "The age at which a measurement is of no more use (default: none).")
    private @Nullable Duration maxDelay;

    @Option(
            names = "--duty-cycle",
            paramLabel = "SHARE",
            description = "The share of time that a device may send (default: the region's).")
    private @Nullable Double dutyCycle;

    @Option(
            names = "--dwell-time",
            paramLabel = "LIMIT",
            arity = "0..1",
            parameterConsumer = DwellTime.class,
            description =
                    "The longest frame that the network allows, as it may in AS923 and AU915: on (400ms), off, or a time (default: the region's).")
    private @Nullable Double dwellMs;

    @Option(
            names = "--current",
            paramLabel = "MA",
            description = "The current that a device draws while it sends (default: ${DEFAULT-VALUE}).")
    private double currentMa = Transmitter.DEFAULT.currentMa();

    @Option(names = "--voltage", paramLabel = "V", description = "Its supply voltage (default: ${DEFAULT-VALUE}).")
    private double voltageV = Transmitter.DEFAULT.voltageV();

    /** Returns the policy for every site; a null region means the events' own. */
    public Policy policy(@Nullable Region region) {
        require(target > 0 && target < 1, "--target", "above 0 and below 1");
        require(
                threshold == null || (threshold >= target && threshold < 1),
                "--threshold",
                "at least the target and below 1");
        require(
                measurementBytes == null || (measurementBytes >= 1 && measurementBytes <= MAX_BYTES),
                "--measurement-bytes",
                "from 1 to 255");
        require(newPerFrame >= 1 && newPerFrame <= MAX_BYTES, "--new-per-frame", "from 1 to 255");
        require(redundancy >= 0 && redundancy <= MAX_BYTES, "--redundancy", "from 0 to 255");
        require(overheadBytes >= 0 && overheadBytes <= MAX_BYTES, "--overhead", "from 0 to 255");
        require(memory >= 0 && memory <= MAX_BYTES, "--memory", "from 0 to 255");
        require(dutyCycle == null || (dutyCycle > 0 && dutyCycle <= 1), "--duty-cycle", "above 0 and at most 1");
        require(currentMa > 0 && Double.isFinite(currentMa), "--current", "above 0");
        require(voltageV > 0 && Double.isFinite(voltageV), "--voltage", "above 0");
        require(
                measurementBytes != null || !layout.equalsIgnoreCase("kit"),
                "--measurement-bytes",
                "given for the layout kit");
        double maxDelaySeconds = maxDelay == null ? Double.POSITIVE_INFINITY : maxDelay.toMillis() / 1000.0;
        FrameSettings frameSettings = new FrameSettings(
                Layouts.named(layout, Objects.requireNonNullElse(measurementBytes, 1), newPerFrame),
                region,
                redundancy,
                measurementBytes,
                overheadBytes,
                memory,
                maxDelaySeconds,
                dutyCycle,
                new Transmitter(currentMa, voltageV),
                dwellMs);
        return new Policy(
                target,
                threshold != null ? threshold : Policy.defaultThreshold(target),
                frameSettings,
                DecisionThrottle.DEFAULT,
                DownlinkPolicy.OFF,
                Scope.DEVICE);
    }

    private static void require(boolean holds, String flag, String allowed) {
        if (!holds) {
            throw new BadInputException(flag + " must be " + allowed);
        }
    }
}
