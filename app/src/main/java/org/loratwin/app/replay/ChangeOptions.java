package org.loratwin.app.replay;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.RadioFields;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.whatif.DeploymentChange;
import picocli.CommandLine.Option;

/** The flags that change the replayed deployment. */
final class ChangeOptions {
    @Option(
            names = "--jitter",
            paramLabel = "TIME",
            description = "What if every frame were delayed at random by up to this, in place of today's jitter?")
    private @Nullable Duration jitter;

    @Option(
            names = "--sensors",
            paramLabel = "N",
            description = "What if there were this many sensors in all, like today's?")
    private @Nullable Integer sensors;

    @Option(names = "--channels", paramLabel = "N", description = "What if they hopped over this many channels?")
    private @Nullable Integer channels;

    @Option(names = "--period", paramLabel = "TIME", description = "What if they sent this often?")
    private @Nullable Duration period;

    @Option(names = "--sf", paramLabel = "SF", description = "What if all used this spreading factor, 7 to 12?")
    private @Nullable Integer spreadingFactor;

    @Option(
            names = "--power",
            paramLabel = "DBM",
            description = "What if they sent at this power? Today's is taken to be 14 dBm.")
    private @Nullable Double powerDbm;

    @Option(
            names = "--downlinks",
            paramLabel = "N",
            description = "What if the gateways sent this many more downlinks an hour?")
    private @Nullable Double downlinksPerHour;

    @Option(names = "--without-gateway", paramLabel = "ID", description = "What if this gateway were gone?")
    private @Nullable String gateway;

    @Option(
            names = "--without-channel",
            paramLabel = "MHZ",
            description = "What if no device used the channel at this frequency?")
    private @Nullable String channel;

    DeploymentChange change() {
        try {
            return new DeploymentChange(
                    seconds(jitter),
                    sensors,
                    channels,
                    seconds(period),
                    spreadingFactor,
                    powerDbm,
                    downlinksPerHour,
                    gateway == null ? null : RadioFields.gatewayId(gateway),
                    channel == null ? null : DeploymentChange.frequencyHz("without-channel", channel));
        } catch (BadInputException e) {
            // The message begins with the flag's name.
            throw new BadInputException("--" + e.getMessage());
        }
    }

    private static @Nullable Double seconds(@Nullable Duration time) {
        return time == null ? null : time.toMillis() / 1000.0;
    }
}
