package org.loratwin.app.response;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.javalin.http.NotFoundResponse;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.output.DecisionJson;
import org.loratwin.app.output.RateJson;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.site.CellStatus;
import org.loratwin.twin.site.DecisionFollowUp;

/** A decision as the commands print it, and what has come of it. */
public record DecisionRow(
        @JsonUnwrapped DecisionJson decision,
        @Nullable RateJson countedMlr,
        long countedMeasurements,
        @Nullable RollOutProgress rollOut) {

    public static DecisionRow find(String id, NetworkView view, long nowMs) {
        Decision decision = view.model().decisions().find(id);
        if (decision == null) {
            throw new NotFoundResponse("there is no decision '" + id + "'");
        }
        return of(decision, new NetworkSummary(view, nowMs));
    }

    public static DecisionRow of(Decision decision, NetworkSummary summary) {
        CellStatus cell = summary.cell(decision.cell());
        DecisionFollowUp since = cell == null
                ? null
                : cell.followUps().stream()
                        .filter(followUp -> followUp.decisionId().equals(decision.id()))
                        .findFirst()
                        .orElse(null);
        Rate counted = since == null ? null : since.countedMlr();
        return new DecisionRow(
                DecisionJson.of(decision),
                counted == null ? null : RateJson.of(counted),
                since == null ? 0 : since.counted().expected(),
                cell != null && RollOutProgress.followed(cell) && decision.id().equals(cell.decisionId())
                        ? RollOutProgress.of(cell, summary.deviceCounts(cell))
                        : null);
    }
}
