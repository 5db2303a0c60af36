package dev.hypha.cli.format;

import com.github.luben.zstd.Zstd;
import io.airlift.compress.lz4.Lz4Decompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.xerial.snappy.Snappy;

/**
 * Calls the compression libraries directly. Parquet's own wrappers need Hadoop for gzip, and make the JVM print a warning
 * about {@code sun.misc.Unsafe} for Snappy. It always compresses with Snappy.
 */
public final class ParquetCodecs implements CompressionCodecFactory {
    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        return new BytesInputCompressor() {
            @Override
            public BytesInput compress(BytesInput bytes) throws IOException {
                return BytesInput.from(Snappy.compress(array(bytes)));
            }

            @Override
            public CompressionCodecName getCodecName() {
                return CompressionCodecName.SNAPPY;
            }

            @Override
            public void release() {}
        };
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput bytes, int size) throws IOException {
                return BytesInput.from(expand(codec, array(bytes), size));
            }

            @Override
            public void decompress(ByteBuffer input, int compressedSize, ByteBuffer output, int size)
                    throws IOException {
                byte[] compressed = new byte[compressedSize];
                input.get(compressed);
                output.put(expand(codec, compressed, size));
            }

            @Override
            public void release() {}
        };
    }

    @Override
    public void release() {}

    private static byte[] array(BytesInput bytes) throws IOException {
        return bytes.toInputStream().readAllBytes();
    }

    private static byte[] expand(CompressionCodecName codec, byte[] bytes, int size) throws IOException {
        return switch (size == 0 ? CompressionCodecName.UNCOMPRESSED : codec) {
            case UNCOMPRESSED -> size == 0 ? new byte[0] : bytes;
            case SNAPPY -> Snappy.uncompress(bytes);
            case ZSTD -> Zstd.decompress(bytes, size);
            case GZIP -> {
                try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
                    yield in.readNBytes(size);
                }
            }
            case LZ4_RAW -> {
                byte[] expanded = new byte[size];
                new Lz4Decompressor().decompress(bytes, 0, bytes.length, expanded, 0, size);
                yield expanded;
            }
            default ->
                throw new IOException("it is compressed with " + codec + ". Write it with Snappy, Zstandard or gzip");
        };
    }
}
