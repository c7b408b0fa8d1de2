package org.loratwin.twin.datalog;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.field.Field;

/** Reads the payloads of one model of logging sensor, and writes its requests. docs/repair.md has the notation. */
public final class DatalogFormat {
    /** The shortest and longest wait between two replies that a request's {@code {seconds}} can ask for. */
    public static final int LEAST_REPLY_SECONDS = 5;

    public static final int MOST_REPLY_SECONDS = 255;

    private final Description description;
    private final List<Field> fields;
    private final List<PartPattern> parts;

    /**
     * A model, as a user describes it.
     *
     * @param parts the kinds of part that payloads consist of; the first that matches is taken
     * @param request bytes in hex, with {@code {from}} and {@code {to}}, and {@code {seconds}} if the model takes it
     * @param littleEndian the byte order of all times, which are Unix seconds in 4 bytes
     * @param maxRecords the most that one request brings
     * @param replySeconds the time between two replies, where a request cannot set it
     */
    public record Description(
            List<String> parts,
            int requestPort,
            String request,
            boolean littleEndian,
            int maxRecords,
            int replySeconds) {}

    /** Fails, and names the cause, if the description does not fit the notation or the fields. */
    public DatalogFormat(Description description, List<Field> fields) {
        this.description = description;
        this.fields = fields;
        parts = description.parts().stream()
                .map(text -> new PartPattern(text, fields))
                .toList();
        if (parts.stream().noneMatch(PartPattern::isRecord)) {
            throw new BadInputException("no part has a {time}, so none is a record of the log");
        }
        if (!parts.stream()
                .filter(PartPattern::isRecord)
                .allMatch(part -> markAbsent(new byte[Field.bytesOf(fields)], recordFields(part)))) {
            throw new BadInputException("a record lacks a field that has no value for 'none'");
        }
        if (!PartPattern.words(description.request()).containsAll(List.of("{from}", "{to}"))) {
            throw new BadInputException("the request lacks {from} or {to}");
        }
        request(0, 0, LEAST_REPLY_SECONDS);
    }

    public Description description() {
        return description;
    }

    public int recordBytes() {
        return parts.stream()
                .filter(PartPattern::isRecord)
                .mapToInt(PartPattern::length)
                .max()
                .orElseThrow();
    }

    public boolean setsReplySeconds() {
        return description.request().contains("{seconds}");
    }

    /** Reads parts up to the payload's end, or up to the first that is unknown. */
    public DatalogPayload read(byte[] payload, @Nullable Integer port) {
        byte[] measurement = new byte[Field.bytesOf(fields)];
        BitSet filled = new BitSet();
        List<LogRecord> records = new ArrayList<>();
        boolean logEmpty = false;
        int at = 0;
        for (PartPattern part = partAt(payload, at, port); part != null; part = partAt(payload, at, port)) {
            if (part.isRecord()) {
                records.add(record(part, payload, at));
            } else {
                part.copy(payload, at, measurement, filled);
            }
            logEmpty |= part.saysNone();
            at = part.end(payload, at);
        }
        // A frame with only the battery's level, which a record lacks, is no measurement.
        boolean measures = parts.stream()
                .anyMatch(part -> part.isRecord() && recordFields(part).intersects(filled));
        return new DatalogPayload(
                at > 0,
                measures && markAbsent(measurement, filled) ? measurement : null,
                records,
                logEmpty && records.isEmpty());
    }

    private @Nullable PartPattern partAt(byte[] payload, int at, @Nullable Integer port) {
        return at == payload.length
                ? null
                : parts.stream()
                        .filter(part -> part.matches(payload, at, port))
                        .findFirst()
                        .orElse(null);
    }

    private BitSet recordFields(PartPattern part) {
        BitSet filled = new BitSet();
        part.copy(new byte[part.length()], 0, new byte[Field.bytesOf(fields)], filled);
        return filled;
    }

    private LogRecord record(PartPattern part, byte[] payload, int at) {
        byte[] value = new byte[Field.bytesOf(fields)];
        BitSet filled = new BitSet();
        part.copy(payload, at, value, filled);
        markAbsent(value, filled);
        long seconds =
                Integer.toUnsignedLong(ByteBuffer.wrap(payload).order(order()).getInt(at + part.timeAt()));
        return new LogRecord(1000 * seconds, value, filled);
    }

    /** Writes "no reading" into the fields that no part has filled, and returns false if one has no such value. */
    private boolean markAbsent(byte[] measurement, BitSet filled) {
        return fields.stream().allMatch(field -> filled.get(field.at()) || field.writeNone(measurement));
    }

    /** Returns the request for the records between two times on the sensor's clock. */
    public byte[] request(long fromMs, long toMs, int replySeconds) {
        List<String> words = PartPattern.words(description.request());
        ByteBuffer bytes =
                ByteBuffer.allocate(PartPattern.TIME_BYTES * words.size()).order(order());
        for (String word : words) {
            switch (word) {
                case "{from}" -> bytes.putInt((int) (fromMs / 1000));
                case "{to}" -> bytes.putInt((int) (toMs / 1000));
                case "{seconds}" -> bytes.put((byte) replySeconds);
                default -> {
                    if (!word.matches("\\p{XDigit}{2}")) {
                        throw new BadInputException("'" + word + "' is no byte in hex, {from}, {to} or {seconds}");
                    }
                    bytes.put((byte) HexFormat.fromHexDigits(word));
                }
            }
        }
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    private ByteOrder order() {
        return description.littleEndian() ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }
}
