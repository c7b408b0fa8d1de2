package org.loratwin.connectors.event;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/** Text that is UTF-8, or else in the code page that Windows saves. */
public final class Encodings {
    private static final Charset LEGACY = Charset.forName("windows-1252");

    private Encodings() {}

    public static String text(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        // Byte by byte, since a file that was edited on two systems holds both.
        ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
        CharBuffer out = CharBuffer.allocate(to - from);
        CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        while (utf8.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, LEGACY));
        }
        return out.flip().toString();
    }

    public static boolean isUtf8(byte[] bytes, int from, int to) {
        return !StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(bytes, from, to - from), CharBuffer.allocate(to - from), true)
                .isError();
    }

    /** Returns the first position past white space and byte-order marks. */
    public static int skipBlank(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to) {
            if (bytes[at] == ' ' || bytes[at] == '\t' || bytes[at] == '\r' || bytes[at] == '\n') {
                at++;
            } else if (at + 2 < to
                    && bytes[at] == (byte) 0xEF
                    && bytes[at + 1] == (byte) 0xBB
                    && bytes[at + 2] == (byte) 0xBF) {
                at += 3;
            } else {
                break;
            }
        }
        return at;
    }
}
