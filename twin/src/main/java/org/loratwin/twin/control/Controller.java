package org.loratwin.twin.control;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.estimate.Mlr;

/**
 * One cell's controller state, and the triggers that make it ask the twin.
 *
 * <p>At most one request is outstanding. A decision starts the cool-down and empties the evidence. An answer that
 * changes nothing makes the same trigger wait for four times as many frames, so a hopeless cell costs little.
 */
public final class Controller {
    private static final int MAX_BACK_OFF = 3;
    private static final double POPULATION_CHANGE = 0.2;
    private static final int LEAST_POPULATION_CHANGE = 5;

    /** Below this many losses' worth of frames at the target, seeing none proves nothing. */
    private static final int STEP_DOWN_LOSSES = 5;

    private int redundancy;
    private @Nullable Standing standing;
    private boolean pinned;
    private long sequence;
    private @Nullable Trigger outstanding;
    private Window evidence;
    private long evidenceFromMs;
    private int settledDevices;
    private boolean refinementDue;
    private BackOff backOff;
    private Patience patience;

    /**
     * The wait after answers that changed nothing.
     *
     * @param answers how many such answers in a row the trigger has had
     * @param frames the evidence since the last of them
     */
    public record BackOff(Trigger trigger, int answers, long frames) {
        static final BackOff NONE = new BackOff(Trigger.REVIEW, 0, 0);
    }

    /**
     * A controller at rest.
     *
     * @param outstanding the trigger of the request that the twin has not answered yet
     * @param settledDevices the population for which r was last found good; 0 before the cell has settled
     * @param refinementDue whether the twin has yet to look at a changed population
     */
    public record State(
            int redundancy,
            @Nullable Standing standing,
            boolean pinned,
            long sequence,
            @Nullable Trigger outstanding,
            Window evidence,
            long evidenceFromMs,
            int settledDevices,
            boolean refinementDue,
            BackOff backOff,
            Patience patience) {
        public static final State EMPTY =
                new State(0, null, false, 0, null, Window.EMPTY, Long.MIN_VALUE, 0, false, BackOff.NONE, Patience.NONE);
    }

    /** Where a controller's wishes go. */
    public interface Output {
        void ask(Situation situation);

        void decide(Decision decision);
    }

    public Controller(State state) {
        redundancy = state.redundancy();
        standing = state.standing();
        pinned = state.pinned();
        sequence = state.sequence();
        outstanding = state.outstanding();
        evidence = state.evidence();
        evidenceFromMs = state.evidenceFromMs();
        settledDevices = state.settledDevices();
        refinementDue = state.refinementDue();
        backOff = state.backOff();
        patience = state.patience();
    }

    public State state() {
        return new State(
                redundancy,
                standing,
                pinned,
                sequence,
                outstanding,
                evidence,
                evidenceFromMs,
                settledDevices,
                refinementDue,
                backOff,
                patience);
    }

    public int redundancy() {
        return redundancy;
    }

    public @Nullable Standing standing() {
        return standing;
    }

    public boolean pinned() {
        return pinned;
    }

    public boolean waiting() {
        return outstanding != null;
    }

    /** Returns the time up to which frames were sent under an earlier r or population, and are no evidence. */
    public long evidenceFromMs() {
        return evidenceFromMs;
    }

    public boolean coolingDown(long clockMs, Policy policy) {
        return standing != null
                && clockMs < standing.timeMs() + policy.calm().coolDown().toMillis();
    }

    public void addEvidence(Traffic traffic, long halfFrames) {
        evidence = evidence.plus(traffic, halfFrames);
        patience = patience.plus(traffic.frames().expected());
        backOff = new BackOff(
                backOff.trigger(),
                backOff.answers(),
                backOff.frames() + traffic.frames().expected());
    }

    /** Drops the standing decision, because it came from a recording or somebody else has set the devices. */
    public void withdraw(long clockMs) {
        if (!pinned) {
            standing = null;
            restartEvidence(clockMs);
        }
    }

    /** Looks at the triggers. */
    public void evaluate(CellFacts facts, Policy policy, Output out) {
        if (standing == null) {
            redundancy = facts.redundancy();
        }
        if (waiting() || pinned) {
            return;
        }
        if (populationChanged(facts.devices())) {
            followPopulation(facts, policy, out);
            return;
        }
        GapCounts gaps = evidence.total().frames();
        long needed = policy.calm().framesNeeded(facts.devices());
        if (gaps.expected() < needed || coolingDown(facts.clockMs(), policy)) {
            return;
        }
        if (settledDevices == 0) {
            settledDevices = facts.devices();
        }
        if (!shorterFramePromises(gaps, facts.plan(), policy)) {
            patience = patience.restarted();
        }
        Trigger trigger = trigger(gaps, facts.plan(), policy, needed);
        if (trigger != null
                && (trigger != backOff.trigger() || backOff.frames() >= needed << (2 * backOff.answers()))) {
            refinementDue = false;
            ask(trigger, facts, policy, out);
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
                && patience.spent(needed)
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

    private void followPopulation(CellFacts facts, Policy policy, Output out) {
        Decision decision = TableLookup.decide(situation(Trigger.POPULATION, facts, policy), facts, settledDevices);
        restartEvidence(facts.clockMs());
        settledDevices = facts.devices();
        refinementDue = true;
        patience = Patience.NONE;
        if (decision != null) {
            out.decide(decision);
        }
    }

    /** Asks for fresh estimates. No request may be outstanding. */
    public void review(CellFacts facts, Policy policy, Output out) {
        ask(Trigger.REVIEW, facts, policy, out);
    }

    /** Fixes r, or releases it for null. No request may be outstanding, or its answer would undo the pin. */
    public void pin(@Nullable Integer wanted, CellFacts facts, Policy policy, Output out) {
        if (wanted != null && !(pinned && wanted == redundancy)) {
            out.decide(Decisions.byOperator(
                    situation(Trigger.PIN, facts, policy),
                    Math.min(wanted, facts.plan().rMax())));
        } else if (wanted == null && pinned) {
            out.decide(Decisions.byOperator(situation(Trigger.RELEASE, facts, policy), redundancy));
        }
    }

    private void ask(Trigger trigger, CellFacts facts, Policy policy, Output out) {
        Situation situation = situation(trigger, facts, policy);
        // Should this fail, nothing must be left waiting for an answer.
        out.ask(situation);
        sequence = situation.sequence();
        outstanding = trigger;
    }

    private Situation situation(Trigger trigger, CellFacts facts, Policy policy) {
        return new Situation(
                facts.cell(),
                facts.site(),
                sequence + 1,
                facts.clockMs(),
                trigger,
                redundancy,
                standing == null || standing.targetMet(),
                facts.plan(),
                policy.target(),
                policy.threshold(),
                evidence.total().frames(),
                facts.devices(),
                facts.live());
    }

    /** Takes a decision from the control topic, and returns false if it is a repeat or overtaken. */
    public boolean hear(Decision decision) {
        if (decision.sequence() < sequence || (decision.sequence() == sequence && !waiting())) {
            return false;
        }
        sequence = decision.sequence();
        outstanding = null;
        redundancy = decision.to();
        pinned = decision.trigger() == Trigger.PIN;
        // An operator's choice says nothing on whether any r could meet the target.
        standing = new Standing(
                decision.id(),
                sequence,
                decision.timeMs(),
                decision.targetMet() || decision.predictedMlr() == null,
                decision.live());
        settledDevices = decision.devices();
        if (decision.trigger() == Trigger.BREACH && decision.to() > decision.from()) {
            patience = patience.afterRaise();
        }
        restartEvidence(decision.timeMs());
        return true;
    }

    /** Takes the twin's answer that r stands. */
    public void stands(long requestSequence) {
        Trigger trigger = outstanding;
        if (trigger == null || requestSequence != sequence) {
            return;
        }
        outstanding = null;
        if (trigger != Trigger.REVIEW) {
            backOff = new BackOff(
                    trigger, trigger == backOff.trigger() ? Math.min(backOff.answers() + 1, MAX_BACK_OFF) : 1, 0);
        }
    }

    private void restartEvidence(long fromMs) {
        evidence = Window.EMPTY;
        evidenceFromMs = fromMs;
        patience = patience.restarted();
        backOff = BackOff.NONE;
    }
}
