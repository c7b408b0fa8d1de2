package org.loratwin.twin.alert;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.alert.WatchedNetwork.SiteCounts;
import org.loratwin.twin.cause.Cause;
import org.loratwin.twin.cause.CauseText;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.frame.Device;

/**
 * Alerts for a site whose measurements of the latest day have not arrived, by any way, as completely as its target
 * wants. A share since the site's start would never clear.
 */
final class CompletenessRule {
    private static final long WINDOW_MS = 24 * 3_600_000L;
    private static final long SAMPLE_EVERY_MS = 600_000;

    /** The missing ones must exceed what the target allows by this many standard deviations of a Poisson count. */
    private static final double SIGMAS = 2;

    /** With fewer measurements than would lose three at the target, losing none proves nothing. */
    private static final int LOSSES_TO_TELL = 3;

    private final Map<String, Deque<Sample>> samplesBySite = new HashMap<>();

    private record Sample(long timeMs, long devices, long sent, long missing) {
        static Sample of(SiteCounts site, long timeMs) {
            return new Sample(
                    timeMs,
                    site.devices(),
                    site.counts().received() + site.counts().lost(),
                    site.counts().lost());
        }
    }

    /** {@code recovering} tells the sites whose losses another alert explains; their day starts afresh. */
    void apply(WatchedNetwork network, Predicate<String> recovering, AlertChanges changes) {
        Map<String, Alert> open = new HashMap<>(changes.open(AlertKind.COMPLETENESS).stream()
                .collect(Collectors.toMap(Alert::subjectId, alert -> alert)));
        for (SiteCounts site : network.sites()) {
            Sample now = Sample.of(site, changes.nowMs);
            Sample start = windowStart(site.id(), now, recovering.test(site.id()));
            long sent = now.sent - start.sent;
            long missing = Math.max(0, now.missing - start.missing);
            double allowed = site.target() * (double) sent;
            Alert alert = open.remove(site.id());
            if (alert == null && missing - SIGMAS * Math.sqrt((double) missing) > allowed && sent >= missing) {
                changes.raise(
                        AlertKind.COMPLETENESS,
                        site.id(),
                        site.name(),
                        message(site, sent, missing, start.timeMs, network.diagnosis()),
                        start.timeMs);
            } else if (alert != null
                    && sent > 0
                    && missing <= allowed
                    && (allowed >= LOSSES_TO_TELL || now.timeMs - start.timeMs >= WINDOW_MS)) {
                changes.clear(alert);
            }
        }
        open.values().forEach(alert -> changes.withdraw(alert, "The site's sensors are retired."));
    }

    private Sample windowStart(String siteId, Sample now, boolean afresh) {
        Deque<Sample> samples = samplesBySite.computeIfAbsent(siteId, id -> new ArrayDeque<>());
        // A device that is retired takes its counts out of the site's.
        if (afresh
                || (!samples.isEmpty()
                        && (now.devices < samples.getLast().devices || now.sent < samples.getLast().sent))) {
            samples.clear();
        }
        if (samples.isEmpty() || now.timeMs - samples.getLast().timeMs >= SAMPLE_EVERY_MS) {
            samples.add(now);
        }
        while (now.timeMs - samples.getFirst().timeMs > WINDOW_MS + SAMPLE_EVERY_MS) {
            samples.removeFirst();
        }
        return samples.getFirst();
    }

    private static String message(SiteCounts site, long sent, long missing, long sinceMs, Diagnosis diagnosis) {
        Predicate<Device> here = device -> device.siteId().equals(site.id());
        List<Device> worst = diagnosis.devices().stream()
                .filter(ranked -> ranked.missingShare() > site.target())
                .map(Diagnosis.Ranked::device)
                .filter(here)
                .toList();
        String cause = diagnosis.causes().stream()
                .filter(one -> one.devices().stream().map(Cause.Hit::device).anyMatch(here))
                .findFirst()
                .map(Cause::message)
                .orElse("No single cause stands out.");
        return "Of " + NumberText.count(sent, "measurement") + " since " + CauseText.time(sinceMs) + ", "
                + NumberText.percent((double) missing / (double) sent) + " have not arrived; the target allows "
                + NumberText.percent(site.target()) + ". "
                + (worst.isEmpty() ? "" : "Worst: " + CauseText.names(worst) + ". ") + cause;
    }
}
