package org.loratwin.twin.kit;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A downlink that asks a kit device for measurements from its log. It replaces the one before.
 *
 * @param firstSequence the number on the wire that bit 0 of {@code wanted} stands for
 * @param pace 0 for two repair frames in each period; else one in that many periods, up to 255
 * @param maxFrameBytes the longest payload that the answers may have, up to 255
 */
public record RepairRequest(int firstSequence, BitSet wanted, int pace, int maxFrameBytes) {
    private static final int FIXED_BYTES = 6;
    private static final int MAX_SELECTORS = 45;

    /** A selector is a bitmap of one group, or takes or skips up to 64 whole groups. */
    private static final int GROUP = 7;

    private static final int MAX_GROUPS = 64;
    private static final int BITMAP = 0x80;
    private static final int TAKE = 0x40;

    /** Returns null if the bytes are no request, or a cut one. */
    public static @Nullable RepairRequest read(byte[] bytes) {
        if (bytes.length < FIXED_BYTES
                || bytes.length > FIXED_BYTES + MAX_SELECTORS
                || bytes[0] != KitFormat.REQUEST_REPAIR
                || bytes[1] < 0
                || bytes[5] != bytes.length - FIXED_BYTES) {
            return null;
        }
        BitSet wanted = new BitSet();
        int at = 0;
        for (int i = FIXED_BYTES; i < bytes.length; i++) {
            boolean bitmap = (bytes[i] & BITMAP) != 0;
            int span = GROUP * (bitmap ? 1 : (bytes[i] & 0x3F) + 1);
            for (int offset = 0; offset < span; offset++) {
                wanted.set(at++, (bytes[i] & (bitmap ? TAKE >> offset : TAKE)) != 0);
            }
        }
        return new RepairRequest(ByteBuffer.wrap(bytes).getShort(1), wanted, bytes[3] & 0xFF, bytes[4] & 0xFF);
    }

    /** Returns the downlink. It asks for the oldest that fit into that many bytes, at least 7; read it to see which. */
    public byte[] bytes(int roomBytes) {
        ByteBuffer out = ByteBuffer.allocate(Math.min(roomBytes, FIXED_BYTES + MAX_SELECTORS))
                .put(KitFormat.REQUEST_REPAIR)
                .putShort((short) firstSequence)
                .put((byte) pace)
                .put((byte) maxFrameBytes)
                .put((byte) 0);
        int at = 0;
        while (at < wanted.length() && out.hasRemaining()) {
            boolean take = wanted.get(at);
            int groups = Math.min(MAX_GROUPS, ((take ? wanted.nextClearBit(at) : wanted.nextSetBit(at)) - at) / GROUP);
            out.put((byte) (groups > 0 ? (take ? TAKE : 0) | (groups - 1) : bitmap(at)));
            at += GROUP * Math.max(1, groups);
        }
        out.put(FIXED_BYTES - 1, (byte) (out.position() - FIXED_BYTES));
        return Arrays.copyOf(out.array(), out.position());
    }

    private int bitmap(int from) {
        int selector = BITMAP;
        for (int offset = 0; offset < GROUP; offset++) {
            selector |= wanted.get(from + offset) ? TAKE >> offset : 0;
        }
        return selector;
    }
}
