package org.loratwin.app.report;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.NumberText;

/** Figures as people read them. */
public final class FigureText {
    private static final String UNKNOWN = "unknown";

    /** No recording or simulation is long enough to tell a smaller rate from none. */
    static final double LEAST_RATE = 1e-8;

    private FigureText() {}

    public static String percent(@Nullable Double share) {
        if (share == null) {
            return UNKNOWN;
        }
        return share > 0 && share < LEAST_RATE ? "< " + NumberText.percent(LEAST_RATE) : NumberText.percent(share);
    }

    static String interval(double low, double high) {
        return NumberText.significant(low < LEAST_RATE ? 0 : 100 * low) + " to "
                + NumberText.percent(Math.max(high, LEAST_RATE));
    }

    /** Returns a figure followed by its unit, which begins with a space if there is one. */
    static String figure(@Nullable Double value, String unit) {
        return value == null ? UNKNOWN : NumberText.significant(Math.abs(value) < 5e-4 ? 0 : value) + unit;
    }

    /** Returns a share that is an estimate to a tenth of a point at best. */
    static String points(@Nullable Double share) {
        return share == null ? UNKNOWN : String.format(Locale.ROOT, "%.1f %%", 100 * share);
    }

    static String dbm(@Nullable Double value) {
        return value == null ? UNKNOWN : String.format(Locale.ROOT, "%.1f dBm", value);
    }

    public static String whole(@Nullable Long count) {
        return count == null ? UNKNOWN : String.format(Locale.ROOT, "%,d", count);
    }
}
