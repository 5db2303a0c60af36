package dev.hypha.core.storage;

import dev.hypha.core.storage.io.Disk;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/**
 * A directory in memory that promises no more than POSIX does. At a power cut each write since its file's last sync is
 * kept, lost or torn, whatever becomes of the others, and so is each change to the directory since that was synced. A
 * failed sync loses its writes for good, though they can still be read, as on Linux.
 */
final class SimulatedDisk implements Disk {
    /** What happens from a chosen call on. */
    enum Fault {
        /** That call and every later one fails. */
        POWER_CUT,
        /** That call alone fails. */
        HICCUP,
        /** For some calls, no file can grow. */
        FULL
    }

    private static final int SECTOR = 64;
    private static final int FULL_FOR = 12;

    private final Map<String, Content> names = new TreeMap<>();
    private final Map<String, Content> durableNames = new TreeMap<>();
    private final List<Consumer<Map<String, Content>>> unsyncedNames = new ArrayList<>();
    private long calls;
    private long faultAt = Long.MAX_VALUE;
    private Fault fault = Fault.HICCUP;
    private boolean locked;

    /** Runs in each sync of a file, outside the disk's lock, after the writes that it covers have been chosen. */
    volatile Runnable duringSync = () -> {};

    /** Runs before a file is mapped, as in the middle of a checkpoint. */
    volatile Runnable beforeMapping = () -> {};

    synchronized void inject(Fault kind, long afterCalls) {
        fault = kind;
        faultAt = calls + afterCalls;
    }

    synchronized boolean hasFaulted() {
        return calls > faultAt;
    }

    synchronized boolean isDead() {
        return hasFaulted() && fault == Fault.POWER_CUT;
    }

    /** What the death of a process does: it frees the lock, and loses nothing. */
    synchronized void unlock() {
        locked = false;
    }

    /** What is there when the power comes back. */
    synchronized SimulatedDisk afterPowerCut(Random random) {
        double kept = random.nextInt(4) / 3.0;
        Map<String, Content> found = new TreeMap<>(durableNames);
        unsyncedNames.stream().filter(_ -> random.nextDouble() < kept).forEach(change -> change.accept(found));
        SimulatedDisk disk = new SimulatedDisk();
        found.forEach((name, content) -> disk.names.put(name, content.afterPowerCut(random)));
        disk.durableNames.putAll(disk.names);
        return disk;
    }

    private void call(boolean grows) throws IOException {
        long since = calls++ - faultAt;
        boolean fails = switch (fault) {
            case POWER_CUT -> since >= 0;
            case HICCUP -> since == 0;
            case FULL -> grows && since >= 0 && since < FULL_FOR;
        };
        if (fails) {
            throw new IOException(fault == Fault.FULL ? "No space left on device" : "Input/output error");
        }
    }

    private void change(Consumer<Map<String, Content>> change) {
        change.accept(names);
        unsyncedNames.add(change);
    }

    @Override
    public synchronized Closeable lock(String name) throws IOException {
        open(name).close();
        boolean free = !locked;
        locked = true;
        return free ? this::unlock : null;
    }

    @Override
    public synchronized List<String> list() throws IOException {
        call(false);
        return List.copyOf(names.keySet());
    }

    @Override
    public synchronized OpenFile open(String name) throws IOException {
        call(!names.containsKey(name));
        if (!names.containsKey(name)) {
            Content made = new Content();
            change(directory -> directory.put(name, made));
        }
        return new Handle(names.get(name));
    }

    @Override
    public synchronized OpenFile openForReading(String name) throws IOException {
        call(false);
        return names.containsKey(name) ? new Handle(names.get(name)) : null;
    }

    @Override
    public MemorySegment map(String name, Arena arena) throws IOException {
        beforeMapping.run();
        return copy(name, arena);
    }

    private synchronized MemorySegment copy(String name, Arena arena) throws IOException {
        call(false);
        if (!names.containsKey(name)) {
            throw new NoSuchFileException(name);
        }
        byte[] bytes = names.get(name).cached;
        return arena.allocate(bytes.length, Long.BYTES).copyFrom(MemorySegment.ofArray(bytes));
    }

    @Override
    public synchronized void rename(String source, String target) throws IOException {
        call(false);
        Content moved = names.get(source);
        change(directory -> {
            directory.remove(source, moved);
            directory.put(target, moved);
        });
    }

    @Override
    public synchronized void delete(String name) throws IOException {
        call(false);
        change(directory -> directory.remove(name));
    }

    @Override
    public synchronized void syncDirectory() throws IOException {
        call(false);
        unsyncedNames.forEach(change -> change.accept(durableNames));
        unsyncedNames.clear();
    }

    @Override
    public String describe(String name) {
        return "simulated/" + name;
    }

    /** Some bytes at a position or, with none, a new size. */
    private static final class Write {
        final int position;
        final byte[] bytes;

        Write(long position, byte[] bytes) {
            this.position = (int) position;
            this.bytes = bytes;
        }

        byte[] applyTo(byte[] file, IntPredicate sectors) {
            if (bytes == null) {
                return Arrays.copyOf(file, position);
            }
            byte[] result = position + bytes.length > file.length ? Arrays.copyOf(file, position + bytes.length) : file;
            for (int from = 0, to; from < bytes.length; from = to) {
                to = Math.min(bytes.length, from + SECTOR - (position + from) % SECTOR);
                if (sectors.test(from)) {
                    System.arraycopy(bytes, from, result, position + from, to - from);
                }
            }
            return result;
        }
    }

    private static final class Content {
        byte[] cached = {};
        byte[] durable = {};
        final List<Write> unsynced = new ArrayList<>();

        void write(Write write) {
            cached = write.applyTo(cached, _ -> true);
            unsynced.add(write);
        }

        Content afterPowerCut(Random random) {
            Content found = new Content();
            found.durable = durable.clone();
            for (Write write : unsynced) {
                int fate = random.nextInt(3);
                found.durable = fate == 0
                        ? found.durable
                        : write.applyTo(found.durable, _ -> fate == 1 || random.nextBoolean());
            }
            found.cached = found.durable.clone();
            return found;
        }
    }

    private final class Handle implements OpenFile {
        private final Content content;

        Handle(Content content) {
            this.content = content;
        }

        @Override
        public long size() throws IOException {
            synchronized (SimulatedDisk.this) {
                call(false);
                return content.cached.length;
            }
        }

        @Override
        public byte[] read(long position, int length) throws IOException {
            synchronized (SimulatedDisk.this) {
                call(false);
                if (position + length > content.cached.length) {
                    throw new EOFException();
                }
                return Arrays.copyOfRange(content.cached, (int) position, (int) position + length);
            }
        }

        @Override
        public void write(long position, byte[] bytes, int length) throws IOException {
            synchronized (SimulatedDisk.this) {
                boolean dead = isDead();
                int written = length / 2;
                try {
                    call(position + length > content.cached.length);
                    written = length;
                } finally {
                    if (!dead) {
                        content.write(new Write(position, Arrays.copyOf(bytes, written)));
                    }
                }
            }
        }

        @Override
        public void truncate(long size) throws IOException {
            synchronized (SimulatedDisk.this) {
                call(false);
                content.write(new Write(size, null));
            }
        }

        @Override
        public void sync() throws IOException {
            List<Write> covered;
            synchronized (SimulatedDisk.this) {
                covered = List.copyOf(content.unsynced);
            }
            duringSync.run();
            synchronized (SimulatedDisk.this) {
                try {
                    call(false);
                    covered.stream()
                            .filter(content.unsynced::contains)
                            .forEach(write -> content.durable = write.applyTo(content.durable, _ -> true));
                } finally {
                    if (!isDead()) {
                        content.unsynced.removeAll(covered);
                    }
                }
            }
        }

        @Override
        public void close() {}
    }
}
