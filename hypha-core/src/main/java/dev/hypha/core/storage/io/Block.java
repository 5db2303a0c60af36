package dev.hypha.core.storage.io;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable run of bytes in a data file or in memory: one column, neighbour list, bitmap or index leaf. */
public final class Block {
    final @Nullable DataFile file;
    final long offset;
    final int length;
    final int checksum;
    private volatile @Nullable MemorySegment verified;

    Block(DataFile file, long offset, int length, int checksum) {
        this.file = file;
        this.offset = offset;
        this.length = length;
        this.checksum = checksum;
    }

    private Block(MemorySegment memory) {
        this.file = null;
        this.offset = 0;
        this.length = (int) memory.byteSize();
        this.checksum = 0;
        this.verified = memory;
    }

    /** Zeros in memory that is freed when it is unreachable, for the caller to fill before anybody reads them. */
    public static Block allocate(long length) {
        if (length > Integer.MAX_VALUE) {
            throw new CypherException(ErrorCode.STORAGE_FAILED, "One part of an index may take at most 2 GB");
        }
        return new Block(Arena.ofAuto().allocate(length, Long.BYTES));
    }

    public int length() {
        return length;
    }

    /** The content. The first call verifies its checksum. */
    public MemorySegment bytes() {
        MemorySegment bytes = verified;
        if (bytes == null) {
            bytes = Objects.requireNonNull(file).verify(offset, length, checksum);
            verified = bytes;
        }
        return bytes;
    }
}
