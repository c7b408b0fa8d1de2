package org.loratwin.twin.datalog;

import java.util.BitSet;

/**
 * A measurement from a sensor's log.
 *
 * @param deviceTimeMs on the sensor's own clock, which may be wrong
 * @param filled the bytes of the value that the record has; a regular frame may have more, such as the battery's
 */
@SuppressWarnings("ArrayRecordComponent") // Values are passed on and never changed.
public record LogRecord(long deviceTimeMs, byte[] value, BitSet filled) {
    /** Returns whether it holds the same reading as a measurement that came in a regular frame. */
    public boolean sameReading(byte[] other) {
        return other.length == value.length && filled.stream().allMatch(at -> value[at] == other[at]);
    }
}
