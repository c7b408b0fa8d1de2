package org.loratwin.twin.site;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.loratwin.twin.frame.Frame;

/** The latest spans in which nothing was heard from a whole site. */
public final class SilentSpans {
    private static final int MAX_SPANS = 64;
    private static final int OUTAGE_PERIODS = 5;
    private static final int OUTAGE_FRAMES_DUE = 50;

    private final List<Span> spans;
    private long lastHeardMs;

    /** The time between two frames. */
    public record Span(long fromMs, long toMs) {}

    /** The spans are in time order; {@code lastHeardMs} is 0 before the first frame. */
    public record State(List<Span> spans, long lastHeardMs) {
        static final State EMPTY = new State(List.of(), 0);
    }

    SilentSpans(State state) {
        spans = new ArrayList<>(state.spans());
        lastHeardMs = state.lastHeardMs();
    }

    State state() {
        return new State(List.copyOf(spans), lastHeardMs);
    }

    /** Returns the shortest silence in which enough frames are due for an outage. */
    static double shortestOutageMs(double siteFramesPerMs) {
        return OUTAGE_FRAMES_DUE / siteFramesPerMs;
    }

    /** Notes a frame, in any order. Silences shorter than {@code shortestMs} are of no interest. */
    void hear(long timeMs, double shortestMs) {
        if (timeMs >= lastHeardMs) {
            if (lastHeardMs > 0) {
                insert(spans.size(), lastHeardMs, timeMs, shortestMs);
            }
            lastHeardMs = timeMs;
        }
        for (int i = spans.size() - 1; i >= 0 && spans.get(i).toMs() > timeMs; i--) {
            Span span = spans.get(i);
            if (span.fromMs() < timeMs) {
                spans.remove(i);
                insert(i, timeMs, span.toMs(), shortestMs);
                insert(i, span.fromMs(), timeMs, shortestMs);
                break;
            }
        }
        if (spans.size() > MAX_SPANS) {
            // Short ones go first: in a large site there is one between any two frames of a device that reports early.
            spans.remove(Collections.min(
                    spans.subList(0, MAX_SPANS / 2), Comparator.comparingLong(span -> span.toMs() - span.fromMs())));
        }
    }

    private void insert(int at, long fromMs, long toMs, double shortestMs) {
        if (toMs - fromMs >= shortestMs) {
            spans.add(at, new Span(fromMs, toMs));
        }
    }

    /** Returns whether a gap is long enough to hold a silence that counts as an outage. */
    static boolean couldBeOutage(Frame frame) {
        return !frame.outage() && frame.missed() + 1 >= OUTAGE_PERIODS;
    }

    /** Returns whether the site was silent during the gap before a frame, for long enough to count as an outage. */
    boolean outageBefore(Frame frame, double periodMs, double shortestMs) {
        double fromMs = frame.timeMs() - (frame.missed() + 1.5) * periodMs;
        double longEnoughMs = Math.max(shortestMs, OUTAGE_PERIODS * periodMs);
        return spans.stream()
                .anyMatch(span -> Math.min(span.toMs(), frame.timeMs()) - Math.max((double) span.fromMs(), fromMs)
                        >= longEnoughMs);
    }
}
