package org.loratwin.app.planning;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.estimate.Rate;

/** Rates and energies as the planning commands print them. */
public final class PlanningText {
    private PlanningText() {}

    /** Returns three significant digits, with an exponent below 0.0001. */
    public static String rate(double value) {
        return value == 0 || value >= 1e-4
                ? NumberText.significant(value)
                : String.format(Locale.ROOT, "%.2e", value).replace("e-0", "e-");
    }

    /** Returns a counted rate with its interval, or its bound where no loss was seen. */
    static String counted(Rate rate) {
        return rate.value() == 0
                ? "below " + rate(rate.high()) + " (no loss seen; 95 % bound)"
                : rate(rate.value()) + " (90 % interval " + rate(rate.low()) + " to " + rate(rate.high()) + ")";
    }

    /** Returns millijoules, or a dash where nothing is delivered. */
    static String energy(double mj) {
        return Double.isFinite(mj) ? String.format(Locale.ROOT, "%.2f", mj) : "-";
    }

    /** JSON has no infinity. */
    static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
