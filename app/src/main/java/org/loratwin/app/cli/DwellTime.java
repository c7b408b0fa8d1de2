package org.loratwin.app.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.radio.Region;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** Reads the dwell limit that a user declares. As a flag it may stand alone, and then means "on". */
public final class DwellTime implements IParameterConsumer {
    public static final String ALLOWED = "on, off, or a duration such as 400ms";

    /** Returns the longest legal frame in ms, which is infinite for "off"; or null if the text is no limit. */
    public static @Nullable Double limitMs(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "on", "true", "yes" -> Region.DWELL_LIMIT_MS;
            case "off", "false", "no", "none", "0" -> Double.POSITIVE_INFINITY;
            default -> durationMs(text);
        };
    }

    private static @Nullable Double durationMs(String text) {
        try {
            Duration limit = new DurationConverter().convert(text);
            return limit.isZero() ? Double.POSITIVE_INFINITY : limit.toNanos() / 1e6;
        } catch (TypeConversionException e) {
            return null;
        }
    }

    @Override
    @SuppressWarnings("JdkObsolete") // The interface has a Stack.
    public void consumeParameters(Stack<String> args, ArgSpec flag, CommandSpec command) {
        Double limitMs = args.isEmpty() ? null : limitMs(args.peek());
        if (limitMs != null) {
            args.pop();
        } else if (!args.isEmpty() && args.peek().matches("[\\d.]+")) {
            throw new ParameterException(command.commandLine(), "--dwell-time must be " + ALLOWED);
        }
        flag.setValue(limitMs != null ? limitMs : Region.DWELL_LIMIT_MS);
    }
}
