package org.loratwin.twin.site;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.control.CellFacts;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Controller;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.control.Situation;
import org.loratwin.twin.control.Standing;
import org.loratwin.twin.control.Traffic;
import org.loratwin.twin.control.Trigger;
import org.loratwin.twin.control.Window;
import org.loratwin.twin.device.Assignment;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.ledger.Frame;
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
    private final Roster roster;
    private final CellHistory history;
    private final Controller controller;
    private final Controller.Output wishes = new Wishes();
    private @Nullable Modulation modulation;
    private @Nullable Region region;
    private boolean live;
    private @Nullable Forecast forecast;
    private long unreviewedFrames;
    private long awaitedAnswer;
    private @Nullable Pin waitingPin;

    /**
     * A cell at rest, without its members.
     *
     * @param unreviewedFrames the frames since the twin last saw the cell
     * @param awaitedAnswer the sequence of the request whose answer has not come, though its decision may have; or 0
     * @param waitingPin an operator's wish that waits for the outstanding request's answer
     */
    public record State(
            int spreadingFactor,
            @Nullable Modulation modulation,
            @Nullable Region region,
            boolean live,
            CellClock clock,
            Census census,
            CellHistory.State history,
            Controller.State controller,
            @Nullable Forecast forecast,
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
                    Census.EMPTY,
                    CellHistory.State.EMPTY,
                    Controller.State.EMPTY,
                    null,
                    0,
                    0,
                    null);
        }
    }

    Cell(Site site, State state, SiteStore store) {
        this.site = site;
        id = new CellId(site.id(), state.spreadingFactor());
        roster = new Roster(id, state.clock(), state.census(), store);
        history = new CellHistory(state.history());
        controller = new Controller(state.controller());
        modulation = state.modulation();
        region = state.region();
        live = state.live();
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
                live,
                roster.clock(),
                roster.census(),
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
        return roster.census().framesPerMs();
    }

    boolean waiting() {
        return controller.waiting() || awaitedAnswer > 0;
    }

    void accept(DeviceReport report, boolean backlog) {
        if (report.frames().isEmpty()) {
            roster.moveAway(report.device().id());
            return;
        }
        modulation = report.modulation();
        region = report.region();
        live = report.live();
        Standing standing = controller.standing();
        if (live && standing != null && !standing.live()) {
            controller.withdraw(roster.clock().timeMs());
        }
        Member member = roster.enrol(report, backlog);
        boolean roundEnds = roster.roundEnds();
        if (roundEnds) {
            endRound();
        }
        count(member, report.frames(), roster.clock().timeMs());
        assign(member.id(), report.decisionId());
        if (roundEnds) {
            evaluate();
            if (live && reviewDue()) {
                review();
            }
        }
    }

    private void endRound() {
        int before = roster.census().redundancy();
        roster.endRound();
        int now = roster.census().redundancy();
        if (now != before) {
            history.restartRecent();
            boolean setByHand = now != controller.redundancy()
                    && !site.policy().acting().enabled()
                    && !controller.coolingDown(roster.clock().timeMs(), site.policy());
            if (setByHand) {
                controller.withdraw(roster.clock().timeMs());
            }
        }
    }

    private void count(Member member, List<Frame> reported, long heardUpToMs) {
        List<Frame> frames =
                roster.judge(member, reported, heardUpToMs, frame -> site.outageBefore(frame, member.periodMs()));
        if (frames.isEmpty()) {
            return;
        }
        Policy policy = site.policy();
        long halfFrames = Window.halfFrames(policy, roster.census().devices());
        Traffic traffic = Traffic.of(
                frames, member.redundancy(), policy.framing().layout().newPerFrame());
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
        if (roster.census().devices() > 0 && roster.census().periodMs() > 0) {
            controller.evaluate(facts(), site.policy(), wishes);
        }
    }

    /** Reviews come early, so that a new cell soon has estimates, and then ever more rarely. */
    private boolean reviewDue() {
        long devices = roster.census().devices();
        long reviewed = history.frames() - unreviewedFrames;
        return unreviewedFrames
                >= Math.max(FIRST_REVIEW_FRAMES * devices, Math.min(2 * reviewed, REVIEW_FRAMES * devices));
    }

    /** Asks the twin for fresh estimates, if there are frames that it has not seen. */
    void review() {
        if (unreviewedFrames > 0 && !waiting()) {
            controller.review(facts(), site.policy(), wishes);
        }
    }

    /** Counts the frames that still wait, since no more reports will come, and looks at the triggers once more. */
    void endRecording() {
        if (!live && (unreviewedFrames > 0 || roster.clock().reports() > 0)) {
            endRound();
            List.copyOf(roster.all()).forEach(member -> count(member, List.of(), Long.MAX_VALUE));
            evaluate();
        }
    }

    void hear(Decision decision) {
        if (controller.hear(decision)) {
            history.decided(decision);
            roster.present().forEach(member -> assign(member.id(), null));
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
            controller.pin(pin.redundancy(), facts(), site.policy(), wishes);
        }
    }

    private void assign(String deviceId, @Nullable String knownDecisionId) {
        Standing standing = controller.standing();
        boolean binding = standing != null
                && (standing.live() || (live && controller.pinned()))
                && site.policy().acting().enabled();
        if (standing != null && binding && !standing.decisionId().equals(knownDecisionId)) {
            site.output().assign(new Assignment(deviceId, id, standing.decisionId(), controller.redundancy()));
        }
    }

    private FramePlan plan() {
        double periodMs = roster.census().periodMs();
        return site.policy()
                .framing()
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

    private CellFacts facts() {
        Census census = roster.census();
        Double nakagamiM = forecast == null ? null : forecast.channel().nakagamiM();
        return new CellFacts(
                id,
                site.name(),
                roster.clock().timeMs(),
                census.devices(),
                census.redundancy(),
                modulation == null ? null : census.signalDbm(),
                history.channels(),
                nakagamiM == null ? RAYLEIGH : nakagamiM,
                plan(),
                live);
    }

    /** Returns what a prediction rests on. A recording is judged as a whole, with the devices that have left. */
    public CellSnapshot snapshot(boolean withFormerMembers) {
        return new CellSnapshot(
                plan(),
                modulation != null,
                roster.census().redundancy(),
                site.policy().target(),
                roster.snapshots(withFormerMembers));
    }

    public CellStatus status() {
        Policy policy = site.policy();
        CellHistory.State counted = history.state();
        Traffic recent = counted.recent().total();
        Rate mlr = recent.mlr();
        Standing standing = controller.standing();
        Census census = roster.census();
        long needed = policy.calm().framesNeeded(census.devices());
        return new CellStatus(
                id,
                site.name(),
                roster.clock().timeMs(),
                health(mlr, recent.frames().expected() >= needed),
                census,
                standing == null ? census.redundancy() : controller.redundancy(),
                controller.pinned(),
                standing == null ? null : standing.decisionId(),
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
                live);
    }

    private CellStatus.Health health(Rate mlr, boolean enoughFrames) {
        Policy policy = site.policy();
        Census census = roster.census();
        boolean breach = enoughFrames && mlr.low() > policy.threshold();
        boolean settable = live
                && controller.standing() != null
                && !policy.framing().layout().opaque();
        boolean settling = !enoughFrames || census.devicesAt(controller.redundancy()) < ROLLED_OUT * census.devices();
        if (settable
                && settling
                && (controller.coolingDown(roster.clock().timeMs(), policy)
                        || (policy.acting().enabled() && !breach))) {
            return CellStatus.Health.CHANGING;
        }
        if (!enoughFrames) {
            return CellStatus.Health.TOO_LITTLE_DATA;
        }
        return breach ? CellStatus.Health.IN_BREACH : CellStatus.Health.HEALTHY;
    }

    private final class Wishes implements Controller.Output {
        @Override
        public void ask(Situation situation) {
            site.output().ask(situation, snapshot(situation.trigger() == Trigger.REVIEW && !live));
            unreviewedFrames = 0;
            awaitedAnswer = situation.sequence();
        }

        /** The cell's own decisions hold at once; when they come back on the control topic they are repeats. */
        @Override
        public void decide(Decision decision) {
            site.output().decide(decision);
            hear(decision);
        }
    }
}
