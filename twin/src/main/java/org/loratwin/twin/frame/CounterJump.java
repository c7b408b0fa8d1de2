package org.loratwin.twin.frame;

import org.loratwin.twin.frame.CountedFrame.Anomaly;
import org.loratwin.twin.radio.Region;

/** Tells lost frames from counters that were never used, by whether the device had the time to send them. */
final class CounterJump {
    /** A burst of alarms of this length can well be lost whole. */
    private static final int LONGEST_UNQUESTIONED = 8;

    /** A regular device does not send this many frames out of turn without one of them being heard. */
    private static final int LONGEST_UNHEARD_BURST = 32;

    /** A device waits for its receive windows, the second of which opens after two seconds. */
    private static final double RECEIVE_WINDOWS_MS = 2000;

    /** Tables often give whole minutes. */
    private static final double TIME_SLACK_MS = 60_000;

    private static final int INTERVALS_TO_KNOW_A_PERIOD = 3;
    private static final int LONGEST_POWER_CYCLE_PERIODS = 8;

    private CounterJump() {}

    /** Returns LEAP, IMPOSSIBLE_GAP or NONE for a counter that rose by that step in that time. */
    static Anomaly judge(Uplink uplink, long step, long elapsedMs, PeriodEstimate period) {
        if (step <= LONGEST_UNQUESTIONED) {
            return Anomaly.NONE;
        }
        double airtimeMs = uplink.leastAirtimeMs();
        Region region = uplink.reception().region();
        double legalIntervalMs =
                Math.max(RECEIVE_WINDOWS_MS, airtimeMs / (region == null ? Region.EU868 : region).dutyCycle());
        boolean tooFastByLaw = step * legalIntervalMs > elapsedMs + TIME_SLACK_MS;
        if (period.weight() < INTERVALS_TO_KNOW_A_PERIOD || !period.known()) {
            return tooFastByLaw && step > Frame.LONGEST_GAP ? Anomaly.IMPOSSIBLE_GAP : Anomaly.NONE;
        }
        boolean fourTimesTooFast = 4.0 * elapsedMs < step * period.periodMs();
        if (!fourTimesTooFast || !(tooFastByLaw || (period.regular() && step > LONGEST_UNHEARD_BURST))) {
            return Anomaly.NONE;
        }
        return elapsedMs <= LONGEST_POWER_CYCLE_PERIODS * period.periodMs() ? Anomaly.LEAP : Anomaly.IMPOSSIBLE_GAP;
    }
}
