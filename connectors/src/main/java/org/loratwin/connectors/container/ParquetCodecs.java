package org.loratwin.connectors.container;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import net.jpountz.lz4.LZ4Factory;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.loratwin.twin.BadInputException;
import org.xerial.snappy.Snappy;

/** Decompresses Parquet's pages with the libraries that Kafka brings anyway. Parquet's own codecs need Hadoop. */
record ParquetCodecs(ExpansionLimit limit) implements CompressionCodecFactory {
    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        throw new UnsupportedOperationException("Parquet files are only read");
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput page, int size) throws IOException {
                return BytesInput.from(unpack(codec, page.toInputStream().readAllBytes(), size));
            }

            @Override
            public void decompress(ByteBuffer page, int packedSize, ByteBuffer into, int size) throws IOException {
                byte[] packed = new byte[packedSize];
                page.get(packed);
                into.put(unpack(codec, packed, size));
            }

            @Override
            public void release() {}
        };
    }

    private byte[] unpack(CompressionCodecName codec, byte[] packed, int size) throws IOException {
        limit.add(size);
        if (size == 0) {
            return new byte[0];
        }
        if (codec == CompressionCodecName.SNAPPY && Snappy.uncompressedLength(packed) != size) {
            throw new IOException("a page is not of the size that its header gives");
        }
        return switch (codec) {
            case UNCOMPRESSED -> packed;
            case SNAPPY -> Snappy.uncompress(packed);
            case GZIP -> new GZIPInputStream(new ByteArrayInputStream(packed)).readNBytes(size);
            case ZSTD -> Zstd.decompress(packed, size);
            case LZ4_RAW -> LZ4Factory.safeInstance().safeDecompressor().decompress(packed, size);
            default ->
                throw new BadInputException("cannot read Parquet that is compressed with " + codec
                        + "; write it with Snappy, Zstandard, gzip or raw LZ4");
        };
    }

    @Override
    public void release() {}
}
