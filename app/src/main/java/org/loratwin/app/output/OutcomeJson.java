package org.loratwin.app.output;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.predict.Outcome;

/** What the twin predicts at one r. */
public record OutcomeJson(
        int r,
        boolean feasible,
        double mlr,
        double mlrLow,
        double mlrHigh,
        double energyMj,
        @Nullable Double mlrCoded) {
    public static List<OutcomeJson> of(List<Outcome> outcomes) {
        return outcomes.stream()
                .map(at -> new OutcomeJson(
                        at.r(), at.feasible(), at.mlr(), at.mlrLow(), at.mlrHigh(), at.energyMj(), at.mlrCoded()))
                .toList();
    }
}
