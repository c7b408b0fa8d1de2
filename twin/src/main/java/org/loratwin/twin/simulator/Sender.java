package org.loratwin.twin.simulator;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One device as the gateways meet it. Frame k starts at phase + k·period + jitter, but never before frame k - 1 ends.
 *
 * @param links one to each gateway that it can reach, and at least one
 * @param channels numbers from 0; each frame takes one element at random, so a repeated one is used more
 */
public record Sender(
        double periodSeconds,
        double phaseSeconds,
        Jitter jitter,
        List<SimulatedLink> links,
        List<Integer> channels,
        double airtimeMs) {
    public Sender {
        links = List.copyOf(links);
        channels = List.copyOf(channels);
        if (!(periodSeconds > 0 && airtimeMs > 0)
                || !Double.isFinite(periodSeconds + phaseSeconds + airtimeMs)
                || links.isEmpty()
                || channels.isEmpty()
                || Collections.min(channels) < 0) {
            throw new IllegalArgumentException(
                    "Cannot simulate a sender with period %s s, phase %s s, links %s, channels %s and airtime %s ms"
                            .formatted(periodSeconds, phaseSeconds, links, channels, airtimeMs));
        }
    }

    /** Creates a sender that reaches only gateway 0. */
    public Sender(
            double periodSeconds,
            double phaseSeconds,
            Jitter jitter,
            double meanPowerDbm,
            double fadingM,
            List<Integer> channels,
            double airtimeMs) {
        this(
                periodSeconds,
                phaseSeconds,
                jitter,
                List.of(new SimulatedLink(0, meanPowerDbm, fadingM)),
                channels,
                airtimeMs);
    }

    /** Returns the mean power of its first link. */
    public double meanPowerDbm() {
        return links.get(0).meanPowerDbm();
    }

    /** Returns the Nakagami m of its first link. */
    public double fadingM() {
        return links.get(0).fadingM();
    }

    /** Returns the channels 0 to count - 1. */
    public static List<Integer> hopping(int count) {
        return List.copyOf(IntStream.range(0, count).boxed().toList());
    }

    public Sender withPhaseSeconds(double newPhaseSeconds) {
        return new Sender(periodSeconds, newPhaseSeconds, jitter, links, channels, airtimeMs);
    }

    public Sender withAirtimeMs(double newAirtimeMs) {
        return new Sender(periodSeconds, phaseSeconds, jitter, links, channels, newAirtimeMs);
    }

    /** Returns how many frames, from frame 0 on, have their place on the grid before that time. */
    public long framesBefore(double seconds) {
        return Math.max(0, (long) Math.ceil((seconds - phaseSeconds) / periodSeconds));
    }
}
