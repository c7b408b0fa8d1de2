package org.loratwin.twin.warning;

import org.loratwin.twin.NumberText;
import org.loratwin.twin.frame.CountedFrame;
import org.loratwin.twin.frame.CountedFrame.Anomaly;
import org.loratwin.twin.frame.Uplink;

/** Watches whether a device's counters can show its loss. */
public final class CounterCheck {
    /** So many ordinary frames clear a device of doubt. It is as long as a gap can be without being an outage. */
    private static final int DOUBT_FRAMES = 64;

    /** A device that loses its session in sleep sends a few frames at each wake-up at most. */
    private static final int SHORT_SESSION_FRAMES = 4;

    /** Fewer short sessions in a row occur when somebody installs a device. */
    private static final int SHORT_SESSIONS = 5;

    private static final int SWITCHES = 3;

    /** More than LoRaWAN's 15 transmissions of one frame. */
    private static final int REPEATS = 16;

    private static final long REPEAT_APART_MS = 10_000;
    private static final long LONGEST_AIRTIME_MS = 10_000;
    private static final String LEFT_OUT = " It is kept out of decisions. ";

    private long counter;
    private long timeMs;
    private int sessionFrames;
    private int shortSessions;
    private int switches;
    private int repeats;
    private double excessAirtimeMs;
    private int doubtFrames;

    /**
     * The stored state of a check.
     *
     * @param counter of the newest frame
     * @param timeMs of the newest frame, or of its latest repeat
     * @param repeats how often the newest counter has come again, with no payload to compare
     * @param excessAirtimeMs by how much the latest frames would have lasted longer than the time that they span
     * @param doubtFrames for how many more frames the device stays in doubt
     */
    public record State(
            long counter,
            long timeMs,
            int sessionFrames,
            int shortSessions,
            int switches,
            int repeats,
            double excessAirtimeMs,
            int doubtFrames) {
        static final State EMPTY = new State(0, 0, 0, 0, 0, 0, 0, 0);
    }

    CounterCheck(State state) {
        counter = state.counter;
        timeMs = state.timeMs;
        sessionFrames = state.sessionFrames;
        shortSessions = state.shortSessions;
        switches = state.switches;
        repeats = state.repeats;
        excessAirtimeMs = state.excessAirtimeMs;
        doubtFrames = state.doubtFrames;
    }

    State state() {
        return new State(
                counter, timeMs, sessionFrames, shortSessions, switches, repeats, excessAirtimeMs, doubtFrames);
    }

    boolean countable() {
        return doubtFrames == 0;
    }

    /** Returns the time since the frame before; 0 for the first. */
    long sinceLastMs(Uplink uplink) {
        return timeMs == 0 ? 0 : Math.max(0, uplink.timeMs() - timeMs);
    }

    void duplicate(Uplink uplink, CountedFrame counted, DeviceWarnings warnings) {
        byte[] payload = uplink.payload();
        if (counted.counter() == counter
                && (payload == null || payload.length == 0)
                && uplink.timeMs() - timeMs >= REPEAT_APART_MS) {
            timeMs = uplink.timeMs();
            repeats = Math.min(repeats + 1, REPEATS);
            if (repeats == REPEATS) {
                stuck(uplink, warnings);
            }
        }
    }

    /** Takes a frame that is now the newest; {@code moved} is true if another application had the one before. */
    void frame(Uplink uplink, CountedFrame counted, boolean moved, DeviceWarnings warnings) {
        doubtFrames = Math.max(0, doubtFrames - 1);
        switch (counted.anomaly()) {
            case LEAP -> leap(uplink, warnings);
            case IMPOSSIBLE_GAP -> impossibleGap(uplink, counted, warnings);
            case OTHER_SERIES -> otherSeries(uplink, moved, warnings);
            case NONE, SAME_COUNTER -> sessions(uplink, counted, warnings);
        }
        if (counted.kind() == CountedFrame.Kind.NEXT && counted.anomaly() == Anomaly.NONE) {
            pace(uplink, counted, warnings);
        }
        counter = counted.counter();
        timeMs = uplink.timeMs();
        repeats = 0;
    }

    private void sessions(Uplink uplink, CountedFrame counted, DeviceWarnings warnings) {
        if (counted.kind() != CountedFrame.Kind.SESSION_START) {
            sessionFrames = (int) Math.min(DOUBT_FRAMES, sessionFrames + counted.missed() + 1);
            switches = sessionFrames == DOUBT_FRAMES ? 0 : switches;
            return;
        }
        boolean brief = sessionFrames > 0 && sessionFrames <= SHORT_SESSION_FRAMES;
        shortSessions = brief ? Math.min(shortSessions + 1, SHORT_SESSIONS) : 0;
        sessionFrames = 1;
        if (counted.anomaly() == Anomaly.SAME_COUNTER && shortSessions >= SHORT_SESSIONS - 2) {
            stuck(uplink, warnings);
        } else if (shortSessions == SHORT_SESSIONS) {
            doubtFrames = DOUBT_FRAMES;
            warnings.raise(
                    "joins-at-every-wake-up",
                    uplink.timeMs(),
                    () ->
                            "The device joins or restarts its counter at every wake-up, so its counters cannot show the wake-ups that are missing, and its loss may be far higher than shown."
                                    + LEFT_OUT + "Make its firmware keep the session while it sleeps.");
        }
    }

    private void stuck(Uplink uplink, DeviceWarnings warnings) {
        doubtFrames = DOUBT_FRAMES;
        warnings.raise(
                "counter-stuck",
                uplink.timeMs(),
                () -> "The frame counter is stuck at " + uplink.counter() + ", so loss cannot be counted." + LEFT_OUT
                        + "Make its firmware keep the counter while it sleeps, or check that the export holds the counter.");
    }

    private void otherSeries(Uplink uplink, boolean moved, DeviceWarnings warnings) {
        switches = Math.min(switches + 1, SWITCHES);
        sessionFrames = 0;
        if (switches < SWITCHES) {
            return;
        }
        doubtFrames = DOUBT_FRAMES;
        String counters = "Two counters run side by side, near " + counter + " and " + uplink.counter();
        String counted = " Each is counted by itself, and the leaps between them are no loss." + LEFT_OUT;
        if (moved) {
            warnings.raise(
                    "eui-in-two-applications",
                    uplink.timeMs(),
                    () -> counters + ", since two applications have a device with this DevEUI." + counted
                            + "Give each device its own DevEUI.");
        } else {
            warnings.raise(
                    "shared-keys",
                    uplink.timeMs(),
                    () -> counters + ", as when two devices share their DevAddr and keys." + counted
                            + "Give each device its own keys, and turn on the server's check of frame counters.");
        }
    }

    private void leap(Uplink uplink, DeviceWarnings warnings) {
        sessionFrames = 1;
        warnings.raise(
                "counter-leap",
                uplink.timeMs(),
                () -> "The counter leapt from " + counter + " to " + uplink.counter() + " within " + elapsed(uplink)
                        + ", by more frames than the device can send in that time. It was taken as restored after a power cycle, so the skipped counters are no loss. If this recurs, check the device's power supply.");
    }

    private void impossibleGap(Uplink uplink, CountedFrame counted, DeviceWarnings warnings) {
        doubtFrames = DOUBT_FRAMES;
        warnings.raise(
                "impossible-count",
                uplink.timeMs(),
                () -> "The counter skips " + NumberText.count(counted.missed(), "frame") + " after " + counter
                        + " within " + elapsed(uplink)
                        + ", which is more than the time allows. They count as lost, but may never have been sent. Check whether the device restored its counter after a power cut, and whether the times and counters were exported rightly.");
    }

    /** A radio cannot send frames faster than they last. */
    private void pace(Uplink uplink, CountedFrame counted, DeviceWarnings warnings) {
        if (excessAirtimeMs == 0 && uplink.timeMs() - timeMs > (counted.missed() + 1) * LONGEST_AIRTIME_MS) {
            return;
        }
        double airtimeMs = (double) (counted.missed() + 1) * uplink.leastAirtimeMs();
        excessAirtimeMs = Math.max(0, excessAirtimeMs + airtimeMs - (double) Math.max(0, uplink.timeMs() - timeMs));
        // Tables often give whole minutes, and a few frames can reach a server together.
        double slackMs = uplink.timeMs() % 60_000 == 0 ? 60_000 : 1000;
        if (excessAirtimeMs > slackMs + 8 * uplink.leastAirtimeMs()) {
            warnings.raise(
                    "impossible-pace",
                    uplink.timeMs(),
                    () ->
                            "More frames bear nearly the same time than the device can send in it, so its period and the times of its measurements are wrong. They were probably dated when a queue delivered them; use the network server's or the gateways' times.");
        }
    }

    private String elapsed(Uplink uplink) {
        return NumberText.duration(Math.max(1, (double) (uplink.timeMs() - timeMs) / 1000));
    }
}
