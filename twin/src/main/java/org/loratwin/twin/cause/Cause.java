package org.loratwin.twin.cause;

import java.util.Comparator;
import java.util.List;
import org.loratwin.twin.frame.Device;

/**
 * Something that lost frames, beyond what chance would explain.
 *
 * @param subject a gateway's, device's or site's ID, a frequency in Hz, or a few words
 * @param finding what was seen, in a sentence or two
 * @param names a few of the devices that the last sentence counts; empty if it counts none
 * @param devices those that it cost frames, the worst hit first
 * @param times when it struck; none if it has no time of its own
 * @param ongoing whether it lasts to the end of what is known
 */
public record Cause(
        CauseKind kind,
        String subject,
        String finding,
        String names,
        List<Hit> devices,
        List<TimeSpan> times,
        boolean ongoing) {
    static final Comparator<Cause> LARGEST_FIRST =
            Comparator.comparingDouble(Cause::frames).reversed().thenComparing(Cause::subject);

    /**
     * What a cause cost one device.
     *
     * @param overdueFrames due by its period, but not yet shown by a counter
     */
    public record Hit(Device device, double lostFrames, double overdueFrames) {
        static final Comparator<Hit> WORST_FIRST =
                Comparator.comparingDouble(Hit::frames).reversed().thenComparing(hit -> hit.device.id());

        public double frames() {
            return lostFrames + overdueFrames;
        }
    }

    public Cause {
        devices = devices.stream()
                .filter(hit -> hit.frames() > 0)
                .sorted(Hit.WORST_FIRST)
                .toList();
    }

    Cause(CauseKind kind, String subject, String finding, List<Hit> devices, List<TimeSpan> times, boolean ongoing) {
        this(kind, subject, finding, "", devices, times, ongoing);
    }

    /** Returns all the frames that it explains, overdue ones included. */
    public double frames() {
        return devices.stream().mapToDouble(Hit::frames).sum();
    }

    public double overdueFrames() {
        return devices.stream().mapToDouble(Hit::overdueFrames).sum();
    }

    /** Returns the finding for a place where no list of its devices follows. */
    public String findingWithNames() {
        return names.isEmpty() ? finding : finding.substring(0, finding.length() - 1) + ": " + names + ".";
    }

    public String message() {
        return findingWithNames() + " " + kind.remedy();
    }
}
