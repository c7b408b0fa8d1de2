package org.loratwin.app.planning;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import org.loratwin.twin.BadInputException;

/** Checks on the values of flags. A refusal names the flag and what is allowed. */
public final class Flags {
    private Flags() {}

    /** Returns the value if it lies between the bounds, both included. */
    public static double between(String flag, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw refusal(flag, "from " + plain(least) + " to " + plain(most), plain(value));
        }
        return value;
    }

    /** Returns the value if it lies between the bounds, both included. */
    public static int between(String flag, int value, int least, int most) {
        return (int) between(flag, (double) value, (double) least, (double) most);
    }

    /** Returns a duration in seconds if it lies between the bounds, both included. */
    public static double seconds(String flag, Duration value, double least, double most) {
        double seconds = seconds(value);
        if (seconds < least || seconds > most) {
            throw refusal(flag, "from " + plain(least) + "s to " + plain(most) + "s", plain(seconds) + "s");
        }
        return seconds;
    }

    static double seconds(Duration value) {
        return value.toNanos() / 1e9;
    }

    /** Returns the refusal of a file or folder that cannot be written. */
    public static BadInputException unwritable(String flag, Path path, IOException failure) {
        String reason = failure.getMessage();
        if (failure instanceof NoSuchFileException) {
            reason = "its folder does not exist";
        } else if (failure instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (failure instanceof FileAlreadyExistsException) {
            reason = "a file stands where a folder is needed";
        } else if (failure instanceof FileSystemException refused) {
            reason = refused.getReason();
        }
        return new BadInputException(flag + " cannot write " + path + ": " + reason, failure);
    }

    static BadInputException refusal(String flag, String allowed, String given) {
        return new BadInputException(flag + " must be " + allowed + ", not " + given);
    }

    /** Returns a number as a user would type it. */
    static String plain(double value) {
        return Double.isFinite(value) && Math.abs(value) < 1e15
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(12))
                        .stripTrailingZeros()
                        .toPlainString()
                : String.valueOf(value);
    }

    /** Returns the numbers of a value such as 30:42, or none if it cannot be read. */
    static double[] numbers(String text) {
        try {
            return Arrays.stream(text.split(":", -1))
                    .mapToDouble(part -> new BigDecimal(part.strip()).doubleValue())
                    .toArray();
        } catch (NumberFormatException e) {
            return new double[0];
        }
    }
}
