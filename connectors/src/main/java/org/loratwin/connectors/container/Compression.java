package org.loratwin.connectors.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** The ways in which a whole file may be compressed. */
public enum Compression {
    GZIP("\u001f\u008b"),
    BZIP2("BZh[1-9]1AY&SY"),
    XZ("\u00fd7zXZ\0"),
    ZSTD("\\(\u00b5/\u00fd"),
    LZ4("\u0004\"M\u0018");

    public static final int MAGIC_BYTES = 10;

    /** Four times what the highest preset of xz needs. */
    static final int MEMORY_LIMIT_KIB = 256 << 10;

    private static final int BUFFER_BYTES = 64 << 10;

    /** Enough that the buffer which a decompressor has read ahead does not hide the ratio. */
    private static final int PROBE_BYTES = 16 << 20;

    private static final int ORDINARY_RATIO = 100;

    private final Pattern magic;

    Compression(String magic) {
        this.magic = Pattern.compile(magic);
    }

    /** Returns the compression of a file that starts so, or null. */
    public static @Nullable Compression of(byte[] head) {
        String start = new String(head, 0, Math.min(head.length, MAGIC_BYTES), ISO_8859_1);
        return Arrays.stream(values())
                .filter(kind -> kind.magic.matcher(start).lookingAt())
                .findFirst()
                .orElse(null);
    }

    /**
     * Throws at once if a file on disk expands past the limit, which reading its lines would take many seconds to show.
     * An ordinary file is unpacked only until it is plain that it compresses like a recording.
     */
    public void probe(Path file, ExpansionLimit limit) throws IOException {
        try (FileChannel channel = FileChannel.open(file);
                UnpackedStream bytes = unpack(Channels.newInputStream(channel), limit)) {
            byte[] block = new byte[BUFFER_BYTES];
            long unpacked = 0;
            for (int count = 0;
                    count >= 0 && (unpacked < PROBE_BYTES || unpacked > ORDINARY_RATIO * channel.position());
                    count = bytes.read(block)) {
                unpacked += count;
            }
        }
    }

    public UnpackedStream unpack(InputStream packed, ExpansionLimit limit) {
        return new UnpackedStream(name().toLowerCase(Locale.ROOT) + " file", () -> open(packed), limit::add);
    }

    private InputStream open(InputStream packed) throws IOException {
        return switch (this) {
            // The JDK looks for a further gzip member only if bytes are available at once, which a pipe cannot promise.
            case GZIP ->
                new GZIPInputStream(
                        new FilterInputStream(packed) {
                            @Override
                            public int available() {
                                return 1;
                            }
                        },
                        BUFFER_BYTES);
            case BZIP2 -> new BZip2CompressorInputStream(new BufferedInputStream(packed), true);
            case XZ -> new XZInputStream(new BufferedInputStream(packed), MEMORY_LIMIT_KIB);
            case ZSTD -> new ZstdInputStreamNoFinalizer(packed);
            case LZ4 -> new FramedLZ4CompressorInputStream(new BufferedInputStream(packed), true);
        };
    }
}
