package dev.hypha.core.storage.io;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A directory of the real file system. An interrupt closes a {@link FileChannel}, so writes use {@link
 * RandomAccessFile} and syncs use {@link AsynchronousFileChannel#force}, which runs on the caller's thread.
 */
public final class LocalDisk implements Disk {
    /** Closing any descriptor of a file drops the process's lock on it, so a locked file must not be opened again. */
    private static final Set<Path> LOCKED = ConcurrentHashMap.newKeySet();

    private static final boolean SYNCS_DIRECTORIES =
            !System.getProperty("os.name", "").startsWith("Windows");

    private final Path directory;

    /** One that is taken as it is. */
    public LocalDisk(Path directory) {
        this.directory = directory;
    }

    /** Creates the directory, durably, if it is missing. */
    public static LocalDisk at(Path directory) throws IOException {
        create(directory.toAbsolutePath());
        return new LocalDisk(directory);
    }

    private static void create(Path directory) throws IOException {
        Path parent = directory.getParent();
        if (parent != null && !Files.isDirectory(directory)) {
            create(parent);
            Files.createDirectories(directory);
            sync(parent);
        }
    }

    @Override
    public @Nullable Closeable lock(String name) throws IOException {
        Path path = directory.toRealPath().resolve(name);
        if (!LOCKED.add(path)) {
            return null;
        }
        RandomAccessFile file = null;
        boolean held = false;
        try {
            file = new RandomAccessFile(path.toFile(), "rw");
            held = file.getChannel().tryLock() != null;
            return held ? new HeldLock(path, file) : null;
        } finally {
            if (!held) {
                new HeldLock(path, file).close();
            }
        }
    }

    @Override
    public List<String> list() throws IOException {
        String[] names = directory.toFile().list();
        if (names == null) {
            throw new IOException("the directory cannot be listed");
        }
        return List.of(names);
    }

    @Override
    public OpenFile open(String name) throws IOException {
        return new LocalFile(directory.resolve(name), "rw");
    }

    @Override
    public @Nullable OpenFile openForReading(String name) throws IOException {
        Path path = directory.resolve(name);
        try {
            return path.toFile().exists() ? new LocalFile(path, "r") : null;
        } catch (FileNotFoundException e) {
            if (path.toFile().exists()) {
                throw e;
            }
            return null;
        }
    }

    @Override
    public MemorySegment map(String name, Arena arena) throws IOException {
        boolean interrupted = false;
        try {
            while (true) {
                try (FileChannel channel = FileChannel.open(directory.resolve(name))) {
                    return channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena);
                } catch (ClosedByInterruptException e) {
                    interrupted |= Thread.interrupted();
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public void rename(String source, String target) throws IOException {
        Files.move(directory.resolve(source), directory.resolve(target), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void delete(String name) throws IOException {
        Files.deleteIfExists(directory.resolve(name));
    }

    @Override
    public void syncDirectory() throws IOException {
        sync(directory);
    }

    private static void sync(Path directory) throws IOException {
        if (SYNCS_DIRECTORIES) {
            try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(directory, StandardOpenOption.READ)) {
                channel.force(true);
            }
        }
    }

    @Override
    public String describe(String name) {
        return directory.resolve(name).toString();
    }

    private record HeldLock(Path path, @Nullable RandomAccessFile file) implements Closeable {
        @Override
        public void close() throws IOException {
            try {
                if (file != null) {
                    file.close();
                }
            } finally {
                LOCKED.remove(path);
            }
        }
    }

    private static final class LocalFile implements OpenFile {
        /** The JDK copies each transfer through a native buffer of its size. */
        private static final int TRANSFER = 1 << 18;

        private final Path path;
        private final RandomAccessFile file;
        private @Nullable AsynchronousFileChannel syncer;

        LocalFile(Path path, String mode) throws IOException {
            this.path = path;
            this.file = new RandomAccessFile(path.toFile(), mode);
        }

        @Override
        public long size() throws IOException {
            return file.length();
        }

        @Override
        public byte[] read(long position, int length) throws IOException {
            byte[] bytes = new byte[length];
            file.seek(position);
            file.readFully(bytes);
            return bytes;
        }

        @Override
        public void write(long position, byte[] bytes, int length) throws IOException {
            syncer();
            file.seek(position);
            for (long done = 0; done < length; done += TRANSFER) {
                file.write(bytes, (int) done, (int) Math.min(TRANSFER, length - done));
            }
        }

        @Override
        public void truncate(long size) throws IOException {
            file.setLength(size);
        }

        @Override
        public void sync() throws IOException {
            syncer().force(false);
        }

        /** Opened before the first write, since a descriptor is told only of write errors that follow its opening. */
        private AsynchronousFileChannel syncer() throws IOException {
            if (syncer == null) {
                syncer = AsynchronousFileChannel.open(path, StandardOpenOption.WRITE);
            }
            return syncer;
        }

        @Override
        public void close() throws IOException {
            try (file) {
                if (syncer != null) {
                    syncer.close();
                }
            }
        }
    }
}
