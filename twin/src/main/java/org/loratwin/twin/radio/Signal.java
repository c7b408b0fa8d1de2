package org.loratwin.twin.radio;

/** Signal power from what a gateway reports. */
public final class Signal {
    private Signal() {}

    /** Returns the power of the signal alone, since RSSI is signal plus noise. With an SNR of NaN, returns the RSSI. */
    public static double powerDbm(double rssiDbm, double snrDb) {
        return Double.isNaN(snrDb) ? rssiDbm : rssiDbm + snrDb - 10 * Math.log10(1 + Math.pow(10, snrDb / 10));
    }
}
