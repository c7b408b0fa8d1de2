package org.loratwin.twin;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as they stand in a sentence for an operator. */
public final class NumberText {
    private NumberText() {}

    /** Returns a share as a percentage with three significant digits, such as "0.94 %". */
    public static String percent(double share) {
        return significant(100 * share) + " %";
    }

    /** Returns three significant digits, with no exponent and no trailing zeros. */
    public static String significant(double value) {
        return new BigDecimal(value)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Returns a time in whole units of a fitting size, such as "45 seconds" or "3 days". */
    public static String duration(double seconds) {
        double[] unitSeconds = {365.25 * 86_400, 86_400, 3600, 60};
        String[] units = {"year", "day", "hour", "minute"};
        for (int i = 0; i < units.length; i++) {
            if (seconds >= 2 * unitSeconds[i]) {
                return count(Math.round(seconds / unitSeconds[i]), units[i]);
            }
        }
        return count(Math.round(seconds), "second");
    }

    /** Returns a frequency such as "916.8 MHz". */
    public static String megahertz(long hz) {
        return BigDecimal.valueOf(hz, 6).stripTrailingZeros().toPlainString() + " MHz";
    }

    /** Returns "1 device" or "1,200 devices". */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }
}
