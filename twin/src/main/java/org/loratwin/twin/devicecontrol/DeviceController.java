package org.loratwin.twin.devicecontrol;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.forecast.WeightedGaps;
import org.loratwin.twin.frame.Frame;

/**
 * One device's wanted setting, and when it changes. In the order of their rank: a pin, the device's own limits, the bounds
 * of its cell, and its own losses. Until the first decision, the wanted setting is whatever the device sends.
 */
public final class DeviceController {

    /** Before this many frames a device's period, and with it its limits, are guesses. */
    private static final int SETTLED_FRAMES = 8;

    private static final int LEAST_FRAMES_TO_RAISE = 32;

    /** A setting is held for as many frames as the target allows one loss in, within these bounds. */
    private static final int SHORTEST_HOLD_FRAMES = 250;

    private static final int LONGEST_HOLD_FRAMES = 2_000;
    private static final int MAX_HOLD_DOUBLINGS = 3;

    /** A step down must earn its downlink back within a week. */
    private static final double PAYBACK_SECONDS = 7 * 86_400;

    /** A downlink is priced at this many uplinks, since it makes a gateway deaf on all its channels. */
    private static final int UPLINKS_PER_DOWNLINK = 8;

    /** The frames that a device gets to take a shorter setting, before more empty frames count against that one. */
    private static final int FRAMES_TO_OBEY = 8;

    /** After this many frames a longer payload may be tried again, since MAC commands take room only for a while. */
    private static final int ROOM_LIMIT_FRAMES = 2_000;

    private final String deviceId;
    private DeviceEvidence evidence;
    private Setting wanted;
    private Setting lastSent;
    private long sequence;
    private @Nullable InForce standing;
    private long heldFrames;
    private int reversals;
    private @Nullable Integer pin;
    private @Nullable RoomLimit roomLimit;
    private boolean realTime;

    /** The decision in force. */
    public record InForce(String decisionId, DeviceTrigger trigger) {}

    /** The largest r that empty frames leave possible on a spreading factor, and for how many more frames that holds. */
    public record RoomLimit(int spreadingFactor, int redundancy, long frames) {}

    /**
     * The stored state of a device's controller. Its size has a fixed bound.
     *
     * @param heldFrames the frames received since the wanted setting last changed
     * @param reversals how many steps down had to be taken back; each doubles the wait for the next
     * @param realTime false if its evidence and its decision come from a recording
     */
    public record State(
            String deviceId,
            DeviceEvidence evidence,
            Setting wanted,
            Setting lastSent,
            long sequence,
            @Nullable InForce standing,
            long heldFrames,
            int reversals,
            @Nullable Integer pin,
            @Nullable RoomLimit roomLimit,
            boolean realTime) {

        /** Returns the state of a device that is new to its site, whose decisions count on from that sequence. */
        public static State of(String deviceId, long sequence) {
            return new State(
                    deviceId,
                    DeviceEvidence.NONE,
                    Setting.repeats(0),
                    Setting.repeats(0),
                    sequence,
                    null,
                    0,
                    0,
                    null,
                    null,
                    false);
        }
    }

    public DeviceController(State state) {
        deviceId = state.deviceId();
        evidence = state.evidence();
        wanted = state.wanted();
        lastSent = state.lastSent();
        sequence = state.sequence();
        standing = state.standing();
        heldFrames = state.heldFrames();
        reversals = state.reversals();
        pin = state.pin();
        roomLimit = state.roomLimit();
        realTime = state.realTime();
    }

    public State state() {
        return new State(
                deviceId,
                evidence,
                wanted,
                lastSent,
                sequence,
                standing,
                heldFrames,
                reversals,
                pin,
                roomLimit,
                realTime);
    }

    public Setting wanted() {
        return wanted;
    }

    public @Nullable InForce standing() {
        return standing;
    }

    public boolean pinned() {
        return pin != null;
    }

    /** Takes frames whose outages are marked, and returns the device's peers with them. */
    public PeerGaps learn(List<Frame> frames, boolean live, PeerGaps peers, Policy policy) {
        if (live && !realTime) {
            // What a recording showed and decided must never cause a downlink. An operator's pin stays.
            evidence = DeviceEvidence.NONE;
            heldFrames = 0;
            roomLimit = null;
            standing = null;
        }
        realTime = live;
        evidence = evidence.plus(frames, canCode(policy));
        heldFrames += frames.size();
        if (roomLimit != null) {
            long left = roomLimit.frames() - frames.size();
            roomLimit = left > 0 ? new RoomLimit(roomLimit.spreadingFactor(), roomLimit.redundancy(), left) : null;
        }
        return peers.plus(gaps(), frames);
    }

    /** Pins the device, or releases it for null. Returns null if that changes nothing. */
    public @Nullable DeviceDecision pin(@Nullable Integer redundancy, DeviceObservation seen, Policy policy) {
        if (Objects.equals(redundancy, pin)) {
            return null;
        }
        wanted = standing == null ? seen.sent() : wanted;
        pin = redundancy;
        DeviceLimits limits = limits(seen);
        SettingChange change = redundancy != null
                ? SettingChange.pinned(
                        wanted.withRedundancy(Math.min(redundancy, limits.mostToKeep())), redundancy, "its r", limits)
                : SettingChange.released(wanted);
        return decide(change, seen, limits, policy);
    }

    /** Lets the cell's decisions set the device, as under the scope of cells. */
    public void followCell() {
        standing = null;
    }

    /** Looks at the wanted setting, and returns its change, or null if it stands. */
    public @Nullable DeviceDecision evaluate(DeviceObservation seen, PeerGaps peers, Policy policy) {
        boolean setByHand = seen.realTime()
                && !policy.downlinkPolicy().enabled()
                && !seen.sent().equals(lastSent);
        lastSent = seen.sent();
        if (standing == null && !wanted.equals(seen.sent())) {
            wanted = seen.sent();
            heldFrames = 0;
        }
        Integer pinned = pin != null ? pin : seen.cellPin();
        boolean idle = wanted.redundancy() == 0 && gaps().gaps() == 0;
        if (idle && pinned == null && !setByHand) {
            return null;
        }
        noteRoom(seen);
        DeviceLimits limits = limits(seen);
        SettingChange change;
        if (pinned != null) {
            change = followPin(pinned, limits);
        } else if (setByHand && !wanted.equals(seen.sent())) {
            change = SettingChange.byHand(seen.sent());
        } else {
            change = gaps().received() < SETTLED_FRAMES
                    ? null
                    : choose(seen, peers, limits, policy.countingOnRepair(seen.repairableShare()));
        }
        return change == null ? null : decide(change, seen, limits, policy);
    }

    private @Nullable SettingChange followPin(int pinned, DeviceLimits limits) {

        Setting setting = wanted.withRedundancy(Math.min(pinned, limits.mostToKeep()));
        boolean stands = setting.equals(wanted) && (pin == null || standing != null);
        return stands ? null : SettingChange.pinned(setting, pinned, pin != null ? "its r" : "its cell's r", limits);
    }

    private void noteRoom(DeviceObservation seen) {
        if (roomLimit != null && roomLimit.spreadingFactor() != seen.spreadingFactor()) {
            roomLimit = null;
        }
        if (seen.payloadTooLong() && (roomLimit == null || heldFrames >= FRAMES_TO_OBEY)) {
            // Empty frames do not say how much too long the payload is. What was last sent has fitted before.
            int sent = seen.sent().redundancy();
            int fits = sent < wanted.redundancy() ? sent : wanted.redundancy() / 2;
            roomLimit = new RoomLimit(seen.spreadingFactor(), fits, ROOM_LIMIT_FRAMES);
        }
    }

    private DeviceLimits limits(DeviceObservation seen) {
        return DeviceLimits.of(seen.plan(), roomLimit == null ? Integer.MAX_VALUE : roomLimit.redundancy());
    }

    private @Nullable SettingChange choose(DeviceObservation seen, PeerGaps peers, DeviceLimits limits, Policy policy) {
        int r = wanted.redundancy();
        int most = Math.min(limits.mostToTake(), seen.bounds().most());
        boolean loses = gaps().gaps() > Math.max(1, policy.target() / 2 * gaps().received());
        int least = loses ? Math.min(seen.bounds().least(), most) : 0;
        Candidates candidates = new Candidates(evidence, peers, seen.plan(), canCode(policy));
        List<Candidate> allowed = candidates.between(least, most);
        if (r > limits.mostToKeep()) {
            return SettingChange.illegal(SettingChoice.best(allowed, policy), limits);
        }
        if (candidates.tooSlow(wanted)) {
            return SettingChange.tooSlow(SettingChoice.best(allowed, policy));
        }
        if (r > seen.bounds().most() || r < least) {
            return SettingChange.forNeighbours(SettingChoice.best(allowed, policy), r < least);
        }
        Candidate present = candidates.of(wanted);
        Candidate safer = gaps().sent() < LEAST_FRAMES_TO_RAISE ? null : SettingChoice.safer(present, allowed, policy);
        if (safer != null) {
            return SettingChange.breach(present, safer);
        }
        double holdFrames = Math.min(Math.max(SHORTEST_HOLD_FRAMES, 1 / policy.target()), LONGEST_HOLD_FRAMES);
        if (heldFrames < holdFrames * (1 << reversals)) {
            return null;
        }
        Candidate cheaper = SettingChoice.cheaper(present, allowed, policy, leastSavingMs(seen.plan()));
        return cheaper == null ? null : SettingChange.stepDown(present, cheaper);
    }

    private static boolean canCode(Policy policy) {
        return policy.frameSettings().layout().kit();
    }

    private static double leastSavingMs(FramePlan plan) {
        return UPLINKS_PER_DOWNLINK * plan.airtimeMs(0) * plan.periodSeconds() / PAYBACK_SECONDS;
    }

    private DeviceDecision decide(SettingChange change, DeviceObservation seen, DeviceLimits limits, Policy policy) {
        if (change.trigger() == DeviceTrigger.BREACH
                && standing != null
                && standing.trigger() == DeviceTrigger.STEP_DOWN) {
            reversals = Math.min(reversals + 1, MAX_HOLD_DOUBLINGS);
        }
        sequence++;
        DeviceDecision decision = new DeviceDecision(
                seen.device().siteId() + "/device/" + deviceId + "/" + sequence,
                sequence,
                seen.device(),
                seen.spreadingFactor(),
                seen.timeMs(),
                change.trigger(),
                wanted.redundancy(),
                change.to().redundancy(),
                change.to().scheme(),
                limits.mostToKeep(),
                policy.target(),
                change.predictedMlr(),
                pin,
                seen.realTime(),
                change.reason(wanted, limits, policy, seen.repairableShare()));
        standing = new InForce(decision.id(), change.trigger());
        if (!change.to().equals(wanted)) {
            wanted = change.to();
            heldFrames = 0;
        }
        return decision;
    }

    private WeightedGaps gaps() {
        return evidence.history().longTerm();
    }
}
