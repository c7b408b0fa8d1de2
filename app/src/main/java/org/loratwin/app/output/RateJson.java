package org.loratwin.app.output;

import org.loratwin.twin.estimate.Rate;

/** A share from 0 to 1, with its 90 % interval. */
public record RateJson(double value, double low, double high) {
    public static RateJson of(Rate rate) {
        return new RateJson(rate.value(), rate.low(), rate.high());
    }
}
