package org.loratwin.twin.evidence;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * A straight line through a device's counters and times, and what is left around it.
 *
 * @param originSeconds the time on the line at counter 0
 * @param middleCounter where the line is surest
 * @param residuals of the frames near the line, in their order
 * @param flatWidth the width of the delay if it is spread evenly between two bounds, else NaN
 */
@SuppressWarnings("ArrayRecordComponent") // A step of one fit, which is never compared.
public record CounterTimeFit(
        double periodSeconds,
        double periodErrorSeconds,
        double originSeconds,
        double middleCounter,
        double[] residuals,
        double flatWidth) {
    /** The width of a uniform variable over its standard deviation. */
    static final double UNIFORM_WIDTH = Math.sqrt(12);

    /** In half interquartile ranges: four standard deviations of a bell curve, and beyond any uniform delay. */
    private static final double OUTLIER_DEVIATIONS = 6;

    private static final int FEWEST_FOR_BAND = 40;

    /** So many points of a bell curve span 1.25 times the width of a uniform variable with their variance, or more. */
    private static final double FLAT = 1.22;

    /** Least squares over the frames that lie near a median line, so that a few late ones do not count as jitter. */
    public static Optional<CounterTimeFit> fit(double[] counters, double[] times, double slackSeconds) {
        int half = counters.length / 2;
        double[] slopes = new double[counters.length - half];
        Arrays.setAll(slopes, i -> (times[i + half] - times[i]) / (counters[i + half] - counters[i]));
        double rough = ArrayStats.median(slopes, 0);
        double[] offsets = new double[counters.length];
        Arrays.setAll(offsets, i -> times[i] - rough * counters[i]);
        double[] ordered = ArrayStats.sorted(offsets);
        double centre = ArrayStats.quantile(ordered, 0.5);
        double deviation = (ArrayStats.quantile(ordered, 0.75) - ArrayStats.quantile(ordered, 0.25)) / 2;
        double reach = OUTLIER_DEVIATIONS * deviation + slackSeconds;
        double[] x = new double[counters.length];
        double[] y = new double[counters.length];
        SimpleRegression line = new SimpleRegression();
        int near = 0;
        for (int i = 0; i < counters.length; i++) {
            if (Math.abs(offsets[i] - centre) <= reach) {
                x[near] = counters[i];
                y[near++] = offsets[i] - centre;
                line.addData(counters[i], offsets[i] - centre);
            }
        }
        double slope = line.getSlope();
        double intercept = line.getIntercept();
        if (!(rough + slope > 0) || near < 3) {
            return Optional.empty();
        }
        double[] residuals = new double[near];
        Arrays.setAll(residuals, i -> y[i] - intercept - slope * x[i]);
        double error = Math.sqrt(ArrayStats.variance(residuals) / line.getXSumSquares());
        return Optional.of(
                new CounterTimeFit(rough + slope, error, centre + intercept, x[near / 2], residuals, Double.NaN)
                        .byEdges(Arrays.copyOf(x, near)));
    }

    private CounterTimeFit byEdges(double[] counters) {
        int count = counters.length;
        if (count < FEWEST_FOR_BAND) {
            return this;
        }
        NarrowestBand band = NarrowestBand.around(counters, residuals, 8 * periodErrorSeconds);
        if (band.width() > FLAT * UNIFORM_WIDTH * Math.sqrt(ArrayStats.variance(residuals))) {
            return this;
        }
        // Three points touch the band, and its error falls with their number, not with its root.
        return new CounterTimeFit(
                periodSeconds + band.slope(),
                periodErrorSeconds * 3 / Math.sqrt(count),
                originSeconds + band.middle(),
                middleCounter,
                residuals,
                band.width() * (count + 1) / (count - 2));
    }
}
