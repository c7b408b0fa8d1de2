package org.loratwin.app.web;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.javalin.http.NotFoundResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.DecisionJson;
import org.loratwin.app.kafka.View;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.site.CellStatus;
import org.loratwin.twin.site.FollowUp;

/** A decision as the commands print it, and what has come of it. */
record DecisionRow(
        @JsonUnwrapped DecisionJson decision,
        @Nullable Rate countedMlr,
        long countedMeasurements,
        @Nullable Uptake rollOut) {

    static List<Decision> newestFirst(View view, Predicate<CellId> cells) {
        List<Decision> decisions = new ArrayList<>(view.decisions());
        decisions.removeIf(decision -> !cells.test(decision.cell()));
        Collections.reverse(decisions);
        return decisions;
    }

    static DecisionRow find(String id, View view, long nowMs) {
        return view.decisions().stream()
                .filter(decision -> decision.id().equals(id))
                .findFirst()
                .map(decision -> of(decision, new Survey(view, nowMs)))
                .orElseThrow(() -> new NotFoundResponse("there is no decision '" + id + "'"));
    }

    static DecisionRow of(Decision decision, Survey survey) {
        CellStatus cell = survey.cell(decision.cell());
        FollowUp since = cell == null
                ? null
                : cell.followUps().stream()
                        .filter(followUp -> followUp.decisionId().equals(decision.id()))
                        .findFirst()
                        .orElse(null);
        return new DecisionRow(
                DecisionJson.of(decision),
                since == null ? null : since.countedMlr(),
                since == null ? 0 : since.counted().expected(),
                cell != null && decision.id().equals(cell.decisionId()) ? Uptake.of(cell, survey.muster(cell)) : null);
    }
}
