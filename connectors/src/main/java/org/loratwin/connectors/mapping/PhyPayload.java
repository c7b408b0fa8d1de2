package org.loratwin.connectors.mapping;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.BadEventException;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.event.FieldValues;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;

/**
 * A LoRaWAN data uplink as it was on air (LoRaWAN 1.0.4, section 4). A gateway has no keys, so the DevAddr stands for
 * the device, the counter has 16 bits, and the payload is still encrypted.
 */
@SuppressWarnings("ArrayRecordComponent") // The payload is passed on and never changed.
public record PhyPayload(String devAddr, int counter, int port, byte[] payload) {
    private static final int UNCONFIRMED_UP = 2;
    private static final int CONFIRMED_UP = 4;
    private static final int HEADER_BYTES = 8;
    private static final int MIC_BYTES = 4;

    /** Reads a frame in hex or base64. Returns null for a join, a downlink, or another protocol's packet. */
    public static @Nullable PhyPayload parse(String text) {
        // A data uplink's first byte is 40 or 80 in hex, and Q or g in base64, so the two cannot be confused.
        byte[] frame = FieldValues.payload(text, text.length() % 2 == 0 && FieldValues.isHex(text));
        if (frame == null) {
            throw new BadEventException(
                    "the frame " + EventLimits.quote(text) + " is not up to 255 bytes in hex or base64");
        }
        if (frame.length < HEADER_BYTES + MIC_BYTES) {
            return null;
        }
        int type = (frame[0] & 0xFF) >>> 5;
        int portAt = HEADER_BYTES + (frame[5] & 0x0F);
        int end = frame.length - MIC_BYTES;
        if ((type != UNCONFIRMED_UP && type != CONFIRMED_UP) || (frame[0] & 0x1F) != 0 || portAt > end) {
            return null;
        }
        ByteBuffer fields = ByteBuffer.wrap(frame).order(ByteOrder.LITTLE_ENDIAN);
        int port = portAt < end ? frame[portAt] & 0xFF : 0;
        return new PhyPayload(
                HexFormat.of().toHexDigits(fields.getInt(1)),
                Short.toUnsignedInt(fields.getShort(6)),
                port,
                port == 0 ? new byte[0] : Arrays.copyOfRange(frame, portAt + 1, end));
    }

    public Uplink uplink(long timeMs, Reception reception) {
        return new Uplink(
                FieldValues.device(devAddr, null, null, null),
                timeMs,
                counter,
                devAddr,
                null,
                port,
                payload,
                reception,
                null);
    }
}
