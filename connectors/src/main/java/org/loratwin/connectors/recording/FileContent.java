package org.loratwin.connectors.recording;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.Encodings;

/** A file's bytes, unpacked and with any UTF-16 or UTF-32 turned into UTF-8, and a look at their start. */
final class FileContent {
    private static final int HEAD_BYTES = 64 << 10;

    private byte[] head = {};
    private InputStream rest = InputStream.nullInputStream();
    private @Nullable String damage;

    /** {@code encoding} is the user's, for text that has no mark of UTF-16 or UTF-32. */
    FileContent(InputStream file, @Nullable Charset encoding) throws IOException {
        look(file);
        // Twice, for a browser that packed a download again.
        for (int layer = 0; layer < 2 && startsWith(0x1F, 0x8B); layer++) {
            look(new Unpacked(stream()));
        }
        Charset wide = wideCharset();
        Charset other =
                wide != null || startsWith(0xEF, 0xBB, 0xBF) || ProtobufReader.recognises(head) ? wide : encoding;
        if (other != null) {
            look(new Transcoded(new InputStreamReader(stream(), other)));
        }
    }

    /** Returns whether the start is UTF-8, but for a character that its end may cut. */
    boolean startsAsUtf8() {
        int end = head.length;
        while (!whole() && end > 0 && head[end - 1] < 0) {
            end--;
        }
        return Encodings.isUtf8(head, 0, end);
    }

    private void look(InputStream in) throws IOException {
        head = in.readNBytes(HEAD_BYTES);
        rest = in;
    }

    byte[] head() {
        return head;
    }

    /** Returns whether the head is all there is. */
    boolean whole() {
        return head.length < HEAD_BYTES;
    }

    /** Returns all the bytes. Only one such stream may be read. */
    InputStream stream() {
        return whole() ? new ByteArrayInputStream(head) : new SequenceInputStream(new ByteArrayInputStream(head), rest);
    }

    /** Returns why the stream ended early, or null if it did not. */
    @Nullable
    String damage() {
        return damage;
    }

    boolean startsWith(int... magic) {
        return head.length >= magic.length
                && IntStream.range(0, magic.length).allMatch(i -> (head[i] & 0xFF) == magic[i]);
    }

    private @Nullable Charset wideCharset() {
        if (startsWith(0xFF, 0xFE, 0, 0) || startsWith(0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(0xFF, 0xFE) || startsWith(0xFE, 0xFF)) {
            return StandardCharsets.UTF_16;
        }
        int pairs = Math.min(head.length / 2, 100);
        long evenZeros = IntStream.range(0, pairs)
                .filter(i -> head[2 * i] == 0 && head[2 * i + 1] != 0)
                .count();
        long oddZeros = IntStream.range(0, pairs)
                .filter(i -> head[2 * i] != 0 && head[2 * i + 1] == 0)
                .count();
        if (2 * Math.max(evenZeros, oddZeros) <= pairs) {
            return null;
        }
        return oddZeros > evenZeros ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }

    /** A stream that is only ever read in blocks. */
    private abstract static class Blocks extends InputStream {
        @Override
        public abstract int read(byte[] into, int offset, int length) throws IOException;

        @Override
        public final int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }
    }

    /** Gzip that ends where it is damaged, so that what came before still counts. */
    private final class Unpacked extends Blocks {
        private final InputStream packed;
        private @Nullable InputStream gzip;
        private boolean broken;

        Unpacked(InputStream in) {
            // The JDK looks for a further gzip member only if bytes are available at once, which a pipe cannot promise.
            packed = new FilterInputStream(in) {
                @Override
                public int available() {
                    return 1;
                }
            };
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            try {
                if (gzip == null && !broken) {
                    gzip = new GZIPInputStream(packed, HEAD_BYTES);
                }
                return gzip == null || broken ? -1 : gzip.read(into, offset, length);
            } catch (EOFException | ZipException e) {
                broken = true;
                damage = e instanceof EOFException
                        ? "the gzip file is cut short"
                        : "the gzip file is damaged (" + e.getMessage() + ")";
                return -1;
            }
        }
    }

    private static final class Transcoded extends Blocks {
        private final Reader text;
        private final char[] chars = new char[8193];
        private ByteBuffer ready = ByteBuffer.allocate(0);

        Transcoded(Reader text) {
            this.text = text;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (!ready.hasRemaining()) {
                int count = text.read(chars, 0, chars.length - 1);
                if (count < 0) {
                    return -1;
                }
                if (Character.isHighSurrogate(chars[count - 1])) {
                    count += Math.max(0, text.read(chars, count, 1));
                }
                ready = ByteBuffer.wrap(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
            }
            int count = Math.min(length, ready.remaining());
            ready.get(into, offset, count);
            return count;
        }
    }
}
