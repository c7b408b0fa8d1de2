package org.loratwin.app.cli;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.twin.BadInputException;
import picocli.CommandLine.TypeConversionException;

/** Reads the start of a span: a time or a date in ISO 8601, in UTC unless it has an offset, or an age such as 24h. */
public final class SinceText {
    private SinceText() {}

    /** Returns epoch milliseconds. {@code name} is the flag or parameter, for the message. */
    public static long parse(String name, String text, long nowMs) {
        try {
            return text.strip().matches("\\d{4}-.*")
                    ? instant(text.strip().toUpperCase(Locale.ROOT).replace(' ', 'T'))
                            .toEpochMilli()
                    : nowMs - new DurationConverter().convert(text).toMillis();
        } catch (DateTimeParseException | TypeConversionException e) {
            throw new BadInputException(
                    name + " must be a time such as 2024-03-12T08:00:00Z, a date, or an age such as 24h, not "
                            + EventLimits.quote(text),
                    e);
        }
    }

    private static Instant instant(String text) {
        if (!text.contains("T")) {
            return LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
        }
        return text.matches(".*T.*[Z+-].*")
                ? OffsetDateTime.parse(text).toInstant()
                : LocalDateTime.parse(text).toInstant(ZoneOffset.UTC);
    }
}
