package org.loratwin.twin.measurement;

import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a payload keeps its measurements: a header, the measurements newest first, and a trailer.
 *
 * @param port the FPort of measurement frames; null for any but 0
 * @param frameCode the first byte of measurement frames; null for any
 * @param headerBytes all bytes before the first measurement
 * @param sequenceBytes how many of the header's first bytes hold the newest measurement's number, big-endian; 0 to 4
 * @param trailerFlag if not 0, the trailer is present only when the payload's second byte has one of these bits set
 * @param measurementBytes 0 for an opaque payload, which is one measurement as a whole
 * @param zeroFilled whether a device fills the repeats with zeros after a start; those are no readings
 * @param downlink how to set r; null if the device cannot be told
 */
public record PayloadLayout(
        String name,
        @Nullable Integer port,
        @Nullable Integer frameCode,
        int headerBytes,
        int sequenceBytes,
        int trailerBytes,
        int trailerFlag,
        int measurementBytes,
        int newPerFrame,
        boolean zeroFilled,
        @Nullable SetRedundancy downlink) {
    public static final PayloadLayout OPAQUE = new PayloadLayout("opaque", null, null, 0, 0, 0, 0, 0, 1, false, null);

    /** The names that {@link #preset} knows. */
    public static final List<String> PRESETS =
            List.of("opaque", "plain", "sequenced", "adeunis-temp", "adeunis-temp-2", "adeunis-comfort");

    private static final SetRedundancy ONE_BYTE = new SetRedundancy(10, "", "");

    /** A downlink whose payload is a prefix, r as one byte, and a suffix. */
    public record SetRedundancy(int port, String prefixHex, String suffixHex) {
        public byte[] payload(int r) {
            return HexFormat.of().parseHex(prefixHex + HexFormat.of().toHexDigits((byte) r) + suffixHex);
        }
    }

    /**
     * Returns a preset, or null if there is none of that name.
     *
     * @param measurementBytes for {@code plain} and {@code sequenced}; the others have their own
     */
    public static @Nullable PayloadLayout preset(String name, int measurementBytes, int newPerFrame) {
        return switch (name) {
            case "opaque" -> OPAQUE;
            case "plain" ->
                new PayloadLayout(name, null, null, 0, 0, 0, 0, measurementBytes, newPerFrame, false, ONE_BYTE);
            case "sequenced" ->
                new PayloadLayout(name, null, null, 2, 2, 0, 0, measurementBytes, newPerFrame, false, ONE_BYTE);
            case "adeunis-temp" -> adeunis(name, 0x57, 2, newPerFrame);
            case "adeunis-temp-2" -> adeunis(name, 0x57, 4, newPerFrame);
            case "adeunis-comfort" -> adeunis(name, 0x4C, 3, newPerFrame);
            default -> null;
        };
    }

    /** Status bit 0x04 announces a timestamp; downlink 0x41 writes register 323 (0x17), the number of repeats. */
    private static PayloadLayout adeunis(String name, int frameCode, int measurementBytes, int newPerFrame) {
        return new PayloadLayout(
                name,
                null,
                frameCode,
                2,
                0,
                4,
                0x04,
                measurementBytes,
                newPerFrame,
                true,
                new SetRedundancy(1, "4117", ""));
    }

    public boolean opaque() {
        return measurementBytes == 0;
    }
}
