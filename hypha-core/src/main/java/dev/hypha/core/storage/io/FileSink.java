package dev.hypha.core.storage.io;

import dev.hypha.cypher.error.CypherException;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Packs blocks into new data files. */
public final class FileSink implements BlockSink {
    private static final long FILE_SIZE = 32 << 20;

    private final Disk disk;
    private final BlockReferences previous;
    private final AtomicLong fileNumbers;
    private final Set<DataFile> written = ConcurrentHashMap.newKeySet();
    private @Nullable Output output;

    /** @param previous the blocks of the last checkpoint, which tell how much of each older file is still in use */
    public FileSink(Disk disk, BlockReferences previous, AtomicLong fileNumbers) {
        this.disk = disk;
        this.previous = previous;
        this.fileNumbers = fileNumbers;
    }

    @Override
    public Block add(ByteWriter content) {
        int checksum = content.checksum();
        try {
            Block block;
            Output full = null;
            synchronized (this) {
                Output target = output == null ? start() : output;
                target.open.write(target.size, content.array(), content.size());
                block = new Block(target.file, target.size, content.size(), checksum);
                target.size += (content.size() + 7L) & ~7L;
                if (target.size >= FILE_SIZE) {
                    full = target;
                    output = null;
                }
            }
            if (full != null) {
                full.finish();
            }
            return block;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private Output start() throws IOException {
        DataFile file = new DataFile(disk, fileNumbers.incrementAndGet());
        written.add(file);
        Output started = new Output(file, disk.open(file.name()));
        output = started;
        started.open.write(0, FileKind.DATA.header(file.number).array(), FileKind.HEADER_SIZE);
        return started;
    }

    @Override
    public Block keep(Block block) {
        if (block.file != null && (written.contains(block.file) || previous.isWorthKeeping(block.file))) {
            return block;
        }
        ByteWriter copy = new ByteWriter(block.length);
        copy.reserve(block.length).put(block.bytes().asByteBuffer());
        return add(copy);
    }

    @Override
    public synchronized void flush() {
        Output last = output;
        output = null;
        try {
            if (last != null) {
                last.finish();
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public synchronized void discard() {
        try {
            if (output != null) {
                output.open.close();
                output = null;
            }
            for (DataFile file : written) {
                disk.delete(file.name());
            }
        } catch (IOException ignored) {
            // No manifest names these files, so the next checkpoint or opening deletes them.
        }
    }

    private CypherException failure(IOException cause) {
        return StorageErrors.failed("write a data file in " + disk.describe(""), cause);
    }

    private static final class Output {
        final DataFile file;
        final Disk.OpenFile open;
        long size = FileKind.HEADER_SIZE;

        Output(DataFile file, Disk.OpenFile open) {
            this.file = file;
            this.open = open;
        }

        void finish() throws IOException {
            try (open) {
                open.sync();
            }
            file.map();
        }
    }
}
