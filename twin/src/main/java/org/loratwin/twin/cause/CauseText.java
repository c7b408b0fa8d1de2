package org.loratwin.twin.cause;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.frame.Device;

/** Times, channels and devices as they stand in a cause's sentences. */
public final class CauseText {
    private static final int MOST_NAMED = 3;

    private CauseText() {}

    /** Returns "868.1 MHz". */
    public static String channel(long frequencyHz) {
        return BigDecimal.valueOf(frequencyHz, 6).stripTrailingZeros().toPlainString() + " MHz";
    }

    /** Returns "2026-03-04 10:15 UTC". */
    public static String time(long timeMs) {
        return Instant.ofEpochMilli(timeMs).toString().substring(0, 16).replace('T', ' ') + " UTC";
    }

    public static String duration(long ms) {
        double minutes = ms / 60_000.0;
        if (minutes < 90) {
            return minutes < 1.5 ? ms / 1000 + " s" : Math.round(minutes) + " min";
        }
        boolean days = minutes >= 48 * 60;
        return String.format(Locale.ROOT, "%.1f", minutes / (days ? 24 * 60 : 60))
                        .replace(".0", "")
                + (days ? " days" : " h");
    }

    /** Returns "for 2 h from …", or the same for several times. */
    static String during(List<TimeSpan> spans) {
        TimeSpan longest = Collections.max(spans, Comparator.comparingLong(TimeSpan::lengthMs));
        String words = "for " + duration(longest.lengthMs()) + " from " + time(longest.fromMs());
        return spans.size() == 1 ? words : spans.size() + " times, the longest " + words;
    }

    static String since(TimeSpan span) {
        return "since " + time(span.fromMs()) + " (" + duration(span.lengthMs()) + ")";
    }

    /** Returns the first few names, and how many more there are. */
    public static String names(List<Device> devices) {
        String named = devices.stream().limit(MOST_NAMED).map(Device::name).collect(Collectors.joining(", "));
        return devices.size() <= MOST_NAMED
                ? named
                : String.format(Locale.ROOT, "%s and %,d more", named, devices.size() - MOST_NAMED);
    }

    static String devices(int count) {
        return NumberText.count(count, "device");
    }
}
