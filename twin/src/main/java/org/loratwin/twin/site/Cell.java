package org.loratwin.twin.site;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.control.ActiveDecision;
import org.loratwin.twin.control.CellController;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.CellObservation;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.DecisionContext;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.control.TrafficCounts;
import org.loratwin.twin.control.TrafficWindow;
import org.loratwin.twin.control.Trigger;
import org.loratwin.twin.device.Assignment;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/** A site's devices on one spreading factor: it turns their reports into evidence for its controller. */
public final class Cell {
    /** Stands in where a source names no spreading factor. */
    private static final Modulation ASSUMED_MODULATION = Modulation.of(9);

    /** Stands in until some device has sent twice. */
    private static final double ASSUMED_PERIOD_SECONDS = 3600;

    private static final double RAYLEIGH = 1;
    private static final double ROLLED_OUT = 0.9;
    private static final int FIRST_REVIEW_FRAMES = 16;
    private static final int REVIEW_FRAMES = 256;

    private final CellId id;
    private final Site site;
    private final CellMembership membership;
    private final CellHistory history;
    private final CellController controller;
    private final CellController.Output controllerOutput = new ControllerOutput();
    private @Nullable Modulation modulation;
    private @Nullable Region region;
    private boolean realTime;
    private @Nullable CellPrediction forecast;
    private long unreviewedFrames;
    private long awaitedAnswer;
    private @Nullable Pin waitingPin;

    /**
     * The stored state of a cell, without its members.
     *
     * @param unreviewedFrames the frames since the twin last saw the cell
     * @param awaitedAnswer the sequence of the request whose answer has not come, though its decision may have; or 0
     * @param waitingPin an operator's request that waits for the outstanding request's answer
     */
    public record State(
            int spreadingFactor,
            @Nullable Modulation modulation,
            @Nullable Region region,
            boolean realTime,
            CellClock clock,
            CellPopulation population,
            CellHistory.State history,
            CellController.State controller,
            @Nullable CellPrediction forecast,
            long unreviewedFrames,
            long awaitedAnswer,
            @Nullable Pin waitingPin) {
        static State of(int spreadingFactor) {
            return new State(
                    spreadingFactor,
                    null,
                    null,
                    false,
                    CellClock.START,
                    CellPopulation.EMPTY,
                    CellHistory.State.EMPTY,
                    CellController.State.EMPTY,
                    null,
                    0,
                    0,
                    null);
        }
    }

    Cell(Site site, State state, SiteStore store) {
        this.site = site;
        id = new CellId(site.id(), state.spreadingFactor());
        membership = new CellMembership(id, state.clock(), state.population(), store);
        history = new CellHistory(state.history());
        controller = new CellController(state.controller());
        modulation = state.modulation();
        region = state.region();
        realTime = state.realTime();
        forecast = state.forecast();
        unreviewedFrames = state.unreviewedFrames();
        awaitedAnswer = state.awaitedAnswer();
        waitingPin = state.waitingPin();
    }

    State state() {
        return new State(
                id.spreadingFactor(),
                modulation,
                region,
                realTime,
                membership.clock(),
                membership.population(),
                history.state(),
                controller.state(),
                forecast,
                unreviewedFrames,
                awaitedAnswer,
                waitingPin);
    }

    public CellId id() {
        return id;
    }

    double framesPerMs() {
        return membership.population().framesPerMs();
    }

    boolean waiting() {
        return controller.waiting() || awaitedAnswer > 0;
    }

    void accept(DeviceReport report, boolean backlog) {
        if (report.frames().isEmpty()) {
            membership.moveAway(report.device().id());
            return;
        }
        modulation = report.modulation();
        region = report.region();
        realTime = report.realTime();
        ActiveDecision activeDecision = controller.activeDecision();
        if (realTime && activeDecision != null && !activeDecision.realTime()) {
            controller.withdraw(membership.clock().timeMs());
        }
        CellMember member = membership.register(report, backlog);
        boolean roundEnds = membership.roundEnds();
        if (roundEnds) {
            endRound();
        }
        count(member, report.frames(), membership.clock().timeMs());
        assign(member.id(), report.decisionId());
        if (roundEnds) {
            evaluate();
            if (realTime && reviewDue()) {
                review();
            }
        }
    }

    private void endRound() {
        int before = membership.population().redundancy();
        membership.endRound();
        int now = membership.population().redundancy();
        if (now != before) {
            history.restartRecent();
            boolean setByHand = now != controller.redundancy()
                    && !site.policy().downlinkPolicy().enabled()
                    && !controller.coolingDown(membership.clock().timeMs(), site.policy());
            if (setByHand) {
                controller.withdraw(membership.clock().timeMs());
            }
        }
    }

    private void count(CellMember member, List<Frame> reported, long heardUpToMs) {
        List<Frame> frames =
                membership.judge(member, reported, heardUpToMs, frame -> site.outageBefore(frame, member.periodMs()));
        if (frames.isEmpty()) {
            return;
        }
        Policy policy = site.policy();
        long halfFrames =
                TrafficWindow.halfFrames(policy, membership.population().devices());
        TrafficCounts traffic = TrafficCounts.of(
                frames, member.redundancy(), policy.frameSettings().layout().newPerFrame());
        history.add(frames, traffic, halfFrames);
        unreviewedFrames += traffic.frames().expected();
        if (frames.get(0).timeMs() > controller.evidenceFromMs()) {
            controller.addEvidence(traffic, halfFrames);
            if (frames.stream()
                    .allMatch(frame -> frame.redundancy() < 0 || frame.redundancy() == member.redundancy())) {
                history.followUp(member.redundancy(), traffic);
            }
        }
    }

    private void evaluate() {
        if (membership.population().devices() > 0 && membership.population().periodMs() > 0) {
            controller.evaluate(observation(), site.policy(), controllerOutput);
        }
    }

    /** Reviews come early, so that a new cell soon has estimates, and then ever more rarely. */
    private boolean reviewDue() {
        long devices = membership.population().devices();
        long reviewed = history.frames() - unreviewedFrames;
        return unreviewedFrames
                >= Math.max(FIRST_REVIEW_FRAMES * devices, Math.min(2 * reviewed, REVIEW_FRAMES * devices));
    }

    /** Asks the twin for fresh estimates, if there are frames that it has not seen. */
    void review() {
        if (unreviewedFrames > 0 && !waiting()) {
            controller.review(observation(), site.policy(), controllerOutput);
        }
    }

    /** Counts the frames that still wait, since no more reports will come, and looks at the triggers once more. */
    void endRecording() {
        if (!realTime && (unreviewedFrames > 0 || membership.clock().reports() > 0)) {
            endRound();
            List.copyOf(membership.all()).forEach(member -> count(member, List.of(), Long.MAX_VALUE));
            evaluate();
        }
    }

    void hear(Decision decision) {
        if (controller.hear(decision)) {
            history.decided(decision);
            membership.present().forEach(member -> assign(member.id(), null));
            resumePin();
        }
    }

    void hear(TwinAnswer answer) {
        forecast = answer.forecast();
        if (answer.sequence() >= awaitedAnswer) {
            awaitedAnswer = 0;
        }
        if (!answer.decided()) {
            controller.stands(answer.sequence());
        }
        resumePin();
    }

    void pin(Pin pin) {
        waitingPin = pin;
        resumePin();
    }

    private void resumePin() {
        Pin pin = waitingPin;
        if (pin != null && !waiting()) {
            waitingPin = null;
            controller.pin(pin.redundancy(), observation(), site.policy(), controllerOutput);
        }
    }

    private void assign(String deviceId, @Nullable String knownDecisionId) {
        ActiveDecision activeDecision = controller.activeDecision();
        boolean binding = activeDecision != null
                && (activeDecision.realTime() || (realTime && controller.pinned()))
                && site.policy().downlinkPolicy().enabled();
        if (activeDecision != null && binding && !activeDecision.decisionId().equals(knownDecisionId)) {
            site.output().assign(new Assignment(deviceId, id, activeDecision.decisionId(), controller.redundancy()));
        }
    }

    private FramePlan plan() {
        double periodMs = membership.population().periodMs();
        return site.policy()
                .frameSettings()
                .plan(
                        Objects.requireNonNullElse(modulation, ASSUMED_MODULATION),
                        region,
                        periodMs > 0 ? nominalSeconds(periodMs) : ASSUMED_PERIOD_SECONDS,
                        history.payloadBytes());
    }

    /** A measured period wavers, and a limit that an r just meets must not waver with it. */
    private static double nominalSeconds(double periodMs) {
        return BigDecimal.valueOf(periodMs / 1000).round(new MathContext(3)).doubleValue();
    }

    private CellObservation observation() {
        CellPopulation population = membership.population();
        Double nakagamiM = forecast == null ? null : forecast.channel().nakagamiM();
        return new CellObservation(
                id,
                site.name(),
                membership.clock().timeMs(),
                population.devices(),
                population.redundancy(),
                modulation == null ? null : population.signalDbm(),
                history.channels(),
                nakagamiM == null ? RAYLEIGH : nakagamiM,
                plan(),
                realTime);
    }

    /** Returns what a prediction rests on. A recording is judged as a whole, with the devices that have left. */
    public CellSnapshot snapshot(boolean withFormerMembers) {
        return new CellSnapshot(
                plan(),
                modulation != null,
                membership.population().redundancy(),
                site.policy().target(),
                membership.snapshots(withFormerMembers));
    }

    public CellStatus status() {
        Policy policy = site.policy();
        CellHistory.State counted = history.state();
        TrafficCounts recent = counted.recent().total();
        Rate mlr = recent.mlr();
        ActiveDecision activeDecision = controller.activeDecision();
        CellPopulation population = membership.population();
        long needed = policy.throttle().framesNeeded(population.devices());
        return new CellStatus(
                id,
                site.name(),
                membership.clock().timeMs(),
                health(mlr, recent.frames().expected() >= needed),
                population,
                activeDecision == null ? population.redundancy() : controller.redundancy(),
                controller.pinned(),
                activeDecision == null ? null : activeDecision.decisionId(),
                policy.target(),
                policy.threshold(),
                plan(),
                recent.frameLoss(),
                mlr,
                recent.frames().expected(),
                needed,
                counted.allTime().frameLoss(),
                counted.allTime().mlr(),
                counted.allTime().frames(),
                counted.outageFrames(),
                counted.timeline(),
                counted.followUps(),
                forecast,
                realTime);
    }

    private CellStatus.Health health(Rate mlr, boolean enoughFrames) {
        Policy policy = site.policy();
        CellPopulation population = membership.population();
        boolean breach = enoughFrames && mlr.low() > policy.threshold();
        boolean settable = realTime
                && controller.activeDecision() != null
                && !policy.frameSettings().layout().opaque();
        boolean settling =
                !enoughFrames || population.devicesAt(controller.redundancy()) < ROLLED_OUT * population.devices();
        if (settable
                && settling
                && (controller.coolingDown(membership.clock().timeMs(), policy)
                        || (policy.downlinkPolicy().enabled() && !breach))) {
            return CellStatus.Health.CHANGING;
        }
        if (!enoughFrames) {
            return CellStatus.Health.TOO_LITTLE_DATA;
        }
        return breach ? CellStatus.Health.IN_BREACH : CellStatus.Health.HEALTHY;
    }

    private final class ControllerOutput implements CellController.Output {
        @Override
        public void ask(DecisionContext decisionContext) {
            site.output().ask(decisionContext, snapshot(decisionContext.trigger() == Trigger.REVIEW && !realTime));
            unreviewedFrames = 0;
            awaitedAnswer = decisionContext.sequence();
        }

        /** The cell's own decisions hold at once; when they come back on the control topic they are repeats. */
        @Override
        public void decide(Decision decision) {
            site.output().decide(decision);
            hear(decision);
        }
    }
}
