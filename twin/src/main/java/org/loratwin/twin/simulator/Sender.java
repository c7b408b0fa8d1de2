package org.loratwin.twin.simulator;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One device as the gateway meets it. Frame k starts at phase + k·period + jitter, but never before frame k - 1 ends.
 *
 * @param fadingM Nakagami m, from 0.5; infinite for no fading
 * @param channels numbers from 0; each frame takes one element at random, so a repeated one is used more
 */
public record Sender(
        double periodSeconds,
        double phaseSeconds,
        Jitter jitter,
        double meanPowerDbm,
        double fadingM,
        List<Integer> channels,
        double airtimeMs) {

    public Sender {
        channels = List.copyOf(channels);
        if (!(periodSeconds > 0 && airtimeMs > 0 && fadingM >= 0.5)
                || !Double.isFinite(periodSeconds + phaseSeconds + meanPowerDbm + airtimeMs)
                || channels.isEmpty()
                || Collections.min(channels) < 0) {
            throw new IllegalArgumentException(
                    "Cannot simulate a sender with period %s s, phase %s s, power %s dBm, m %s, channels %s and airtime %s ms"
                            .formatted(periodSeconds, phaseSeconds, meanPowerDbm, fadingM, channels, airtimeMs));
        }
    }

    /** Returns the channels 0 to count - 1. */
    public static List<Integer> hopping(int count) {
        return List.copyOf(IntStream.range(0, count).boxed().toList());
    }

    public Sender withPhaseSeconds(double newPhaseSeconds) {
        return new Sender(periodSeconds, newPhaseSeconds, jitter, meanPowerDbm, fadingM, channels, airtimeMs);
    }

    public Sender withAirtimeMs(double newAirtimeMs) {
        return new Sender(periodSeconds, phaseSeconds, jitter, meanPowerDbm, fadingM, channels, newAirtimeMs);
    }

    /** Returns how many frames, from frame 0 on, have their place on the grid before that time. */
    public long framesBefore(double seconds) {
        return Math.max(0, (long) Math.ceil((seconds - phaseSeconds) / periodSeconds));
    }
}
