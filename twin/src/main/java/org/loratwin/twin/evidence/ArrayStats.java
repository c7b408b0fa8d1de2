package org.loratwin.twin.evidence;

import java.util.Arrays;

/** Order statistics and sums over primitive arrays. */
public final class ArrayStats {
    private ArrayStats() {}

    /** Returns the median, or the fallback if there are no values. */
    public static double median(double[] values, double fallback) {
        return values.length == 0 ? fallback : quantile(sorted(values), 0.5);
    }

    static double[] sorted(double[] values) {
        double[] copy = values.clone();
        Arrays.sort(copy);
        return copy;
    }

    static double quantile(double[] sorted, double share) {
        return between(sorted, share * (sorted.length - 1));
    }

    /** Reads an array at a place between two elements; beyond its ends it stays level. */
    public static double between(double[] values, double place) {
        double within = clamp(place, 0, values.length - 1);
        int below = (int) within;
        return below == within ? values[below] : values[below] + (within - below) * (values[below + 1] - values[below]);
    }

    public static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / Math.max(1, values.length);
    }

    /** Returns the sample variance; 0 for fewer than two values. */
    public static double variance(double[] values) {
        double mean = mean(values);
        double sum = 0;
        for (double value : values) {
            sum += square(value - mean);
        }
        return sum / Math.max(1, values.length - 1);
    }

    /** Returns half the mean square of the steps between neighbours: the variance, if values are independent. */
    static double stepVariance(double[] values) {
        double sum = 0;
        for (int i = 1; i < values.length; i++) {
            sum += square(values[i] - values[i - 1]);
        }
        return sum / 2 / Math.max(1, values.length - 1);
    }

    public static double square(double value) {
        return value * value;
    }

    public static double clamp(double value, double least, double greatest) {
        return Math.max(least, Math.min(greatest, value));
    }
}
