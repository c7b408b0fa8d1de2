package org.loratwin.app.cli;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a duration with its unit, such as 500ms, 2s, 4.5m, 3h or 7d. Only zero needs none. */
public final class DurationConverter implements ITypeConverter<Duration> {
    private static final Pattern DURATION = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)\\s*(ms|s|min|m|h|d)");
    private static final Map<String, Double> UNIT_SECONDS =
            Map.of("ms", 0.001, "s", 1.0, "m", 60.0, "min", 60.0, "h", 3600.0, "d", 86_400.0);
    private static final double LONGEST_SECONDS = 36_500 * 86_400.0;

    @Override
    public Duration convert(String text) {
        if (text.strip().equals("0")) {
            return Duration.ZERO;
        }
        Matcher parts = DURATION.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new TypeConversionException(
                    "'" + text + "' is not a duration; write a number from 0 with ms, s, m, h or d, such as 30s");
        }
        double seconds = Double.parseDouble(parts.group(1)) * requireNonNull(UNIT_SECONDS.get(parts.group(2)));
        if (seconds > LONGEST_SECONDS) {
            throw new TypeConversionException("'" + text + "' is too long; at most 36500d is allowed");
        }
        return Duration.ofNanos(Math.round(seconds * 1e9));
    }
}
