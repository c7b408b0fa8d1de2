package org.loratwin.twin.kit;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A kit device's answer to a repair request, or a part of it. */
public record RepairFrame(List<LogEntry> entries) {
    private static final int MAX_SPAN = 64;

    /** What the log holds under a number on the wire; the value is null if it holds nothing, and never will. */
    @SuppressWarnings("ArrayRecordComponent") // Values are passed on and never changed.
    public record LogEntry(int sequence, byte @Nullable [] value) {
        private boolean follows(LogEntry before) {
            return sequence == KitFormat.sequence(before.sequence + 1L) && (value == null) == (before.value == null);
        }
    }

    /** Returns null unless the bytes are whole spans. */
    public static @Nullable RepairFrame read(byte[] bytes, int size) {
        List<LogEntry> entries = new ArrayList<>();
        int at = 0;
        while (at < bytes.length) {
            KitHeader header = KitHeader.read(bytes, at);
            at += KitFormat.HEADER_BYTES;
            if (header == null || (header.flag() && at + (header.count() + 1) * size > bytes.length)) {
                return null;
            }
            for (long i = 0; i <= header.count(); i++) {
                byte[] value = header.flag() ? Arrays.copyOfRange(bytes, at, at + size) : null;
                entries.add(new LogEntry(KitFormat.sequence(header.sequence() + i), value));
                at += value == null ? 0 : size;
            }
        }
        return new RepairFrame(entries);
    }

    public byte[] bytes() {
        ByteBuffer out = ByteBuffer.allocate(entries.stream()
                .mapToInt(entry -> KitFormat.HEADER_BYTES + (entry.value() == null ? 0 : entry.value().length))
                .sum());
        int from = 0;
        while (from < entries.size()) {
            int to = from + 1;
            while (to < entries.size()
                    && to - from < MAX_SPAN
                    && entries.get(to).follows(entries.get(to - 1))) {
                to++;
            }
            LogEntry first = entries.get(from);
            new KitHeader(to - from - 1, first.value() != null, first.sequence()).write(out);
            for (LogEntry entry : entries.subList(from, to)) {
                if (entry.value() != null) {
                    out.put(entry.value());
                }
            }
            from = to;
        }
        return Arrays.copyOf(out.array(), out.position());
    }
}
