package org.loratwin.app.output;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.twin.control.Decision;

/** A decision under the names that {@code --json} and {@code tail control} give it. */
public record DecisionJson(
        String id,
        String site,
        String siteId,
        int spreadingFactor,
        String time,
        String trigger,
        int from,
        int to,
        int rStar,
        int rMax,
        String bindingLimit,
        double target,
        boolean targetMet,
        double observedMlr,
        double observedMlrLow,
        double observedMlrHigh,
        long evidenceFrames,
        int devices,
        @Nullable Double predictedMlr,
        List<OutcomeJson> predictions,
        List<RemedyJson> remedies,
        String restsOn,
        long seed,
        boolean live,
        String reason) {

    public static DecisionJson of(Decision decision) {
        return new DecisionJson(
                decision.id(),
                decision.site(),
                decision.siteId(),
                decision.spreadingFactor(),
                Instant.ofEpochMilli(decision.timeMs()).toString(),
                TerminalText.label(decision.trigger()),
                decision.from(),
                decision.to(),
                decision.rStar(),
                decision.rMax(),
                TerminalText.label(decision.bindingLimit()),
                decision.target(),
                decision.targetMet(),
                decision.observedMlr().value(),
                decision.observedMlr().low(),
                decision.observedMlr().high(),
                decision.evidenceFrames(),
                decision.devices(),
                decision.predictedMlr(),
                OutcomeJson.of(decision.outcomes()),
                RemedyJson.of(decision.remedies()),
                decision.restsOn(),
                decision.seed(),
                decision.realTime(),
                decision.reason());
    }
}
