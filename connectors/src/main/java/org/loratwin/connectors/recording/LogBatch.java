package org.loratwin.connectors.recording;

import java.io.IOException;
import java.io.InputStream;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.envelope.EventFinder;
import org.loratwin.connectors.envelope.FoundEvent;
import org.loratwin.connectors.event.DateOrder;
import org.loratwin.connectors.event.Dates;
import org.loratwin.connectors.event.Event;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.event.LineReader;
import org.loratwin.connectors.event.ReadListener;

/** Some lines of a log, which any thread can search for events. A line that holds none is about something else. */
final class LogBatch {
    private static final int BATCH_CHARS = 256 << 10;
    private static final Pattern STAMP =
            Pattern.compile("\\d{4}[-/]\\d\\d[-/]\\d\\d[T ]\\d\\d:\\d\\d:\\d\\d(?:[.,]\\d+)?(?:Z|[+-]\\d\\d:?\\d\\d)?");

    /** How far into a line its time may stand. */
    private static final int STAMP_CHARS = 80;

    private final List<LineReader.Line> entries = new ArrayList<>();

    private record Searched(long line, @Nullable String stamp, List<FoundEvent> listener) {}

    /** Cuts a log into batches, with the lines of indented JSON joined to the line that opens it. */
    static final class Splitter {
        private final LineReader lines;
        private final Clock clock = new Clock();
        private LineReader.@Nullable Line ahead;

        Splitter(InputStream in) throws IOException {
            lines = new LineReader(in);
            ahead = lines.next();
        }

        /** Returns the work of searching the next batch, or null at the end. */
        @Nullable
        Function<EventFinder, Consumer<ReadListener>> next() throws IOException {
            LogBatch batch = new LogBatch();
            for (int chars = 0; ahead != null && chars < BATCH_CHARS; ) {
                LineReader.Line entry = entry(ahead);
                batch.entries.add(entry);
                chars += entry.text().length() + 1;
            }
            return batch.entries.isEmpty() ? null : finder -> batch.search(finder, clock);
        }

        private LineReader.Line entry(LineReader.Line first) throws IOException {
            ahead = lines.next();
            String start = first.text().stripTrailing();
            if (!start.endsWith("{") && !start.endsWith("[")) {
                return first;
            }
            StringBuilder text = new StringBuilder(start);
            while (ahead != null
                    && text.length() <= EventLimits.MAX_BYTES
                    && (ahead.text().isEmpty() || " \t\"}]".indexOf(ahead.text().charAt(0)) >= 0)) {
                text.append('\n').append(ahead.text());
                ahead = lines.next();
            }
            return new LineReader.Line(first.number(), text.toString(), text.length() > EventLimits.MAX_BYTES);
        }
    }

    /**
     * Dates an event that has no time by the latest one that the log gave. A gateway with no GPS prints its time only
     * with its statistics, so one time serves each device once; a banner's must not date a whole day's frames.
     */
    private static final class Clock {
        private final Set<String> served = new HashSet<>();
        private String stamp = "";

        FoundEvent date(FoundEvent finding, long latestMs) {
            Event.Up up = finding.up();
            return up != null
                            && finding.undated(latestMs)
                            && served.add(up.uplink().device().id())
                    ? finding.datedIfNeeded(Dates.parse(stamp, DateOrder.YMD, ZoneOffset.UTC), latestMs)
                    : finding;
        }
    }

    private Consumer<ReadListener> search(EventFinder finder, Clock clock) {
        List<Searched> results =
                entries.stream().map(entry -> search(entry, finder)).toList();
        return listener -> results.forEach(result -> {
            if (result.stamp != null) {
                clock.stamp = result.stamp;
                clock.served.clear();
            }
            result.listener.forEach(
                    finding -> clock.date(finding, finder.latestMs()).tell(result.line, listener));
        });
    }

    private static Searched search(LineReader.Line entry, EventFinder finder) {
        String text = entry.text();
        int brace = text.indexOf('{');
        Matcher stamp = STAMP.matcher(text).region(0, Math.min(brace < 0 ? text.length() : brace, STAMP_CHARS));
        List<FoundEvent> listener = entry.tooLong() && brace >= 0
                ? List.of(FoundEvent.rejected(EventLimits.TOO_LARGE, EventLimits.excerpt(text)))
                : finder.inText(text);
        return new Searched(entry.number(), stamp.find() ? stamp.group() : null, listener);
    }
}
