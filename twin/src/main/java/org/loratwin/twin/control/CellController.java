package org.loratwin.twin.control;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.estimate.Mlr;
import org.loratwin.twin.predict.Prediction;

/**
 * One cell's controller state, and the triggers that make it ask the twin.
 *
 * <p>Only the answer to the latest request can lead to a decision, so a pin or a breach never waits for a review. A decision starts the cool-down and empties the evidence. An answer that
 * changes nothing makes the same trigger wait for four times as many frames, so a hopeless cell costs little.
 */
public final class CellController {
    /** The wait grows to 4^3 = 64 times the evidence of one decision, and no further. */
    private static final int MAX_BACK_OFF = 3;

    /** Chosen, not fitted. A smaller change is left to the breach and step-down triggers. */
    private static final double POPULATION_CHANGE = 0.2;

    /** Chosen so that a small cell does not decide for each device that comes or goes. */
    private static final int LEAST_POPULATION_CHANGE = 5;

    /** Sequences stay exact in JSON up to here, and never overflow. */
    private static final long LARGEST_SEQUENCE = 1L << 52;

    /** Below this many losses' worth of frames at the target, seeing none proves nothing. */
    private static final int STEP_DOWN_LOSSES = 5;

    private int redundancy;
    private @Nullable ActiveDecision activeDecision;
    private boolean pinned;
    private long sequence;
    private @Nullable Trigger outstanding;
    private TrafficWindow evidence;
    private long evidenceFromMs;
    private int settledDevices;
    private boolean refinementDue;
    private BackOff backOff;
    private StepDownBackoff stepDownBackoff;

    /**
     * The wait after answers that changed nothing.
     *
     * @param answers how many such answers in a row the trigger has had
     * @param frames the evidence since the last of them
     */
    public record BackOff(Trigger trigger, int answers, long frames) {
        static final BackOff NONE = new BackOff(Trigger.REVIEW, 0, 0);

        boolean allows(Trigger next, long framesNeeded) {
            return next != trigger || frames >= framesNeeded << (2 * answers);
        }
    }

    /**
     * The stored state of a controller.
     *
     * @param outstanding the trigger of the request that the twin has not answered yet
     * @param settledDevices the population for which r was last found good; 0 before the cell has settled
     * @param refinementDue whether the twin has yet to look at a changed population
     */
    public record State(
            int redundancy,
            @Nullable ActiveDecision activeDecision,
            boolean pinned,
            long sequence,
            @Nullable Trigger outstanding,
            TrafficWindow evidence,
            long evidenceFromMs,
            int settledDevices,
            boolean refinementDue,
            BackOff backOff,
            StepDownBackoff stepDownBackoff) {
        /** Returns a controller whose decisions are numbered from after that sequence. */
        public static State after(long sequence) {
            return new State(
                    0,
                    null,
                    false,
                    sequence,
                    null,
                    TrafficWindow.EMPTY,
                    Long.MIN_VALUE,
                    0,
                    false,
                    BackOff.NONE,
                    StepDownBackoff.NONE);
        }
    }

    /** Where a controller's requests and decisions go. */
    public interface Output {
        void ask(DecisionContext decisionContext);

        void decide(Decision decision);
    }

    public CellController(State state) {
        // Format version 1 could store a decision for a negative r, which no device can follow.
        boolean sound = state.redundancy() >= 0;
        redundancy = sound ? state.redundancy() : 0;
        activeDecision = sound ? state.activeDecision() : null;
        pinned = sound && state.pinned();
        sequence = state.sequence();
        outstanding = state.outstanding();
        evidence = state.evidence();
        evidenceFromMs = state.evidenceFromMs();
        settledDevices = state.settledDevices();
        refinementDue = state.refinementDue();
        backOff = state.backOff();
        stepDownBackoff = state.stepDownBackoff();
    }

    public State state() {
        return new State(
                redundancy,
                activeDecision,
                pinned,
                sequence,
                outstanding,
                evidence,
                evidenceFromMs,
                settledDevices,
                refinementDue,
                backOff,
                stepDownBackoff);
    }

    public int redundancy() {
        return redundancy;
    }

    public @Nullable ActiveDecision activeDecision() {
        return activeDecision;
    }

    public boolean pinned() {
        return pinned;
    }

    public long sequence() {
        return sequence;
    }

    public boolean waiting() {
        return outstanding != null;
    }

    /** Returns the time up to which frames were sent under an earlier r or population, and are no evidence. */
    public long evidenceFromMs() {
        return evidenceFromMs;
    }

    public boolean coolingDown(long clockMs, Policy policy) {
        return activeDecision != null
                && clockMs
                        < activeDecision.timeMs() + policy.throttle().coolDown().toMillis();
    }

    public void addEvidence(TrafficCounts traffic, long halfFrames) {
        evidence = evidence.plus(traffic, halfFrames);
        stepDownBackoff = stepDownBackoff.plus(traffic.frames().expected());
        backOff = new BackOff(
                backOff.trigger(),
                backOff.answers(),
                backOff.frames() + traffic.frames().expected());
    }

    /** Drops the active decision, because it came from a recording or somebody else has set the devices. */
    public void withdraw(long clockMs) {
        if (!pinned) {
            activeDecision = null;
            restartEvidence(clockMs);
        }
    }

    /** Looks at the triggers. */
    public void evaluate(CellObservation observation, Policy policy, Output out) {
        if (activeDecision == null) {
            redundancy = observation.redundancy();
        }
        if (outstanding != null && outstanding != Trigger.REVIEW) {
            return;
        }
        if (activeDecision != null && redundancy > observation.plan().rMax()) {
            lowerToLimit(observation, policy, out);
            return;
        }
        if (pinned) {
            return;
        }
        if (populationChanged(observation.devices())) {
            followPopulation(observation, policy, out);
            return;
        }
        GapCounts gaps = evidence.total().frames();
        long needed = policy.throttle().framesNeeded(observation.devices());
        if (gaps.expected() < needed || coolingDown(observation.clockMs(), policy)) {
            return;
        }
        if (settledDevices == 0) {
            settledDevices = observation.devices();
        }
        if (!shorterFramePromises(gaps, observation.plan(), policy)) {
            stepDownBackoff = stepDownBackoff.restarted();
        }
        Trigger trigger = trigger(gaps, observation.plan(), policy, needed);
        if (trigger != null && backOff.allows(trigger, needed)) {
            refinementDue = false;
            ask(trigger, observation, policy, out);
        }
    }

    /** An r that has become illegal waits for neither evidence nor the cool-down. */
    private void lowerToLimit(CellObservation observation, Policy policy, Output out) {
        if (pinned) {
            out.decide(DecisionWriter.byOperator(decisionContext(Trigger.PIN, observation, policy), redundancy));
        } else {
            ask(Trigger.STEP_DOWN, observation, policy, out);
        }
    }

    private @Nullable Trigger trigger(GapCounts gaps, FramePlan plan, Policy policy, long needed) {
        int newPerFrame = plan.format().newPerFrame();
        double due = (double) gaps.expected() * newPerFrame;
        // The plain share is cheap, and the interval's lower end lies below it.
        if (gaps.lost(redundancy, newPerFrame) / due > policy.threshold()
                && Mlr.counted(gaps, redundancy, newPerFrame).low() > policy.threshold()) {
            return Trigger.BREACH;
        }
        if (refinementDue) {
            return Trigger.POPULATION;
        }
        boolean promising = due * policy.target() >= STEP_DOWN_LOSSES
                && stepDownBackoff.elapsed(needed)
                && shorterFramePromises(gaps, plan, policy);
        return promising ? Trigger.STEP_DOWN : null;
    }

    private boolean shorterFramePromises(GapCounts gaps, FramePlan plan, Policy policy) {
        int newPerFrame = plan.format().newPerFrame();
        int shorter = redundancy;
        while (shorter >= 0 && plan.airtimeMs(shorter) == plan.airtimeMs(redundancy)) {
            shorter--;
        }
        // Shorter frames collide less than these did, so the twin is asked a little before the evidence alone agrees.
        return shorter >= 0 && gaps.lost(shorter, newPerFrame) <= policy.target() * gaps.expected() * newPerFrame;
    }

    private boolean populationChanged(int devices) {
        return settledDevices > 0
                && Math.abs(devices - settledDevices)
                        >= Math.max(LEAST_POPULATION_CHANGE, POPULATION_CHANGE * settledDevices);
    }

    private void followPopulation(CellObservation observation, Policy policy, Output out) {
        Decision decision = TableLookup.decide(
                decisionContext(Trigger.POPULATION, observation, policy), observation, settledDevices);
        restartEvidence(observation.clockMs());
        settledDevices = observation.devices();
        refinementDue = true;
        stepDownBackoff = StepDownBackoff.NONE;
        if (decision != null) {
            out.decide(decision);
        }
    }

    /** Asks for fresh estimates. No request may be outstanding. */
    public void review(CellObservation observation, Policy policy, Output out) {
        ask(Trigger.REVIEW, observation, policy, out);
    }

    /** Fixes r, or releases it for null. */
    public void pin(@Nullable Integer wanted, CellObservation observation, Policy policy, Output out) {
        if (wanted != null && wanted < 0) {
            throw new BadInputException("a cell cannot be pinned at r = " + wanted);
        }
        if (wanted != null && !(pinned && wanted == redundancy)) {
            out.decide(DecisionWriter.byOperator(decisionContext(Trigger.PIN, observation, policy), wanted));
        } else if (wanted == null && pinned) {
            out.decide(DecisionWriter.byOperator(decisionContext(Trigger.RELEASE, observation, policy), redundancy));
        }
    }

    private void ask(Trigger trigger, CellObservation observation, Policy policy, Output out) {
        DecisionContext decisionContext = decisionContext(trigger, observation, policy);
        // Should this fail, nothing must be left waiting for an answer.
        out.ask(decisionContext);
        sequence = decisionContext.sequence();
        outstanding = trigger;
    }

    private DecisionContext decisionContext(Trigger trigger, CellObservation observation, Policy policy) {
        return decisionContext(sequence + 1, trigger, observation, policy);
    }

    private DecisionContext decisionContext(long number, Trigger trigger, CellObservation observation, Policy policy) {
        return new DecisionContext(
                observation.cell(),
                observation.site(),
                number,
                observation.clockMs(),
                trigger,
                redundancy,
                activeDecision == null || activeDecision.targetMet(),
                observation.plan(),
                policy.target(),
                policy.threshold(),
                evidence.total().frames(),
                observation.devices(),
                observation.realTime(),
                policy.scope());
    }

    /** Makes a decision the active one, and returns false if it is a repeat or overtaken. */
    public boolean hear(Decision decision, int rMax) {
        if (decision.sequence() < sequence || (decision.sequence() == sequence && !waiting())) {
            return false;
        }
        if (decision.to() < 0 || decision.to() > rMax) {
            throw new BadInputException("r = " + decision.to() + " lies outside the cell's limits of 0 to " + rMax);
        }
        if (decision.sequence() > LARGEST_SEQUENCE) {
            throw new BadInputException("the decision's sequence is above " + LARGEST_SEQUENCE);
        }
        sequence = decision.sequence();
        outstanding = null;
        redundancy = decision.to();
        pinned = decision.trigger() == Trigger.PIN;
        // An operator's choice says nothing on whether any r could meet the target.
        activeDecision = new ActiveDecision(
                decision.id(),
                sequence,
                decision.timeMs(),
                decision.targetMet() || decision.predictedMlr() == null,
                decision.realTime());
        settledDevices = decision.devices();
        if (decision.trigger() == Trigger.BREACH && decision.to() > decision.from()) {
            stepDownBackoff = stepDownBackoff.afterRaise();
        }
        restartEvidence(decision.timeMs());
        return true;
    }

    /** Decides on the twin's prediction, if it answers the outstanding request; null means that the twin failed. */
    public void decide(
            long requestSequence,
            @Nullable Prediction prediction,
            CellObservation observation,
            Policy policy,
            Output out) {
        Trigger trigger = outstanding;
        if (trigger == null || requestSequence != sequence) {
            return;
        }
        // A limit that was lifted while the twin worked can allow an r which it has not predicted.
        Decision decision = prediction == null
                        || prediction.outcomes().size() <= observation.plan().rMax()
                ? null
                : Decider.decide(decisionContext(sequence, trigger, observation, policy), prediction);
        if (decision != null) {
            out.decide(decision);
            return;
        }
        outstanding = null;
        if (trigger != Trigger.REVIEW) {
            backOff = new BackOff(
                    trigger, trigger == backOff.trigger() ? Math.min(backOff.answers() + 1, MAX_BACK_OFF) : 1, 0);
        }
    }

    /** Stops waiting for the outstanding request, so that its trigger can ask again. */
    public void abandonRequest() {
        refinementDue |= outstanding == Trigger.POPULATION;
        outstanding = null;
    }

    private void restartEvidence(long fromMs) {
        evidence = TrafficWindow.EMPTY;
        evidenceFromMs = fromMs;
        stepDownBackoff = stepDownBackoff.restarted();
        backOff = BackOff.NONE;
    }
}
