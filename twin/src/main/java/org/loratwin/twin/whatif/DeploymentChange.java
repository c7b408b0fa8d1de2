package org.loratwin.twin.whatif;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.allocation.Limits;
import org.loratwin.twin.evidence.ArrayStats;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;
import org.loratwin.twin.radio.Transmitter;

/**
 * A change to a cell, for the twin to try. Null leaves a thing as it is today.
 *
 * @param jitterSeconds every device's jitter, in place of today's
 * @param sensors the number of devices; more are copies of today's with phases of their own
 * @param periodSeconds the typical period; devices with another one keep their ratio to it
 * @param powerDbm the transmit power. Uplinks do not tell today's, which is taken to be {@link #USUAL_POWER_DBM}
 * @param downlinksPerHour more than today's, from all gateways together
 * @param withoutGateway the ID of a gateway that is taken away
 * @param withoutChannelHz the frequency of a channel that the devices no longer use
 */
public record DeploymentChange(
        @Nullable Double jitterSeconds,
        @Nullable Integer sensors,
        @Nullable Integer channels,
        @Nullable Double periodSeconds,
        @Nullable Integer spreadingFactor,
        @Nullable Double powerDbm,
        @Nullable Double downlinksPerHour,
        @Nullable String withoutGateway,
        @Nullable Long withoutChannelHz) {
    public static final DeploymentChange NONE =
            new DeploymentChange(null, null, null, null, null, null, null, null, null);
    public static final int USUAL_POWER_DBM = 14;

    private static final int MOST_SENSORS = 100_000;
    private static final int MOST_CHANNELS = 96;
    public static final double LONGEST_SECONDS = 30 * 86_400;
    public static final int MOST_DOWNLINKS_PER_HOUR = 100_000;
    private static final Pattern FREQUENCY = Pattern.compile("(?i)(\\d{1,10}(?:\\.\\d+)?) ?(?:[km]?hz)?");
    private static final int LEAST_POWER_DBM = -2;
    /** What an SX1272 draws from -2 to 20 dBm, as LoRaSim has it. */
    private static final double[] CURRENT_MA = {
        22, 22, 22, 23, 24, 24, 24, 25, 25, 25, 25, 26, 31, 32, 34, 35, 44, 82, 85, 90, 105, 115, 125
    };

    /** Refuses a value out of range with a {@link BadInputException} that names it. */
    public DeploymentChange {
        require("jitter", jitterSeconds, 0, LONGEST_SECONDS, " s");
        require("sensors", sensors, 1, MOST_SENSORS, "");
        require("channels", channels, 1, MOST_CHANNELS, "");
        require("period", periodSeconds, 1, LONGEST_SECONDS, " s");
        require("sf", spreadingFactor, 7, 12, "");
        require("power", powerDbm, LEAST_POWER_DBM, 30, " dBm");
        require("downlinks", downlinksPerHour, 0, MOST_DOWNLINKS_PER_HOUR, " an hour");
    }

    private static void require(String name, @Nullable Number value, double least, double greatest, String unit) {
        if (value != null && !(value.doubleValue() >= least && value.doubleValue() <= greatest)) {
            throw new BadInputException(String.format(
                    Locale.ROOT, "%s must be from %,.0f to %,.0f%s, not %s", name, least, greatest, unit, value));
        }
    }

    public DeploymentChange withJitter(double seconds) {
        return new DeploymentChange(
                seconds,
                sensors,
                channels,
                periodSeconds,
                spreadingFactor,
                powerDbm,
                downlinksPerHour,
                withoutGateway,
                withoutChannelHz);
    }

    public DeploymentChange withSensors(int count) {
        return new DeploymentChange(
                jitterSeconds,
                count,
                channels,
                periodSeconds,
                spreadingFactor,
                powerDbm,
                downlinksPerHour,
                withoutGateway,
                withoutChannelHz);
    }

    public DeploymentChange withChannels(int count) {
        return new DeploymentChange(
                jitterSeconds,
                sensors,
                count,
                periodSeconds,
                spreadingFactor,
                powerDbm,
                downlinksPerHour,
                withoutGateway,
                withoutChannelHz);
    }

    public DeploymentChange withPeriod(double seconds) {
        return new DeploymentChange(
                jitterSeconds,
                sensors,
                channels,
                seconds,
                spreadingFactor,
                powerDbm,
                downlinksPerHour,
                withoutGateway,
                withoutChannelHz);
    }

    public DeploymentChange withSpreadingFactor(int factor) {
        return new DeploymentChange(
                jitterSeconds,
                sensors,
                channels,
                periodSeconds,
                factor,
                powerDbm,
                downlinksPerHour,
                withoutGateway,
                withoutChannelHz);
    }

    public DeploymentChange withPower(double dbm) {
        return new DeploymentChange(
                jitterSeconds,
                sensors,
                channels,
                periodSeconds,
                spreadingFactor,
                dbm,
                downlinksPerHour,
                withoutGateway,
                withoutChannelHz);
    }

    public DeploymentChange withDownlinks(double perHour) {
        return new DeploymentChange(
                jitterSeconds,
                sensors,
                channels,
                periodSeconds,
                spreadingFactor,
                powerDbm,
                perHour,
                withoutGateway,
                withoutChannelHz);
    }

    public DeploymentChange withoutGateway(@Nullable String id) {
        return new DeploymentChange(
                jitterSeconds,
                sensors,
                channels,
                periodSeconds,
                spreadingFactor,
                powerDbm,
                downlinksPerHour,
                id,
                withoutChannelHz);
    }

    public DeploymentChange withoutChannel(long frequencyHz) {
        return new DeploymentChange(
                jitterSeconds,
                sensors,
                channels,
                periodSeconds,
                spreadingFactor,
                powerDbm,
                downlinksPerHour,
                withoutGateway,
                frequencyHz);
    }

    /** Reads the frequency that a user gave under that name, in MHz, kHz or Hz. */
    public static long frequencyHz(String name, String text) {
        Matcher number = FREQUENCY.matcher(text.strip());
        if (!number.matches()) {
            throw new BadInputException(name + " must be a frequency such as 868.1, not '" + text + "'");
        }
        double value = Double.parseDouble(number.group(1));
        return Math.round(value < 1e4 ? value * 1e6 : value < 1e7 ? value * 1e3 : value);
    }

    /** Returns a channel's frequency as "868.1 MHz". */
    public static String channelName(long frequencyHz) {
        return BigDecimal.valueOf(frequencyHz, 6).stripTrailingZeros().toPlainString() + " MHz";
    }

    /** Returns the change in words, such as "2 s of jitter, 200 sensors". */
    public String describe() {
        List<String> parts = new ArrayList<>();
        if (jitterSeconds != null) {
            parts.add(NumberText.significant(jitterSeconds) + " s of jitter");
        }
        if (sensors != null) {
            parts.add(NumberText.count(sensors, "sensor"));
        }
        if (channels != null) {
            parts.add(NumberText.count(channels, "channel"));
        }
        if (periodSeconds != null) {
            parts.add("a period of " + NumberText.significant(periodSeconds) + " s");
        }
        if (spreadingFactor != null) {
            parts.add("SF" + spreadingFactor);
        }
        if (powerDbm != null) {
            parts.add(NumberText.significant(powerDbm) + " dBm");
        }
        if (downlinksPerHour != null) {
            parts.add(NumberText.significant(downlinksPerHour) + " more downlinks an hour");
        }
        if (withoutGateway != null) {
            parts.add("no gateway " + withoutGateway);
        }
        if (withoutChannelHz != null) {
            parts.add("no channel " + channelName(withoutChannelHz));
        }
        return parts.isEmpty() ? "no change" : String.join(", ", parts);
    }

    /** Returns this change with another on top of it. */
    public DeploymentChange and(DeploymentChange other) {
        return new DeploymentChange(
                either(other.jitterSeconds, jitterSeconds),
                either(other.sensors, sensors),
                either(other.channels, channels),
                either(other.periodSeconds, periodSeconds),
                either(other.spreadingFactor, spreadingFactor),
                either(other.powerDbm, powerDbm),
                either(other.downlinksPerHour, downlinksPerHour),
                either(other.withoutGateway, withoutGateway),
                either(other.withoutChannelHz, withoutChannelHz));
    }

    /** Returns what of this change also goes for the cells that share the air. */
    public DeploymentChange shared() {
        return new DeploymentChange(
                jitterSeconds,
                null,
                channels,
                periodSeconds,
                spreadingFactor,
                powerDbm,
                downlinksPerHour,
                withoutGateway,
                withoutChannelHz);
    }

    private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
        return first != null ? first : second;
    }

    public double gainDb() {
        return powerDbm == null ? 0 : powerDbm - USUAL_POWER_DBM;
    }

    /** Returns a cell's frames and limits after this change. */
    public FramePlan applyTo(FramePlan plan) {
        Modulation before = plan.modulation();
        Modulation modulation = spreadingFactor == null
                ? before
                : before.lora()
                        ? new Modulation(spreadingFactor, before.bandwidthHz(), before.codingRate())
                        : Modulation.of(spreadingFactor);
        Transmitter radio = plan.transmitter();
        double draw = ArrayStats.between(CURRENT_MA, USUAL_POWER_DBM + gainDb() - LEAST_POWER_DBM)
                / CURRENT_MA[USUAL_POWER_DBM - LEAST_POWER_DBM];
        return new FramePlan(
                modulation,
                plan.format(),
                periodSeconds == null ? plan.periodSeconds() : periodSeconds,
                limits(plan.limits(), before, modulation),
                new Transmitter(radio.currentMa() * draw, radio.voltageV()));
    }

    /** The largest payload goes with the spreading factor, if today's is that of a region. */
    private static Limits limits(Limits limits, Modulation before, Modulation after) {
        int payloadBytes = Arrays.stream(Region.values())
                .filter(region -> region.has(before) && region.maxPayloadBytes(before) == limits.maxPayloadBytes())
                .findFirst()
                .map(region -> region.maxPayloadBytes(after))
                .orElse(limits.maxPayloadBytes());
        return new Limits(
                limits.memory(), limits.maxDelaySeconds(), limits.dutyCycle(), payloadBytes, limits.dwellMs());
    }
}
