package org.loratwin.twin.works;

/**
 * The truth about a frame, received or not.
 *
 * @param measurement the number of the sensor's newest measurement, from 0
 * @param regular false for a frame that follows the first of its period, such as a repair frame
 * @param redundancy the firmware's r
 * @param endMs in epoch milliseconds
 */
public record SimulatedFrame(
        int sensor,
        long counter,
        long measurement,
        boolean regular,
        int redundancy,
        long endMs,
        int spreadingFactor,
        int channel,
        int payloadBytes,
        double airtimeMs,
        FrameFate fate) {

    public boolean received() {
        return fate == FrameFate.RECEIVED;
    }
}
