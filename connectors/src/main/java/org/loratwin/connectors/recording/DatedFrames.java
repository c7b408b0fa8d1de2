package org.loratwin.connectors.recording;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.Uplink;

/** One device's dated frames in time order, among which an undated frame finds its place by its counter. */
final class DatedFrames {
    private static final long UNKNOWN_PERIOD_MS = 1000;

    /** Frames [from, to) have rising counters. */
    private record Session(
            int from, @Nullable String devAddr, @Nullable String key) {}

    private final List<Session> sessions = new ArrayList<>();
    private long[] times = new long[8];
    private int[] counters = new int[8];
    private int[] positions = new int[8];
    private int size;
    private int readForward;

    boolean isEmpty() {
        return size == 0;
    }

    void add(Uplink uplink, long position) {
        if (size == times.length) {
            times = Arrays.copyOf(times, size + size / 2);
            counters = Arrays.copyOf(counters, times.length);
            positions = Arrays.copyOf(positions, times.length);
        }
        if (size == 0 || uplink.counter() < counter(size - 1) || !belongs(uplink, sessions.get(sessions.size() - 1))) {
            sessions.add(new Session(size, uplink.devAddr(), uplink.sessionKey()));
        }
        times[size] = uplink.timeMs();
        counters[size] = (int) uplink.counter();
        positions[size] = (int) position;
        readForward += size > 0 && positions[size] > positions[size - 1] ? 1 : 0;
        size++;
    }

    /**
     * Returns the time for an undated frame. In a file that is in order, oldest or newest first, the frame joins the
     * session of its neighbours there. In any other it joins the session that misses its counter most plainly.
     */
    long date(Uplink uplink, long position) {
        boolean inOrder = readForward >= 0.9 * (size - 1) || readForward <= 0.1 * (size - 1);
        boolean known = sessions.stream().anyMatch(session -> belongs(uplink, session));
        if (!known) {
            return ownSession(position);
        }
        long bestCost = Long.MAX_VALUE;
        int best = 0;
        for (int s = 0; s < sessions.size(); s++) {
            if (belongs(uplink, sessions.get(s))) {
                long cost = cost(s, uplink.counter(), position, inOrder);
                if (cost < bestCost) {
                    bestCost = cost;
                    best = s;
                }
            }
        }
        return date(best, uplink.counter());
    }

    private long cost(int session, long counter, long position, boolean inOrder) {
        int above = firstAtLeast(session, counter);
        int upper = Math.min(above, end(session) - 1);
        int lower = Math.max(above - 1, sessions.get(session).from());
        long misfit = counter(upper) == counter
                ? 1L << 20
                : upper != lower ? 0 : Math.min(Math.abs(counter(upper) - counter), (1L << 20) - 1);
        long distance = Math.min(Math.abs(positions[upper] - position), Math.abs(positions[lower] - position));
        return inOrder ? (distance << 21) + misfit : (misfit << 40) + distance;
    }

    private long date(int session, long counter) {
        int from = sessions.get(session).from();
        int to = end(session);
        int above = firstAtLeast(session, counter);
        if (above < to && counter(above) == counter) {
            return times[above];
        }
        if (above > from && above < to) {
            double share = (double) (counter - counter(above - 1)) / (counter(above) - counter(above - 1));
            return times[above - 1] + Math.round(share * (times[above] - times[above - 1]));
        }
        long span = counter(to - 1) - counter(from);
        double periodMs = span > 0 ? Math.max(1, (double) (times[to - 1] - times[from]) / span) : UNKNOWN_PERIOD_MS;
        return above == from
                ? times[from] - beyond(counter(from) - counter, periodMs, from == 0 ? 0 : times[from] - times[from - 1])
                : times[to - 1]
                        + beyond(counter - counter(to - 1), periodMs, to == size ? 0 : times[to] - times[to - 1]);
    }

    /** Returns how far past a session's end a frame lies: by the period, but short of halfway to the next session. */
    private static long beyond(long frames, double periodMs, long roomMs) {
        double wantedMs = frames * periodMs;
        return (long) Math.min(
                wantedMs, roomMs > 0 ? roomMs / 2.0 - 1 : Duration.ofDays(30).toMillis());
    }

    /** Dates a frame of a session with no dated frame: it lies at the edge of a session that is nearest in the file. */
    private long ownSession(long position) {
        boolean forward = 2 * readForward >= size - 1;
        long bestDistance = Long.MAX_VALUE;
        long timeMs = 0;
        for (int s = 0; s < sessions.size(); s++) {
            for (int edge : new int[] {sessions.get(s).from(), end(s) - 1}) {
                long distance = Math.abs(positions[edge] - position);
                if (distance < bestDistance) {
                    bestDistance = distance;
                    boolean after = edge == end(s) - 1
                            && (edge != sessions.get(s).from() || forward == (position > positions[edge]));
                    timeMs = times[edge] + (after ? 1 : -1);
                }
            }
        }
        return timeMs;
    }

    private int firstAtLeast(int session, long counter) {
        int low = sessions.get(session).from();
        int high = end(session);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (counter(middle) < counter) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private int end(int session) {
        return session + 1 < sessions.size() ? sessions.get(session + 1).from() : size;
    }

    private long counter(int frame) {
        return Integer.toUnsignedLong(counters[frame]);
    }

    private static boolean belongs(Uplink uplink, Session session) {
        return agree(uplink.devAddr(), session.devAddr()) && agree(uplink.sessionKey(), session.key());
    }

    private static boolean agree(@Nullable String a, @Nullable String b) {
        return a == null || b == null || a.equals(b);
    }
}
