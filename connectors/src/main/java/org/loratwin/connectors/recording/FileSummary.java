package org.loratwin.connectors.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.envelope.FoundEvent;
import org.loratwin.connectors.event.ReadListener;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.warning.Warning;

/** Passes on what a reader finds in one file, and keeps enough to say what the file held. */
final class FileSummary implements ReadListener {
    private static final int TYPES_NAMED = 12;
    private static final int REJECTS_HELD = 1000;

    private final String source;
    private final Consumer<Uplink> uplinks;
    private final Consumer<Reject> rejects;
    private final Consumer<String> notes;
    private final Consumer<Warning> warnings;
    private final Map<String, Long> others = new TreeMap<>();

    /** Rejects of JSON that is nobody's event. They wait for a first event, since without one the file is no recording. */
    private final List<Reject> held = new ArrayList<>();

    private long unknownCount;
    private long uplinkCount;
    private long highestCounter;
    private long rejectCount;
    private @Nullable Reject firstReject;

    FileSummary(
            String source,
            Consumer<Uplink> uplinks,
            Consumer<Reject> rejects,
            Consumer<String> notes,
            Consumer<Warning> warnings) {
        this.source = source;
        this.uplinks = uplinks;
        this.rejects = rejects;
        this.notes = notes;
        this.warnings = warnings;
    }

    @Override
    public void uplink(Uplink uplink) {
        release();
        uplinkCount++;
        highestCounter = Math.max(highestCounter, uplink.counter());
        uplinks.accept(uplink);
    }

    @Override
    public void other(String type) {
        release();
        others.merge(others.size() < TYPES_NAMED || others.containsKey(type) ? type : "other", 1L, Long::sum);
    }

    @Override
    public void reject(long line, String reason, String excerpt) {
        Reject reject = new Reject(source, line, reason, excerpt);
        if (rejectCount++ == 0) {
            firstReject = reject;
        }
        held.add(reject);
        unknownCount += reason.startsWith(FoundEvent.UNKNOWN) ? 1 : 0;
        if (foreignJson() == null || held.size() > REJECTS_HELD) {
            release();
        }
    }

    private void release() {
        if (!held.isEmpty()) {
            held.forEach(rejects);
            held.clear();
        }
    }

    /** Returns what the file is, if it has held nothing but JSON that is nobody's event; else null. */
    @Nullable
    String foreignJson() {
        return hasEvents() || firstReject == null || unknownCount < rejectCount
                ? null
                : NumberText.count(rejectCount, "JSON object") + ", of which the first is " + firstReject.reason()
                        + ". Name a table's columns with --columns, or describe a server with --formats";
    }

    @Override
    public void note(String text) {
        notes.accept(text);
    }

    @Override
    public void warning(Warning warning) {
        warnings.accept(warning);
    }

    long uplinks() {
        return uplinkCount;
    }

    boolean foundNothing() {
        return !hasEvents() && rejectCount == 0;
    }

    boolean hasEvents() {
        return uplinkCount > 0 || !others.isEmpty();
    }

    /** Returns whether the file looks like an export that left out the counter, which then reads as 0. */
    boolean countersAllZero() {
        return uplinkCount >= 10 && highestCounter == 0;
    }

    /** Says what a file with no uplink held. */
    String found() {
        List<String> parts = new ArrayList<>();
        others.forEach((type, count) -> parts.add(NumberText.count(count, type + " event")));
        if (firstReject != null) {
            parts.add(NumberText.count(rejectCount, "reject") + " ("
                    + (firstReject.line() > 0 ? "line " + firstReject.line() + ": " : "") + firstReject.reason() + ")");
        }
        return parts.isEmpty() ? "no events" : String.join(", ", parts);
    }
}
