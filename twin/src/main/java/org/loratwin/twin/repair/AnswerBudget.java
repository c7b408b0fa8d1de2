package org.loratwin.twin.repair;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.measurement.DeviceLog;
import org.loratwin.twin.radio.Modulation;

/**
 * The airtime that one device may spend on answers.
 *
 * @param plan its frames, period and legal limits
 * @param redundancy the r of its regular frames
 * @param neighbours the other devices whose frames its own can collide with
 */
public record AnswerBudget(
        FramePlan plan,
        int redundancy,
        int neighbours,
        @Nullable Duration airtimePerDay) {
    static final double DAY_SECONDS = 86_400;

    /** The duty cycle is measured over an hour. */
    private static final double HOUR_SECONDS = 3600;

    /** Answers may add this share to the collisions of regular frames.  */
    private static final double ADDED_COLLISIONS = 0.1;

    /** Or they may add this much loss, if that is more: half of the default target. It lets a few devices answer fast. */
    private static final double ADDED_LOSS = 0.0005;

    /** The fewest that a LoRaWAN network has. */
    private static final int CHANNELS = 3;

    /** Stands in where a source names no spreading factor. It has the smallest payloads, so that any answer fits. */
    public static final Modulation ASSUMED_MODULATION = Modulation.of(10);

    public static AnswerBudget of(Policy policy, Reception heard, DeviceLog log, int redundancy, int neighbours) {
        FramePlan plan = policy.frameSettings()
                .plan(
                        Objects.requireNonNullElse(heard.modulation(), ASSUMED_MODULATION),
                        heard.region(),
                        log.periodEstimate().periodMs() / 1000,
                        0);
        return new AnswerBudget(
                plan, redundancy, neighbours, policy.downlinkPolicy().repair().airtimePerDay());
    }

    double periodSeconds() {
        return plan.periodSeconds();
    }

    double airtimeMs(int payloadBytes) {
        return plan.modulation().airtimeMs(plan.format().overheadBytes() + payloadBytes);
    }

    /** Returns the airtime in an hour that the duty cycle leaves beside the regular frames. */
    double legalMsPerHour() {
        return 1000 * HOUR_SECONDS * plan.limits().dutyCycle()
                - plan.airtimeMs(redundancy) * HOUR_SECONDS / periodSeconds();
    }

    /** Returns the airtime in a day that the user's allowance leaves beside the regular frames. */
    double allowedMsPerDay() {
        return airtimePerDay == null
                ? Double.POSITIVE_INFINITY
                : airtimePerDay.toMillis() - plan.airtimeMs(redundancy) * DAY_SECONDS / periodSeconds();
    }

    /** Returns the periods that one answer of that size must have to itself; infinite if no airtime is left. */
    double leastPeriods(int payloadBytes) {
        // An hour or a day can begin and end with an answer, so it holds one more than its share.
        double answerMs = airtimeMs(payloadBytes);
        double spareMs = periodSeconds()
                * Math.min((legalMsPerHour() - answerMs) / HOUR_SECONDS, (allowedMsPerDay() - answerMs) / DAY_SECONDS);
        return spareMs <= 0 ? Double.POSITIVE_INFINITY : answerMs / spareMs;
    }

    /** Returns the periods for one answer at which the neighbours hardly notice, even if they all answer too. */
    double quietPeriods(int payloadBytes) {
        double regularMs = plan.airtimeMs(redundancy);
        // In ALOHA two frames collide if they start within the sum of their durations.
        double asRegularFrames = (airtimeMs(payloadBytes) + regularMs) / (2 * regularMs);
        double collisions = 2 * neighbours * plan.dutyCycle(redundancy) / CHANNELS;
        return asRegularFrames / Math.max(ADDED_COLLISIONS, ADDED_LOSS / collisions);
    }

    /** Returns the largest payload that the data rate and the dwell time allow. */
    int largestPayload() {
        int bytes = Math.min(255, plan.limits().maxPayloadBytes());
        while (bytes > 0 && airtimeMs(bytes) > plan.limits().dwellMs()) {
            bytes--;
        }
        return bytes;
    }
}
