package org.loratwin.twin.measurement;

/**
 * Missing measurements in a row, both ends included.
 *
 * @param datedNumber a measurement beside them, which was taken at {@code datedMs}
 * @param spacingMs the time between two of them; 0 where only the device's period can tell
 */
public record MeasurementGap(long first, long last, long datedNumber, long datedMs, double spacingMs) {
    public long length() {
        return last - first + 1;
    }

    /** Returns when one of them was taken. */
    public long timeMs(long number, double periodMs) {
        return datedMs + Math.round((number - datedNumber) * (spacingMs > 0 ? spacingMs : periodMs));
    }

    public MeasurementGap part(long from, long to) {
        return new MeasurementGap(from, to, datedNumber, datedMs, spacingMs);
    }
}
