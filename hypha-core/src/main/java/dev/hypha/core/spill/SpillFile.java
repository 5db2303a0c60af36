package dev.hypha.core.spill;

import dev.hypha.core.runtime.Execution;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.io.StorageErrors;
import dev.hypha.cypher.error.CypherException;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A temporary file that is appended to. Its name is removed at once where the system allows that, so not even a killed
 * process leaves it behind. Any thread may use it.
 */
public final class SpillFile implements AutoCloseable {
    final Execution execution;
    final FrameCodec codec = new FrameCodec();
    private final Path directory;
    private @Nullable RandomAccessFile file;
    private @Nullable File undeleted;
    private long size;

    /** Nothing is made until the first write. */
    public SpillFile(Execution execution) {
        this.execution = execution;
        this.directory = execution.limits.spillDirectory();
        execution.onClose(this::close);
    }

    /** Returns where the bytes begin. */
    synchronized long append(ByteWriter bytes) {
        try {
            if (size == 0) {
                File name = Files.createTempFile(directory, "hypha-spill", null).toFile();
                try {
                    file = new RandomAccessFile(name, "rw");
                } finally {
                    undeleted = name.delete() ? null : name;
                }
            }
            open().seek(size);
            open().write(bytes.array(), 0, bytes.size());
        } catch (IOException e) {
            throw failure(e);
        }
        size += bytes.size();
        return size - bytes.size();
    }

    synchronized byte[] read(long position, int length) {
        byte[] bytes = new byte[length];
        try {
            open().seek(position);
            open().readFully(bytes);
        } catch (IOException e) {
            throw failure(e);
        }
        return bytes;
    }

    private RandomAccessFile open() throws IOException {
        if (file == null) {
            throw new IOException("the statement has ended");
        }
        return file;
    }

    private CypherException failure(IOException cause) {
        return StorageErrors.failed("spill to " + directory + " (see Settings.withSpillDirectory)", cause);
    }

    @Override
    public synchronized void close() {
        try (RandomAccessFile _ = file) {
            file = null;
        } catch (IOException ignored) {
            // Nothing in it is wanted.
        }
        if (undeleted != null && !undeleted.delete()) {
            undeleted.deleteOnExit();
        }
        undeleted = null;
    }
}
