package org.loratwin.twin.control;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.Allocation;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.predict.Prediction;

/** Chooses r from a prediction, with hysteresis: r rises above the target, and falls only well below it. */
public final class Decider {
    /** A shorter frame must lose at most this share of the target. */
    private static final double ROOM_TO_SPARE = 0.5;

    /** Where no r meets the target, another r must lose at most this share of what today's does. */
    private static final double WORTH_A_CHANGE = 0.9;

    private Decider() {}

    /** Returns the decision, or null if the present r stands. */
    public static @Nullable Decision decide(DecisionContext context, Prediction prediction) {
        if (context.trigger() == Trigger.REVIEW) {
            return null;
        }
        FramePlan plan = context.plan();
        int from = context.redundancy();
        IntToDoubleFunction mlr = believedMlr(context, prediction);
        boolean legal = from <= plan.rMax();
        if (legal && mlr.applyAsDouble(from) <= context.target()) {
            return stepDown(context, prediction, mlr);
        }
        if (context.trigger() == Trigger.STEP_DOWN && legal) {
            return null;
        }
        Allocation allocation = Allocation.choose(plan, mlr, context.target());
        int to = allocation.rTilde();
        if (!allocation.targetMet() && legal && mlr.applyAsDouble(to) > WORTH_A_CHANGE * mlr.applyAsDouble(from)) {
            to = from;
        }
        if (to == from && !context.targetMet()) {
            return null;
        }
        return DecisionWriter.predicted(context, prediction, allocation, to, mlr.applyAsDouble(to));
    }

    private static @Nullable Decision stepDown(
            DecisionContext context, Prediction prediction, IntToDoubleFunction mlr) {
        FramePlan plan = context.plan();
        IntToDoubleFunction safeMlr =
                r -> prediction.outcomes().get(r).mlrHigh() <= context.threshold() ? mlr.applyAsDouble(r) : 1;
        Allocation allocation = Allocation.choose(plan, safeMlr, ROOM_TO_SPARE * context.target());
        int to = allocation.rTilde();
        boolean shorter = plan.airtimeMs(to) < plan.airtimeMs(context.redundancy());
        return allocation.targetMet() && shorter
                ? DecisionWriter.predicted(context, prediction, allocation, to, mlr.applyAsDouble(to))
                : null;
    }

    /**
     * Returns the predicted MLR, but never less than the evidence proves: a link that has just turned bad is still a
     * small part of the twin's snapshot. Shorter frames collide less, so for them the evidence gives only the factor.
     */
    private static IntToDoubleFunction believedMlr(DecisionContext context, Prediction prediction) {
        List<Outcome> outcomes = prediction.outcomes();
        int now = Math.min(context.redundancy(), outcomes.size() - 1);
        double provenNow = context.counted(now).low();
        double predictedNow = outcomes.get(now).mlr();
        double[] mlr = new double[outcomes.size()];
        for (int r = 0; r < mlr.length; r++) {
            double predicted = outcomes.get(r).mlr();
            double proven = r >= now
                    ? context.counted(r).low()
                    : provenNow * (predicted < predictedNow ? predicted / predictedNow : 1);
            mlr[r] = Math.max(predicted, proven);
        }
        return r -> mlr[r];
    }
}
