package org.loratwin.twin.measurement;

/**
 * A device's measurements under the r that it really used, outages included.
 *
 * @param received recovered ones included
 * @param misfits the frames whose payload does not fit the layout
 * @param repaired those of the recovered ones that came only on request
 */
public record MeasurementCounts(long received, long recovered, long lost, long misfits, long repaired) {
    public static final MeasurementCounts NONE = new MeasurementCounts(0, 0, 0, 0, 0);

    public MeasurementCounts withMoreLost(long more) {
        return new MeasurementCounts(received, recovered, lost + more, misfits, repaired);
    }

    /** Returns the share that did not arrive with the regular frames; 0 before the first measurement. */
    public double mlr() {
        return lost + repaired == 0 ? 0 : (double) (lost + repaired) / (received + lost);
    }

    public MeasurementCounts plus(MeasurementCounts other) {
        return add(other, 1);
    }

    public MeasurementCounts minus(MeasurementCounts other) {
        return add(other, -1);
    }

    private MeasurementCounts add(MeasurementCounts other, int sign) {
        return new MeasurementCounts(
                received + sign * other.received,
                recovered + sign * other.recovered,
                lost + sign * other.lost,
                misfits + sign * other.misfits,
                repaired + sign * other.repaired);
    }
}
