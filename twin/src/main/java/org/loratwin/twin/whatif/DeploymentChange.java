package org.loratwin.twin.whatif;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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
 */
public record DeploymentChange(
        @Nullable Double jitterSeconds,
        @Nullable Integer sensors,
        @Nullable Integer channels,
        @Nullable Double periodSeconds,
        @Nullable Integer spreadingFactor,
        @Nullable Double powerDbm) {
    public static final DeploymentChange NONE = new DeploymentChange(null, null, null, null, null, null);
    public static final int USUAL_POWER_DBM = 14;

    private static final int MOST_SENSORS = 100_000;
    private static final int MOST_CHANNELS = 96;
    public static final double LONGEST_SECONDS = 30 * 86_400;
    public static final int MOST_DOWNLINKS_PER_HOUR = 100_000;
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
    }

    private static void require(String name, @Nullable Number value, double least, double greatest, String unit) {
        if (value != null && !(value.doubleValue() >= least && value.doubleValue() <= greatest)) {
            throw new BadInputException(String.format(
                    Locale.ROOT, "%s must be from %,.0f to %,.0f%s, not %s", name, least, greatest, unit, value));
        }
    }

    public DeploymentChange withJitter(double seconds) {
        return new DeploymentChange(seconds, sensors, channels, periodSeconds, spreadingFactor, powerDbm);
    }

    public DeploymentChange withSensors(int count) {
        return new DeploymentChange(jitterSeconds, count, channels, periodSeconds, spreadingFactor, powerDbm);
    }

    public DeploymentChange withChannels(int count) {
        return new DeploymentChange(jitterSeconds, sensors, count, periodSeconds, spreadingFactor, powerDbm);
    }

    public DeploymentChange withPeriod(double seconds) {
        return new DeploymentChange(jitterSeconds, sensors, channels, seconds, spreadingFactor, powerDbm);
    }

    public DeploymentChange withSpreadingFactor(int factor) {
        return new DeploymentChange(jitterSeconds, sensors, channels, periodSeconds, factor, powerDbm);
    }

    public DeploymentChange withPower(double dbm) {
        return new DeploymentChange(jitterSeconds, sensors, channels, periodSeconds, spreadingFactor, dbm);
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
                either(other.powerDbm, powerDbm));
    }

    /** Returns what of this change also goes for the cells that share the air. */
    public DeploymentChange shared() {
        return new DeploymentChange(jitterSeconds, null, channels, periodSeconds, spreadingFactor, powerDbm);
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
