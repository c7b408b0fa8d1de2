package org.loratwin.twin.site;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.control.ActiveDecision;
import org.loratwin.twin.control.CellController;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.CellObservation;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.DecisionContext;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.control.Trigger;
import org.loratwin.twin.device.DeviceReport;
import org.loratwin.twin.devicecontrol.DevicePin;
import org.loratwin.twin.devicecontrol.JointVerdict;
import org.loratwin.twin.measurement.PayloadShape;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.DeviceSnapshot;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/** A site's devices on one spreading factor: it turns their reports into evidence for its controller. */
public final class Cell {
    /** The time after which a request counts as lost. A prediction takes seconds, but may queue behind others. */
    public static final Duration REQUEST_TIMEOUT = Duration.ofMinutes(10);

    private static final double RAYLEIGH = 1;

    /** One report of each device. */
    private static final int FIRST_REVIEW_FRAMES = 16;

    /** Half of the frames that a snapshot holds of a device, so that the twin sees each frame. */
    private static final int REVIEW_FRAMES = DeviceSnapshot.MAX_FRAMES / 2;

    /** Twice the longest time for which a sending device holds its report back. */
    private static final long LEAST_SILENCE_MS = 2 * 3_600_000;

    private final CellId id;
    private final Site site;
    private final CellMembership membership;
    private final CellHistory history;
    private final CellController controller;
    private final CellCounter counter;
    private final CellAssignments assignments;
    private final CellController.Output controllerOutput = new ControllerOutput();
    private @Nullable Modulation modulation;
    private @Nullable Region region;
    private @Nullable PayloadShape shape;
    private boolean realTime;
    private @Nullable CellPrediction forecast;
    private int devicesAtOwnLimit;
    private CellTimers timers;
    private @Nullable Pin waitingPin;

    /**
     * The stored state of a cell, without its members.
     *
     * @param unreviewedFrames the frames since the twin last saw the cell
     * @param waitingPin a pin that format version 1 had put off until the twin's answer
     * @param departures the members that have left since the population was counted
     * @param devicesAtOwnLimit the members whose own limits keep them below the decided r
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
            @Nullable Pin waitingPin,
            int departures,
            int devicesAtOwnLimit,
            CellTimers timers,
            @Nullable PayloadShape shape) {
        static State of(int spreadingFactor, long lastSequence) {
            return new State(
                    spreadingFactor,
                    null,
                    null,
                    false,
                    CellClock.START,
                    CellPopulation.EMPTY,
                    CellHistory.State.EMPTY,
                    CellController.State.after(lastSequence),
                    null,
                    0,
                    null,
                    0,
                    0,
                    CellTimers.ZERO,
                    null);
        }
    }

    Cell(Site site, State state, SiteStore store) {
        this.site = site;
        id = new CellId(site.id(), state.spreadingFactor());
        membership = new CellMembership(id, state.clock(), state.population(), state.departures(), store);
        history = new CellHistory(state.history());
        controller = new CellController(state.controller());
        assignments = new CellAssignments(id, site, controller, member -> plans().own(member), this::jointVerdict);
        modulation = state.modulation();
        region = state.region();
        shape = state.shape();
        realTime = state.realTime();
        forecast = state.forecast();
        counter = new CellCounter(site, membership, history, controller, state.unreviewedFrames());
        devicesAtOwnLimit = state.devicesAtOwnLimit();
        timers = state.timers();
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
                counter.unreviewedFrames(),
                waitingPin,
                membership.departures(),
                devicesAtOwnLimit,
                timers,
                shape);
    }

    public CellId id() {
        return id;
    }

    double framesPerMs() {
        return membership.population().framesPerMs();
    }

    boolean waiting() {
        return controller.waiting();
    }

    long sequence() {
        return controller.sequence();
    }

    /** Returns its clock as it stood when no backlog could have moved it ahead. */
    long settledClockMs() {
        return membership.clock().expiryMs();
    }

    /** Deletes a member, and returns whether nothing is left that the cell must remember. */
    boolean remove(String deviceId) {
        return membership.remove(deviceId) && membership.all().isEmpty() && !controller.pinned();
    }

    /** Lets time pass, and returns whether that changed the cell's state. */
    boolean tick(long elapsedMs) {
        if (!waiting() && (!realTime || timers.sinceReportMs() > silenceMs())) {
            return false;
        }
        timers = timers.plus(elapsedMs);
        if (timers.sinceRequestMs() > REQUEST_TIMEOUT.toMillis()) {
            controller.abandonRequest();
            resumePin();
        }
        return true;
    }

    private double silenceMs() {
        return Math.max(
                LEAST_SILENCE_MS,
                CellClock.LEFT_AFTER_PERIODS
                        * 1000
                        * CellPlans.periodSeconds(membership.population().periodMs()));
    }

    /**
     * Returns whether all members have fallen silent, which stops the cell's own clock. Only the status shows that. The
     * controller keeps its population, since after an outage they all come back.
     */
    private boolean silent() {
        return Math.max(realTime ? timers.sinceReportMs() : 0, site.settledClockMs() - membership.newestMs())
                > silenceMs();
    }

    /** Notes that a device has gone to another cell, and returns what is left to judge of it, or null. */
    @Nullable
    Departure leave(DeviceReport report) {
        return membership.moveAway(report.device().id(), report.firstElsewhere());
    }

    void judge(Departure departure) {
        counter.judge(departure);
    }

    int devices() {
        return membership.population().devices();
    }

    long clockMs() {
        return membership.clock().timeMs();
    }

    void accept(DeviceReport report, boolean backlog) {

        timers = timers.afterReport();
        region = report.region();
        shape = PayloadShape.larger(shape, report.shape());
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
        assignments.update(
                member,
                report,
                counter.count(member, report.frames(), membership.clock().timeMs()));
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
        Modulation usual = membership.usualModulation();
        modulation = usual == null ? modulation : usual;
        devicesAtOwnLimit = controller.activeDecision() == null
                ? 0
                : (int) membership.present().stream()
                        .filter(assignments::atOwnLimit)
                        .count();
        int now = membership.population().redundancy();
        if (now != before) {
            history.restartRecent();
            boolean setByHand = now != controller.redundancy()
                    && !site.policy().downlinkPolicy().enabled()
                    && !controller.coolingDown(membership.clock().timeMs(), site.policy());
            if (setByHand) {
                boolean wasActive = controller.activeDecision() != null;
                controller.withdraw(membership.clock().timeMs());
                if (wasActive) {
                    assignments.announce(membership.present(), realTime);
                }
            }
        }
    }

    private void evaluate() {
        if (membership.population().devices() > 0
                && membership.population().periodMs() > 0
                && membership.all().stream().anyMatch(member -> member.evidence() && !member.moved())) {
            controller.evaluate(observation(), site.policy(), controllerOutput);
        }
    }

    /** Reviews come early, so that a new cell soon has estimates, and then ever more rarely. */
    private boolean reviewDue() {
        long devices = membership.population().devices();
        long reviewed = history.frames() - counter.unreviewedFrames();
        return counter.unreviewedFrames()
                >= Math.max(FIRST_REVIEW_FRAMES * devices, Math.min(2 * reviewed, REVIEW_FRAMES * devices));
    }

    /** Asks the twin for fresh estimates, if there are frames that it has not seen. */
    void review() {
        if (counter.unreviewedFrames() > 0 && !waiting()) {
            controller.review(observation(), site.policy(), controllerOutput);
        }
    }

    /** Counts the frames that still wait, since no more reports will come, and looks at the triggers once more. */
    void endRecording() {
        if (!realTime && (counter.unreviewedFrames() > 0 || membership.clock().reports() > 0)) {
            endRound();
            List.copyOf(membership.all())
                    .forEach(member -> assignments.finish(member, counter.count(member, List.of(), Long.MAX_VALUE)));
            evaluate();
        }
    }

    void hear(Decision decision) {
        if (controller.hear(decision, plan().rMax())) {
            history.decided(decision);
            assignments.announce(membership.present(), realTime);
            resumePin();
        }
    }

    void hear(TwinAnswer answer) {
        CellPrediction predicted = answer.forecast();
        if (predicted != null && (forecast == null || predicted.timeMs() >= forecast.timeMs())) {
            forecast = predicted;
        }
        if (!answer.decided()) {
            controller.decide(
                    answer.sequence(),
                    predicted == null ? null : predicted.prediction(),
                    observation(),
                    site.policy(),
                    controllerOutput);
            resumePin();
        }
    }

    void pin(Pin pin) {
        waitingPin = null;
        controller.pin(pin.redundancy(), observation(), site.policy(), controllerOutput);
    }

    void pin(DevicePin pin) {
        CellMember member = membership.member(pin.deviceId());
        if (member != null) {
            assignments.pin(member, pin.redundancy(), realTime);
        }
    }

    private @Nullable JointVerdict jointVerdict() {
        return forecast == null ? null : forecast.joint();
    }

    private void resumePin() {
        if (waitingPin != null) {
            pin(waitingPin);
        }
    }

    private FramePlan plan() {
        return plans().usual();
    }

    private CellPlans plans() {
        return new CellPlans(
                site.policy().frameSettings(),
                modulation,
                region,
                shape,
                membership.population().periodMs(),
                history.payloadBytes());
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
        CellPopulation population = silent() ? membership.population().recount(List.of()) : membership.population();
        return new CellStatusBuilder(
                        site.policy(),
                        controller,
                        population,
                        devicesAtOwnLimit,
                        membership.clock().timeMs(),
                        realTime)
                .build(id, site.name(), history.state(), plan(), forecast);
    }

    private final class ControllerOutput implements CellController.Output {
        @Override
        public void ask(DecisionContext decisionContext) {
            site.output().ask(decisionContext, snapshot(decisionContext.trigger() == Trigger.REVIEW && !realTime));
            counter.reviewed();
            timers = timers.afterRequest();
        }

        /** The cell's own decisions hold at once; when they come back on the control topic they are repeats. */
        @Override
        public void decide(Decision decision) {
            site.output().decide(decision);
            hear(decision);
        }
    }
}
