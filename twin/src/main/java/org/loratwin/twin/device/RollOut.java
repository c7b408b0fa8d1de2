package org.loratwin.twin.device;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.devicecontrol.Setting;

/**
 * How far one device is in taking the r that a decision wants.
 *
 * @param attempts the downlinks sent for it since the decision, or since the device fell back
 * @param framesSinceAttempt the frames at the wrong r since the last of them
 * @param sentMs when the downlinks of the last 24 hours were sent, whatever their decision
 */
public record RollOut(Assignment assignment, Phase phase, int attempts, int framesSinceAttempt, List<Long> sentMs) {
    private static final long DAY_MS = 86_400_000;

    /** Whether the device's frames show the wanted r; withdrawn once it has left the decision's cell. */
    public enum Phase {
        PENDING,
        CONFIRMED,
        GIVEN_UP,
        WITHDRAWN
    }

    public boolean wanted() {
        return phase != Phase.WITHDRAWN;
    }

    /** Returns a state that wants nothing, but still knows the day's downlinks. */
    RollOut withdrawn() {
        return new RollOut(assignment, Phase.WITHDRAWN, attempts, 0, sentMs);
    }

    static RollOut start(Assignment assignment, Setting sent, @Nullable RollOut earlier) {
        return new RollOut(
                assignment,
                sent.equals(assignment.setting()) ? Phase.CONFIRMED : Phase.PENDING,
                0,
                0,
                earlier == null ? List.of() : earlier.sentMs);
    }

    /** Returns the state after a frame with that setting. */
    RollOut seeing(Setting sent, boolean sessionStart, DownlinkPolicy downlinkPolicy) {
        if (!wanted()) {
            return this;
        }
        if (sent.equals(assignment.setting())) {
            return phase == Phase.CONFIRMED ? this : new RollOut(assignment, Phase.CONFIRMED, attempts, 0, sentMs);
        }
        if (phase == Phase.CONFIRMED || (phase == Phase.GIVEN_UP && sessionStart)) {
            return start(assignment, sent, this);
        }
        int frames = Math.min(framesSinceAttempt + 1, downlinkPolicy.retryAfterFrames());
        boolean spent = attempts >= downlinkPolicy.maxAttempts() && frames >= downlinkPolicy.retryAfterFrames();
        return new RollOut(assignment, spent ? Phase.GIVEN_UP : phase, attempts, frames, sentMs);
    }

    public int sentInLastDay(long nowMs) {
        return (int) lastDay(nowMs).count();
    }

    /** {@code otherDownlinks} are those of the last 24 hours that share the budget. */
    boolean downlinkDue(DownlinkPolicy downlinkPolicy, int otherDownlinks, long nowMs) {
        return phase == Phase.PENDING
                && attempts < downlinkPolicy.maxAttempts()
                && (attempts == 0 || framesSinceAttempt >= downlinkPolicy.retryAfterFrames())
                && sentInLastDay(nowMs) + otherDownlinks < downlinkPolicy.dailyBudget();
    }

    RollOut sent(long nowMs) {
        return new RollOut(
                assignment,
                phase,
                attempts + 1,
                0,
                Stream.concat(lastDay(nowMs), Stream.of(nowMs)).toList());
    }

    private Stream<Long> lastDay(long nowMs) {
        return sentMs.stream().filter(timeMs -> nowMs - timeMs < DAY_MS);
    }
}
