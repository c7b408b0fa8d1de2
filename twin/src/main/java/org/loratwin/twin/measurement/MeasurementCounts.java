package org.loratwin.twin.measurement;

/**
 * A device's measurements under the r that it really used, outages included.
 *
 * @param received recovered ones included
 * @param misfits the frames whose payload does not fit the layout
 */
public record MeasurementCounts(long received, long recovered, long lost, long misfits) {
    public static final MeasurementCounts NONE = new MeasurementCounts(0, 0, 0, 0);

    /** Returns the share that was lost; 0 before the first measurement. */
    public double mlr() {
        return lost == 0 ? 0 : (double) lost / (received + lost);
    }
}
