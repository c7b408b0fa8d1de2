package org.loratwin.twin.control;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.model.CellModel;
import org.loratwin.twin.model.LookupTable;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.predict.Prediction;

/**
 * The paper's answer to a changed population: r̃ from its table, at once.
 *
 * <p>The table assumes independent losses and knows of no other network, so it is optimistic. It therefore raises r
 * only for a cell that grew, and lowers it only for one that shrank and whose old r the table itself had called for.
 */
final class TableLookup {
    private TableLookup() {}

    /** Returns the decision, or null if the present r stands until the twin has looked. */
    static @Nullable Decision decide(DecisionContext decisionContext, CellObservation observation, int devicesBefore) {
        FramePlan plan = decisionContext.plan();
        double signalDbm = Objects.requireNonNullElse(observation.signalDbm(), Double.NaN);
        LookupTable table =
                LookupTable.of(plan, observation.channels(), observation.nakagamiM(), decisionContext.target());
        Allocation allocation = table.lookup(signalDbm, decisionContext.devices());
        int from = decisionContext.redundancy();
        int to = allocation.rTilde();
        boolean follows = decisionContext.devices() > devicesBefore
                ? to > from
                : plan.airtimeMs(to) < plan.airtimeMs(from)
                        && allocation.targetMet()
                        && table.lookup(signalDbm, devicesBefore).rTilde() >= from;
        if (!follows) {
            return null;
        }
        CellModel model = table.model(signalDbm, decisionContext.devices());
        List<Outcome> outcomes = IntStream.rangeClosed(0, Outcome.lastPredicted(plan))
                .mapToObj(r -> {
                    double mlr = model.failureProbability(r);
                    // Bursts can make it as bad as the frame loss itself.
                    return Outcome.of(plan, r, new Rate(mlr, mlr, Math.max(mlr, model.frameLoss(r))));
                })
                .toList();
        String restsOn = "The paper's table for " + NumberText.count(decisionContext.devices(), "device")
                + ", which assumes independent losses; the twin will refine it.";
        return DecisionWriter.predicted(
                decisionContext,
                Prediction.of(outcomes, restsOn),
                allocation,
                to,
                outcomes.get(to).mlr());
    }
}
