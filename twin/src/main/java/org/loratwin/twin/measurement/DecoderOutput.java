package org.loratwin.twin.measurement;

/** Where a layout's decoder puts what it finds. */
interface DecoderOutput {
    /** Hears that this many more measurements are missing. */
    void missed(long count);

    /** Takes a measurement; {@code missed} if it was among those. */
    void arrived(Measurement measurement, boolean missed);
}
