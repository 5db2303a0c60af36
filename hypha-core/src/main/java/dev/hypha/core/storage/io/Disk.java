package dev.hypha.core.storage.io;

import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A database's directory. Every file operation goes through here, and none is affected by thread interruption. */
public interface Disk {
    /** Keeps every other process and store out until the result is closed. Null if one of them is already in. */
    @Nullable
    Closeable lock(String name) throws IOException;

    List<String> list() throws IOException;

    /** Opens a file for reading and writing, creating it if it is missing. */
    OpenFile open(String name) throws IOException;

    /** Opens a file for reading alone. Null if it is missing. */
    @Nullable
    OpenFile openForReading(String name) throws IOException;

    /** Maps a whole file. The mapping lasts until the arena is closed, even if the file is deleted. */
    MemorySegment map(String name, Arena arena) throws IOException;

    /** Atomically replaces {@code target}. */
    void rename(String source, String target) throws IOException;

    void delete(String name) throws IOException;

    /** Makes earlier creations, renames and deletions durable. */
    void syncDirectory() throws IOException;

    /** A file's name as messages give it. The empty name is the directory itself. */
    String describe(String name);

    /** A file that one thread at a time may use, except that another may sync what has been written. */
    interface OpenFile extends Closeable {
        long size() throws IOException;

        byte[] read(long position, int length) throws IOException;

        void write(long position, byte[] bytes, int length) throws IOException;

        void truncate(long size) throws IOException;

        /** Makes the content and the size durable. */
        void sync() throws IOException;
    }
}
