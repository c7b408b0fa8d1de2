package org.loratwin.twin.alert;

import java.util.List;
import org.loratwin.twin.cause.CauseText;

/**
 * The notice that a fault has begun, or that it is over.
 *
 * @param subjectId the ID of its device, gateway or site, or the name of its source or sink
 * @param subject the same for people
 * @param message the cause, and what to do about it
 * @param sinceMs when the fault began; for a silence, when its subject was last heard
 * @param raisedMs when it was first noticed, also in the notice that clears it
 * @param timeMs of this notice
 * @param channels the names of those that get it; the ones that were told of a fault are told of its end
 */
public record Alert(
        AlertKind kind,
        String subjectId,
        String subject,
        boolean open,
        String title,
        String message,
        long sinceMs,
        long raisedMs,
        long timeMs,
        List<String> channels) {

    static Alert raised(AlertKind kind, String subjectId, String subject, String message, long sinceMs, long nowMs) {
        return new Alert(
                kind, subjectId, subject, true, kind.raisedTitle(subject), message, sinceMs, nowMs, nowMs, List.of());
    }

    /** Returns the notice that the fault is mended. */
    Alert cleared(long nowMs) {
        return closed(
                kind.clearedTitle(subject),
                "It lasted " + CauseText.duration(Math.max(0, nowMs - sinceMs)) + ", from " + CauseText.time(sinceMs)
                        + ".",
                nowMs);
    }

    /** Returns the notice that the alert is over although nothing was mended, as when its device is retired. */
    Alert withdrawn(String reason, long nowMs) {
        return closed("Withdrawn: " + title, reason, nowMs);
    }

    private Alert closed(String newTitle, String newMessage, long nowMs) {
        return new Alert(kind, subjectId, subject, false, newTitle, newMessage, sinceMs, raisedMs, nowMs, channels);
    }

    public Alert addressedTo(List<String> names) {
        return new Alert(kind, subjectId, subject, open, title, message, sinceMs, raisedMs, timeMs, names);
    }

    public String key() {
        return kind.key(subjectId);
    }

    /** Returns what an alert and the notice that clears it have in common, and no other has. */
    public String id() {
        return key() + "/" + raisedMs;
    }
}
