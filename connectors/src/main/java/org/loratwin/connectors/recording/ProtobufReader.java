package org.loratwin.connectors.recording;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.BadEventException;
import org.loratwin.connectors.event.EventDecoder;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.event.FieldValues;
import org.loratwin.connectors.event.LineReader;
import org.loratwin.connectors.event.ReadListener;
import org.loratwin.connectors.event.TopicHints;

/**
 * Reads binary events of ChirpStack v4: one to a file, each after its length as a varint, or one after another as
 * mosquitto_sub writes them, with or without topics. In the last form an event ends where its field numbers stop
 * rising, since ChirpStack writes them in order.
 */
final class ProtobufReader {
    private static final String EVENT_START =
            "(?:\\n\\$[0-9a-fA-F-]{36}|\\n[\\x02-\\x0e]\\x08|\\x08[\\x80-\\xff]{0,4}[\\x00-\\x7f]\\x12|\\x12[\\x02-\\x0e]\\x08)";
    private static final Pattern PLAIN = Pattern.compile("(?:[!-~]{1,300} )?" + EVENT_START);
    private static final Pattern DELIMITED = Pattern.compile("[\\x80-\\xff]{0,2}[\\x01-\\x7f]" + EVENT_START);
    private static final Pattern BEFORE_EVENT = Pattern.compile("\\n?([!-~]{1,300} )?(?=" + EVENT_START + ")");
    private static final Pattern ENCODED = Pattern.compile("(?:(\\S++) )?([\\w+/=-]{40,}+)");
    private static final int LOOK_BYTES = 400;

    private final EventDecoder decoder;

    ProtobufReader(EventDecoder decoder) {
        this.decoder = decoder;
    }

    static boolean recognises(byte[] head) {
        String start = latin(head, LOOK_BYTES);
        return PLAIN.matcher(start).lookingAt() || DELIMITED.matcher(start).lookingAt();
    }

    static boolean recognisesEncoded(String head) {
        Matcher line = ENCODED.matcher(head.lines().findFirst().orElse("").strip());
        byte[] event = line.matches() ? decode(line.group(2)) : null;
        return event != null && PLAIN.matcher(latin(event, LOOK_BYTES)).lookingAt();
    }

    void read(FileContent content, ReadListener listener) throws IOException {
        boolean delimited = !PLAIN.matcher(latin(content.head(), LOOK_BYTES)).lookingAt();
        BufferedInputStream in = new BufferedInputStream(content.stream());
        for (long number = 1;
                look(in, 2).replace("\n", "").length() > 0 || look(in, 2).length() > 1;
                number++) {
            try {
                String type = delimited ? null : skipToEvent(in);
                byte[] event = delimited ? bytes(in, varint(in, new ByteArrayOutputStream())) : fields(in);
                listener.event(decoder.protobuf(event, 0, event.length, type));
            } catch (BadEventException e) {
                listener.reject(0, "event " + number + ": " + e.reason(), "");
            }
        }
    }

    void readEncoded(FileContent content, ReadListener listener) throws IOException {
        LineReader lines = new LineReader(content.stream());
        for (LineReader.Line line = lines.next(); line != null; line = lines.next()) {
            Matcher parts = ENCODED.matcher(line.text().strip());
            byte[] event = parts.matches() ? decode(parts.group(2)) : null;
            try {
                if (line.tooLong()) {
                    throw new BadEventException(EventLimits.TOO_LARGE);
                }
                if (event != null) {
                    listener.event(decoder.protobuf(
                            event,
                            0,
                            event.length,
                            parts.group(1) == null ? null : TopicHints.eventType(parts.group(1))));
                } else if (!line.text().isBlank()) {
                    throw new BadEventException("not a protobuf event in hex or base64");
                }
            } catch (BadEventException e) {
                listener.reject(line.number(), e.reason(), EventLimits.excerpt(line.text()));
            }
        }
    }

    private static byte @Nullable [] decode(String text) {
        return text.length() % 2 == 0 && FieldValues.isHex(text)
                ? HexFormat.of().parseHex(text)
                : FieldValues.base64(text);
    }

    /** Skips the line feed and topic before an event, and returns the type that the topic gives. */
    private static @Nullable String skipToEvent(BufferedInputStream in) throws IOException {
        Matcher before = BEFORE_EVENT.matcher(look(in, LOOK_BYTES));
        if (before.lookingAt()) {
            in.skipNBytes(before.end());
            return before.group(1) == null
                    ? null
                    : TopicHints.eventType(before.group(1).strip());
        }
        for (String ahead = look(in, 2 * LOOK_BYTES); !ahead.isEmpty(); ahead = look(in, 2 * LOOK_BYTES)) {
            boolean found = before.reset(ahead).find(1);
            in.skipNBytes(found ? before.start() : Math.min(ahead.length(), LOOK_BYTES));
            if (found) {
                break;
            }
        }
        throw new BadEventException("bytes that are no protobuf event of ChirpStack v4");
    }

    /** Returns the fields up to the next whose number is lower, or is 1 again. */
    private static byte[] fields(BufferedInputStream in) throws IOException {
        ByteArrayOutputStream event = new ByteArrayOutputStream();
        long last = 0;
        for (String ahead = look(in, 1); !ahead.isEmpty(); ahead = look(in, 1)) {
            int number = ahead.charAt(0) >>> 3;
            if (last > 0 && number <= 2 && number <= last) {
                break;
            }
            long tag = varint(in, event);
            last = tag >>> 3;
            switch ((int) tag & 7) {
                case 0 -> varint(in, event);
                case 1 -> event.writeBytes(bytes(in, 8));
                case 2 -> event.writeBytes(bytes(in, varint(in, event)));
                case 5 -> event.writeBytes(bytes(in, 4));
                default -> throw new BadEventException("broken protobuf");
            }
            if (event.size() > EventLimits.MAX_BYTES) {
                throw new BadEventException(EventLimits.TOO_LARGE);
            }
        }
        return event.toByteArray();
    }

    private static long varint(InputStream in, ByteArrayOutputStream copy) throws IOException {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            int next = bytes(in, 1)[0];
            copy.write(next);
            value |= (long) (next & 0x7F) << shift;
            if (next >= 0) {
                return value;
            }
        }
        throw new BadEventException("broken protobuf");
    }

    private static byte[] bytes(InputStream in, long count) throws IOException {
        if (count < 0 || count > EventLimits.MAX_BYTES) {
            long left = count;
            while (left > 0 && in.read() >= 0) {
                left -= 1 + in.skip(left - 1);
            }
            throw new BadEventException(EventLimits.TOO_LARGE);
        }
        byte[] bytes = in.readNBytes((int) count);
        if (bytes.length < count) {
            throw new BadEventException("the protobuf is cut short");
        }
        return bytes;
    }

    private static String look(BufferedInputStream in, int count) throws IOException {
        in.mark(count);
        byte[] ahead = in.readNBytes(count);
        in.reset();
        return latin(ahead, count);
    }

    private static String latin(byte[] bytes, int count) {
        return new String(bytes, 0, Math.min(count, bytes.length), StandardCharsets.ISO_8859_1);
    }
}
