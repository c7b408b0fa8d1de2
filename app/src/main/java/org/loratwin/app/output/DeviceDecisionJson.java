package org.loratwin.app.output;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.twin.devicecontrol.DeviceDecision;

/** A device's decision under the names that {@code --json}, {@code tail device-control} and the API give it. */
public record DeviceDecisionJson(
        String id,
        String device,
        String name,
        String site,
        String siteId,
        int spreadingFactor,
        String time,
        String trigger,
        int from,
        int to,
        String scheme,
        int rMax,
        double target,
        @Nullable Double predictedMlr,
        boolean live,
        String reason) {

    public static DeviceDecisionJson of(DeviceDecision decision) {
        return new DeviceDecisionJson(
                decision.id(),
                decision.device().id(),
                decision.device().name(),
                decision.device().siteName(),
                decision.device().siteId(),
                decision.spreadingFactor(),
                Instant.ofEpochMilli(decision.timeMs()).toString(),
                TerminalText.label(decision.trigger()),
                decision.from(),
                decision.to(),
                decision.scheme().label(),
                decision.maxRedundancy(),
                decision.target(),
                decision.predictedMlr(),
                decision.realTime(),
                decision.reason());
    }
}
