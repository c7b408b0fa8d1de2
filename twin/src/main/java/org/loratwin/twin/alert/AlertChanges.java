package org.loratwin.twin.alert;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The notices of one look at the network. A rule raises and clears only on evidence; while it cannot tell, as after a
 * restart, it does neither, and so no alert is repeated.
 */
final class AlertChanges {
    final long nowMs;
    private final Map<String, Alert> open;
    private final List<Alert> notices = new ArrayList<>();

    AlertChanges(Map<String, Alert> open, long nowMs) {
        this.open = open;
        this.nowMs = nowMs;
    }

    boolean isOpen(AlertKind kind, String subjectId) {
        return open.containsKey(kind.key(subjectId));
    }

    List<Alert> open(AlertKind kind) {
        return open.values().stream().filter(alert -> alert.kind() == kind).toList();
    }

    /** Does nothing if that alert is open. */
    void raise(AlertKind kind, String subjectId, String subject, String message, long sinceMs) {
        if (!isOpen(kind, subjectId)) {
            notices.add(Alert.raised(kind, subjectId, subject, message, sinceMs, nowMs));
        }
    }

    void clear(Alert alert) {
        notices.add(alert.cleared(nowMs));
    }

    void withdraw(Alert alert, String reason) {
        notices.add(alert.withdrawn(reason, nowMs));
    }

    List<Alert> notices() {
        return List.copyOf(notices);
    }
}
