package org.loratwin.twin.alert;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.alert.ConnectionReport.DownConnection;
import org.loratwin.twin.cause.CauseText;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.device.RollOut;
import org.loratwin.twin.repair.RepairStatus;

/** Finds the alerts to raise and to clear. What it remembers between looks only delays them, so it is not stored. */
public final class AlertRules {
    /** A connection must stay up this long before its alert clears. A source that was down this long has hidden frames. */
    private static final long STEADY_MS = 30_000;

    private final long downAfterMs;
    private final SilenceRule silences = new SilenceRule();
    private final CompletenessRule completeness = new CompletenessRule();
    private final Map<String, Long> lastDownMs = new HashMap<>();
    private long listeningSinceMs;
    private long sourcesLongDown;

    /** {@code downAfterMs} is how long a source or a sink may be down without an alert. */
    public AlertRules(long downAfterMs, long nowMs) {
        this.downAfterMs = downAfterMs;
        listeningSinceMs = nowMs;
    }

    /** Notes that frames are not being counted now, so that no device's silence up to now proves anything. */
    public void notListening(long nowMs) {
        listeningSinceMs = nowMs;
    }

    /**
     * Returns the notices that are due.
     *
     * @param open the alerts that were raised and not cleared, by their keys
     * @param down what any instance cannot reach
     * @param network null while it is not up to date
     */
    public List<Alert> look(
            Map<String, Alert> open, Collection<DownConnection> down, @Nullable WatchedNetwork network, long nowMs) {
        AlertChanges changes = new AlertChanges(open, nowMs);
        connections(down, changes);
        List<DownConnection> sources =
                down.stream().filter(one -> one.kind() == AlertKind.SOURCE_DOWN).toList();
        long longDown = sources.stream()
                .filter(source -> nowMs - source.sinceMs() >= STEADY_MS)
                .count();
        if (longDown < sourcesLongDown) {
            notListening(nowMs);
        }
        sourcesLongDown = longDown;
        if (network != null) {
            silences.apply(network, listeningSinceMs, !sources.isEmpty(), changes);
            completeness.apply(network, site -> silences.recovering(site, nowMs), changes);
            downlinks(network, changes);
        }
        return changes.notices();
    }

    private void connections(Collection<DownConnection> down, AlertChanges changes) {
        long nowMs = changes.nowMs;
        Map<String, DownConnection> longest = new HashMap<>();
        down.stream()
                .sorted(Comparator.comparingLong(DownConnection::sinceMs))
                .forEach(one -> longest.putIfAbsent(one.kind().key(one.name()), one));
        longest.forEach((key, one) -> {
            lastDownMs.put(key, nowMs);
            if (nowMs - one.sinceMs() >= downAfterMs) {
                String effect = one.kind() == AlertKind.SINK_DOWN ? " What it misses waits for it." : "";
                changes.raise(
                        one.kind(),
                        one.name(),
                        one.name(),
                        "Since " + CauseText.time(one.sinceMs()) + ": " + one.reason() + "." + effect,
                        one.sinceMs());
            }
        });
        Stream.of(AlertKind.SOURCE_DOWN, AlertKind.SINK_DOWN)
                .flatMap(kind -> changes.open(kind).stream())
                .filter(alert -> !longest.containsKey(alert.key()))
                .forEach(alert -> clearOnceSteady(alert, changes));
    }

    private void clearOnceSteady(Alert alert, AlertChanges changes) {
        if (changes.nowMs - lastDownMs.computeIfAbsent(alert.key(), key -> changes.nowMs)
                >= Math.min(STEADY_MS, downAfterMs)) {
            changes.clear(alert);
        }
    }

    /** Returns whether a device has not taken its setting, or does not answer the requests for its log. */
    public static boolean ignoresDownlinks(DeviceStatus device) {
        RollOut rollOut = device.rollOut();
        RepairStatus repair = device.repair();
        return (rollOut != null && rollOut.phase() == RollOut.Phase.GIVEN_UP)
                || (repair != null && repair.phase() == RepairStatus.Phase.NOT_ANSWERING);
    }

    private static void downlinks(WatchedNetwork network, AlertChanges changes) {
        for (String id : network.devicesIgnoringDownlinks()) {
            DeviceStatus device = changes.isOpen(AlertKind.DOWNLINKS_IGNORED, id) ? null : network.device(id);
            if (device != null && ignoresDownlinks(device)) {
                changes.raise(
                        AlertKind.DOWNLINKS_IGNORED,
                        id,
                        device.device().name(),
                        ignored(device)
                                + ". Check that the network server sends them, and that the layout is this sensor's.",
                        changes.nowMs);
            }
        }
        for (Alert alert : changes.open(AlertKind.DOWNLINKS_IGNORED)) {
            DeviceStatus device = network.device(alert.subjectId());
            if (device == null) {
                changes.withdraw(alert, "The sensor is retired.");
            } else if (!ignoresDownlinks(device) && !triedAgain(device)) {
                changes.clear(alert);
            }
        }
    }

    /** A reboot or a further decision starts the downlinks anew, which does not show that it follows them. */
    private static boolean triedAgain(DeviceStatus device) {
        RollOut rollOut = device.rollOut();
        return rollOut != null && rollOut.phase() == RollOut.Phase.PENDING;
    }

    private static String ignored(DeviceStatus device) {
        RollOut rollOut = device.rollOut();
        if (rollOut != null && rollOut.phase() == RollOut.Phase.GIVEN_UP) {
            return "After " + NumberText.count(rollOut.attempts(), "downlink") + " for r = "
                    + rollOut.assignment().redundancy() + ", it still sends r = " + device.redundancy();
        }
        RepairStatus repair = device.repair();
        return "It has answered none of the last "
                + NumberText.count(repair == null ? 0 : repair.unanswered(), "request") + " for its log";
    }
}
