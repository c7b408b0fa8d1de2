package org.loratwin.connectors.recording;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.Uplink;

/** Makes up times for a device that has none at all, so that its frames keep the order in which they were sent. */
final class NominalClock {
    static final Duration PERIOD = Duration.ofMinutes(10);

    private static final long START_MS = Instant.parse("2015-01-01T00:00:00Z").toEpochMilli();
    private static final int LATE_FRAMES = 16;
    private static final int LONGEST_STEP = 5000;

    private long steps;
    private long rises;
    private long lastSeen = -1;

    private long top = -1;
    private long first;
    private long topMs = START_MS;
    /** Bit i is set if the counter i below the top has come. */
    private long recent;

    private @Nullable String devAddr;

    /** Takes each counter in a first pass, to learn which way the file runs. */
    void summary(long counter) {
        if (lastSeen >= 0 && counter != lastSeen) {
            steps++;
            rises += counter > lastSeen ? 1 : 0;
        }
        lastSeen = counter;
    }

    /** Returns each frame's time in a second pass. */
    long date(Uplink uplink) {
        boolean backward = 3 * rises < steps;
        if (!backward && steps >= 20 && 3 * rises < 2 * steps) {
            // In a shuffled file the counter is the only order there is.
            return START_MS + Math.min(uplink.counter(), 500_000) * PERIOD.toMillis();
        }
        long ms = forward(backward ? 0xFFFF_FFFFL - uplink.counter() : uplink.counter(), uplink.devAddr());
        return backward ? START_MS + Duration.ofDays(3650).toMillis() - (ms - START_MS) : ms;
    }

    private long forward(long counter, @Nullable String address) {
        long back = top - counter;
        boolean sameSession = top >= 0 && Objects.equals(address, devAddr);
        devAddr = address;
        if (sameSession && back > 0 && back <= LATE_FRAMES && counter > first && (recent >>> back & 1) == 0) {
            recent |= 1L << back;
            return topMs - back * PERIOD.toMillis();
        }
        if (sameSession && back <= 0) {
            recent = (-back < Long.SIZE ? recent << -back : 0) | 1;
            topMs += Math.min(-back, LONGEST_STEP) * PERIOD.toMillis();
        } else {
            first = counter;
            recent = 1;
            topMs += PERIOD.toMillis();
        }
        top = counter;
        return topMs;
    }
}
