package dev.hypha.core.storage;

import dev.hypha.core.storage.io.Disk;
import dev.hypha.core.storage.io.LocalDisk;
import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;

/** A real directory on which one call, or every call from one on, fails. A failing write writes half of its bytes. */
final class FailingDisk implements Disk {
    private final Disk real;
    private long callsBeforeFailure = Long.MAX_VALUE;
    private boolean recovers;
    private boolean failed;
    private boolean exhaustsMemory;

    FailingDisk(Path directory) throws IOException {
        real = LocalDisk.at(directory);
    }

    synchronized void failAfter(long calls, boolean thenRecover) {
        callsBeforeFailure = calls;
        recovers = thenRecover;
    }

    /** Makes one call fail as it does when there is no room for its buffer. */
    synchronized void exhaustMemoryAfter(long calls) {
        failAfter(calls, true);
        exhaustsMemory = true;
    }

    synchronized boolean hasFailed() {
        return failed;
    }

    private synchronized void call() throws IOException {
        if (callsBeforeFailure-- <= 0 && !(failed && recovers)) {
            failed = true;
            if (exhaustsMemory) {
                throw new OutOfMemoryError();
            }
            throw new IOException("No space left on device");
        }
    }

    @Override
    public Closeable lock(String name) throws IOException {
        call();
        return real.lock(name);
    }

    @Override
    public List<String> list() throws IOException {
        call();
        return real.list();
    }

    @Override
    public MemorySegment map(String name, Arena arena) throws IOException {
        call();
        return real.map(name, arena);
    }

    @Override
    public OpenFile openForReading(String name) throws IOException {
        call();
        return real.openForReading(name);
    }

    @Override
    public void rename(String source, String target) throws IOException {
        call();
        real.rename(source, target);
    }

    @Override
    public void delete(String name) throws IOException {
        call();
        real.delete(name);
    }

    @Override
    public void syncDirectory() throws IOException {
        call();
    }

    @Override
    public String describe(String name) {
        return real.describe(name);
    }

    @Override
    public OpenFile open(String name) throws IOException {
        call();
        OpenFile file = real.open(name);
        return new OpenFile() {
            @Override
            public long size() throws IOException {
                return file.size();
            }

            @Override
            public byte[] read(long position, int length) throws IOException {
                call();
                return file.read(position, length);
            }

            @Override
            public void write(long position, byte[] bytes, int length) throws IOException {
                file.write(position, bytes, length / 2);
                call();
                file.write(position, bytes, length);
            }

            @Override
            public void truncate(long size) throws IOException {
                call();
                file.truncate(size);
            }

            @Override
            public void sync() throws IOException {
                call();
            }

            @Override
            public void close() throws IOException {
                file.close();
            }
        };
    }
}
