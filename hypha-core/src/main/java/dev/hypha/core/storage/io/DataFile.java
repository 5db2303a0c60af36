package dev.hypha.core.storage.io;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** A {@link FileKind#DATA} header followed by blocks, each starting at a multiple of 8. It is written once. */
final class DataFile {
    final long number;
    private final Disk disk;
    private volatile @Nullable MemorySegment content;

    DataFile(Disk disk, long number) {
        this.disk = disk;
        this.number = number;
    }

    String name() {
        return FileKind.DATA.fileName(number);
    }

    /** Makes the blocks readable, once all of them have been written. */
    void map() throws IOException {
        MemorySegment mapped = disk.map(name());
        byte[] header = mapped.asSlice(0, Math.min(mapped.byteSize(), FileKind.HEADER_SIZE))
                .toArray(Bytes.BYTE);
        FileKind.DATA.check(header, number, disk.describe(name()));
        content = mapped;
    }

    long size() {
        return Objects.requireNonNull(content).byteSize();
    }

    MemorySegment verify(long offset, int length, int expected) {
        if (offset + length > size()) {
            throw StorageErrors.damaged(
                    disk.describe(name()), size(), "it ends before the block at " + offset + " does");
        }
        MemorySegment block = Objects.requireNonNull(content).asSlice(offset, length);
        CRC32C crc = new CRC32C();
        crc.update(block.asByteBuffer());
        if ((int) crc.getValue() != expected) {
            throw StorageErrors.damaged(
                    disk.describe(name()),
                    offset,
                    "the block of %d bytes has the checksum %08x, not %08x"
                            .formatted(length, crc.getValue(), expected));
        }
        return block;
    }
}
