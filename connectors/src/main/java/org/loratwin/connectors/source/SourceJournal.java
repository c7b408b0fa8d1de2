package org.loratwin.connectors.source;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.BlindSpan;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What one instance must know about a source after a restart: until when it listened, the spans in which it did not,
 * and what it subscribed to. The file is written every few seconds, so a kill loses no more than those, and they then
 * count as blind.
 */
public final class SourceJournal {
    public static final long HEARTBEAT_MS = 2000;

    private static final Logger LOG = LoggerFactory.getLogger(SourceJournal.class);
    private static final ObjectMapper JSON =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    /** Each uplink carries the spans, so they are few, and only as old as a slow device's last frame can be. */
    private static final int MAX_SPANS = 8;

    private static final long KEPT_MS = Duration.ofDays(7).toMillis();

    /** When there are too many spans, two that are closer than this become one, as after a flapping connection. */
    private static final long JOINED_MS = Duration.ofHours(1).toMillis();

    private final Path file;
    private final List<Absence> absences = new ArrayList<>();

    /** 0 until the source is listened to for the first time. */
    private long untilMs;

    private boolean listening;
    private @Nullable List<String> subscriptions;
    private List<String> reportFilters = List.of();
    private boolean failureLogged;

    /** {@code sessionKept} says that a broker held the messages above QoS 0 meanwhile. */
    record Absence(long fromMs, long toMs, boolean sessionKept) {}

    record Stored(
            long untilMs, List<Absence> absences, @Nullable List<String> subscriptions, List<String> reportFilters) {}

    /** Reads the file if there is one. */
    public SourceJournal(Path file) {
        this.file = file;
        try {
            if (Files.exists(file)) {
                Stored stored = JSON.readValue(file.toFile(), Stored.class);
                absences.addAll(stored.absences);
                reportFilters = List.copyOf(stored.reportFilters);
                subscriptions = stored.subscriptions;
                untilMs = stored.untilMs;
            }
        } catch (IOException | RuntimeException e) {
            LOG.warn("{} is damaged, so the frames that were due while loratwin was down will count as lost", file);
        }
    }

    /** Notes that messages come again. */
    public synchronized void listen(long nowMs, boolean sessionKept) {
        if (listening) {
            return;
        }
        if (untilMs > 0 && nowMs > untilMs) {
            add(new Absence(untilMs, nowMs, sessionKept));
        }
        listening = true;
        untilMs = nowMs;
        save();
    }

    /** Notes that all that came up to that time is stored. */
    public synchronized void heartbeat(long storedUpToMs) {
        if (listening && storedUpToMs > untilMs) {
            untilMs = storedUpToMs;
            save();
        }
    }

    /** Notes that no message has come since that time, or that those which did are lost. */
    public synchronized void stop(long sinceMs) {
        if (listening) {
            listening = false;
            untilMs = sinceMs;
            save();
        }
    }

    /** Notes that messages of QoS 0 were dropped in that time. */
    public synchronized void dropped(long fromMs, long toMs) {
        add(new Absence(fromMs, toMs, true));
        save();
    }

    /**
     * Returns the blind spans for a message that comes now, oldest first.
     *
     * @param queued whether the broker keeps such a message for a stored session
     */
    public synchronized List<BlindSpan> spans(long nowMs, boolean queued) {
        List<BlindSpan> spans = new ArrayList<>();
        Stream.concat(
                        absences.stream(),
                        listening || untilMs == 0 ? Stream.empty() : Stream.of(new Absence(untilMs, nowMs, true)))
                .filter(absence -> !(queued && absence.sessionKept)
                        && absence.toMs > absence.fromMs
                        && nowMs - absence.toMs < KEPT_MS)
                .sorted(Comparator.comparingLong(Absence::fromMs))
                .forEach(absence -> {
                    BlindSpan last = spans.isEmpty() ? null : spans.get(spans.size() - 1);
                    if (last != null && absence.fromMs <= last.toMs()) {
                        spans.set(spans.size() - 1, new BlindSpan(last.fromMs(), Math.max(last.toMs(), absence.toMs)));
                    } else {
                        spans.add(new BlindSpan(absence.fromMs, absence.toMs));
                    }
                });
        return spans;
    }

    private void add(Absence absence) {
        absences.add(absence);
        absences.sort(Comparator.comparingLong(Absence::fromMs));
        if (absences.size() <= MAX_SPANS) {
            return;
        }
        int closest = IntStream.range(0, MAX_SPANS)
                .boxed()
                .min(Comparator.comparingLong(this::distanceMs))
                .orElseThrow();
        if (distanceMs(closest) > JOINED_MS) {
            absences.remove(0);
        } else {
            Absence first = absences.get(closest);
            Absence second = absences.remove(closest + 1);
            absences.set(
                    closest,
                    new Absence(
                            first.fromMs, Math.max(first.toMs, second.toMs), first.sessionKept && second.sessionKept));
        }
    }

    private long distanceMs(int index) {
        return absences.get(index + 1).fromMs - absences.get(index).toMs;
    }

    /** Returns the filters for uplinks that the stored session has, or null if that was never noted. */
    public synchronized @Nullable List<String> subscriptions() {
        return subscriptions;
    }

    public synchronized void subscribed(List<String> filters) {
        subscriptions = List.copyOf(filters);
        save();
    }

    /** Returns the filters under which the server reports on downlinks. */
    public synchronized List<String> reportFilters() {
        return reportFilters;
    }

    public synchronized void reportFilters(List<String> filters) {
        reportFilters = List.copyOf(filters);
        save();
    }

    private void save() {
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            // Unlike a channel, this stream survives the interruption of its thread, which is how a source is closed.
            try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
                out.write(JSON.writeValueAsBytes(new Stored(untilMs, absences, subscriptions, reportFilters)));
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            failureLogged = false;
        } catch (IOException e) {
            if (!failureLogged) {
                failureLogged = true;
                LOG.warn("Cannot write {}, so a restart will take too much time for blind: {}", file, e.toString());
            }
        }
    }
}
