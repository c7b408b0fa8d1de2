package org.loratwin.twin.evidence;

/**
 * The narrowest straight band that holds some points.
 *
 * <p>Frames that start close to a neighbour's are lost more often, so the mean of the surviving delays leans away from
 * the neighbours, and a twin built on it collides too little. The edges of a bounded delay do not move.
 *
 * @param middle at x = 0
 */
public record NarrowestBand(double slope, double middle, double width) {

    /** Halvings, which give the slope to a ten-thousandth of its range. */
    private static final int STEPS = 14;

    /** Looks for a slope within that reach of zero. */
    public static NarrowestBand around(double[] x, double[] y, double reach) {
        double low = -reach;
        double high = reach;
        for (int step = 0; ; step++) {
            double slope = (low + high) / 2;
            int top = 0;
            int bottom = 0;
            double greatest = Double.NEGATIVE_INFINITY;
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < x.length; i++) {
                double rest = y[i] - slope * x[i];
                if (rest > greatest) {
                    greatest = rest;
                    top = i;
                }
                if (rest < least) {
                    least = rest;
                    bottom = i;
                }
            }
            if (step == STEPS) {
                return new NarrowestBand(slope, (greatest + least) / 2, greatest - least);
            }
            // The width is convex in the slope, and falls while the top point lies right of the bottom one.
            if (x[top] > x[bottom]) {
                low = slope;
            } else {
                high = slope;
            }
        }
    }
}
