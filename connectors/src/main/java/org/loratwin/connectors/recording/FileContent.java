package org.loratwin.connectors.recording;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.container.Compression;
import org.loratwin.connectors.container.Container;
import org.loratwin.connectors.container.ExpansionLimit;
import org.loratwin.connectors.container.UnpackedStream;
import org.loratwin.connectors.event.Encodings;

/** A file's bytes, unpacked and with any UTF-16 or UTF-32 turned into UTF-8, and a look at their start. */
final class FileContent implements AutoCloseable {
    private static final int HEAD_BYTES = 64 << 10;

    /** A browser may pack a download again. */
    private static final int MAX_COMPRESSIONS = 2;

    private final List<UnpackedStream> layers = new ArrayList<>();
    private final @Nullable Container container;
    private byte[] head = {};
    private InputStream rest = InputStream.nullInputStream();

    /** {@code encoding} is the user's, for text that has no mark of UTF-16 or UTF-32. */
    FileContent(InputStream file, @Nullable Charset encoding, ExpansionLimit limit) throws IOException {
        look(file);
        for (Compression kind = Compression.of(head);
                kind != null && layers.size() < MAX_COMPRESSIONS;
                kind = Compression.of(head)) {
            UnpackedStream layer = kind.unpack(stream(), limit);
            layers.add(layer);
            look(layer);
        }
        container = Container.of(head);
        if ((container == null || container == Container.SQL_DUMP) && Container.unread(head) == null) {
            transcode(encoding);
        }
    }

    /** Returns the kind of container that the bytes are, or null. */
    @Nullable
    Container container() {
        return container;
    }

    boolean compressed() {
        return !layers.isEmpty();
    }

    private void transcode(@Nullable Charset encoding) throws IOException {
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
        return layers.stream()
                .map(UnpackedStream::damage)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    @Override
    public void close() throws IOException {
        for (UnpackedStream layer : layers) {
            layer.close();
        }
    }

    private boolean startsWith(int... magic) {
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

    private static final class Transcoded extends InputStream {
        private final Reader text;
        private final char[] chars = new char[8193];
        private ByteBuffer ready = ByteBuffer.allocate(0);

        Transcoded(Reader text) {
            this.text = text;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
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
