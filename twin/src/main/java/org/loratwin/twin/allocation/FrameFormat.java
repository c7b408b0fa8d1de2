package org.loratwin.twin.allocation;

/**
 * How a frame grows with r, the number of past measurements that it repeats.
 *
 * @param overheadBytes added by the link layer: 13 for LoRaWAN, 0 for raw LoRa
 * @param fixedBytes the payload's own header and trailer
 */
public record FrameFormat(int overheadBytes, int fixedBytes, int measurementBytes, int newPerFrame) {
    /** Returns the paper's format: one new measurement, and no header. */
    public static FrameFormat plain(int overheadBytes, int measurementBytes) {
        return new FrameFormat(overheadBytes, 0, measurementBytes, 1);
    }

    public int payloadBytes(int r) {
        return fixedBytes + (newPerFrame + r) * measurementBytes;
    }

    public int frameBytes(int r) {
        return overheadBytes + payloadBytes(r);
    }
}
