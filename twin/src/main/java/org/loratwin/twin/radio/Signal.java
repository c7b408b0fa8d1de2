package org.loratwin.twin.radio;

/** Signal power from what a gateway reports. */
public final class Signal {
    private static final int STEPS_PER_DB = 20;
    private static final int ZERO_DB_STEP = 40 * STEPS_PER_DB;

    /** Gateways report SNRs in quarters or tenths of a decibel, and the twin converts each of them many times. */
    private static final float[] USUAL_SNRS_DB = new float[2 * ZERO_DB_STEP];

    private static final double[] USUAL_OVER_NOISE_DB = new double[USUAL_SNRS_DB.length];

    static {
        for (int step = 0; step < USUAL_SNRS_DB.length; step++) {
            USUAL_SNRS_DB[step] = (float) ((double) (step - ZERO_DB_STEP) / STEPS_PER_DB);
            USUAL_OVER_NOISE_DB[step] = rssiOverNoiseDb(USUAL_SNRS_DB[step]);
        }
    }

    private Signal() {}

    /** Returns the power of the signal alone, since RSSI is signal plus noise. With an SNR of NaN, returns the RSSI. */
    public static double powerDbm(double rssiDbm, double snrDb) {
        if (Double.isNaN(snrDb)) {
            return rssiDbm;
        }
        int step = (int) (snrDb * STEPS_PER_DB + ZERO_DB_STEP + 0.5);
        boolean usual = step >= 0 && step < USUAL_SNRS_DB.length && USUAL_SNRS_DB[step] == snrDb;
        return rssiDbm + snrDb - (usual ? USUAL_OVER_NOISE_DB[step] : rssiOverNoiseDb(snrDb));
    }

    private static double rssiOverNoiseDb(double snrDb) {
        return 10 * Math.log10(1 + Math.pow(10, snrDb / 10));
    }
}
