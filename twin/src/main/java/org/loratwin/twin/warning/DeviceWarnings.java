package org.loratwin.twin.warning;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The warnings that stand for one device, one of each code. */
public final class DeviceWarnings {
    private static final long REFRESH_MS = 3_600_000;
    private static final long KEPT_MS = 7 * 86_400_000L;

    private List<Finding> findings;

    /** A warning, and about when its cause last showed. */
    public record Finding(String code, String message, long timeMs) {}

    DeviceWarnings(List<Finding> findings) {
        this.findings = List.copyOf(findings);
    }

    List<Finding> list() {
        return findings;
    }

    /** Notes that a cause shows. It may do so with every frame, so the message is seldom written anew. */
    void raise(String code, long timeMs, Supplier<String> message) {
        for (Finding finding : findings) {
            if (finding.code.equals(code) && timeMs - finding.timeMs < REFRESH_MS) {
                return;
            }
        }
        findings = Stream.concat(
                        findings.stream().filter(finding -> !finding.code.equals(code)),
                        Stream.of(new Finding(code, message.get(), timeMs)))
                .sorted(Comparator.comparing(Finding::code))
                .toList();
    }

    void withdraw(String code) {
        for (Finding finding : findings) {
            if (finding.code.equals(code)) {
                findings = findings.stream()
                        .filter(other -> !other.code.equals(code))
                        .toList();
                return;
            }
        }
    }

    /** Withdraws the warnings whose causes have not shown for a week. */
    void expire(long timeMs) {
        for (Finding finding : findings) {
            if (timeMs - finding.timeMs > KEPT_MS) {
                withdraw(finding.code);
            }
        }
    }
}
