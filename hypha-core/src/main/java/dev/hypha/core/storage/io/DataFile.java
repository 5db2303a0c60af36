package dev.hypha.core.storage.io;

import dev.hypha.core.table.Cleaning;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Cleaner;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** A {@link FileKind#DATA} header followed by blocks, each starting at a multiple of 8. It is written once. */
final class DataFile {
    final long number;
    private final Disk disk;
    private final Arena arena = Arena.ofShared();
    private final AtomicInteger holders = new AtomicInteger();
    private volatile @Nullable MemorySegment content;

    private volatile Cleaner.@Nullable Cleanable unmapping;

    DataFile(Disk disk, long number) {
        this.disk = disk;
        this.number = number;
    }

    String name() {
        return FileKind.DATA.fileName(number);
    }

    /** Makes the blocks readable, once all of them have been written. */
    void map() throws IOException {
        MemorySegment mapped = disk.map(name(), arena);
        unmapping = Cleaning.CLEANER.register(this, arena::close);
        byte[] header = mapped.asSlice(0, Math.min(mapped.byteSize(), FileKind.HEADER_SIZE))
                .toArray(Bytes.BYTE);
        FileKind.DATA.check(header, number, disk.describe(name()));
        content = mapped;
    }

    void hold() {
        holders.incrementAndGet();
    }

    /** A deleted file takes up its space until it is unmapped. */
    void release() {
        if (holders.decrementAndGet() == 0) {
            try {
                Objects.requireNonNull(unmapping).clean();
            } catch (IllegalStateException _) {
                // A thread of a statement that has failed is still inside a checksum.
                Cleaning.CLEANER.register(this, arena::close);
            }
        }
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
