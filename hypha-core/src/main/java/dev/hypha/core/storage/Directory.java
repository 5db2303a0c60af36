package dev.hypha.core.storage;

import dev.hypha.core.storage.io.BlockReferences;
import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.io.Disk;
import dev.hypha.core.storage.io.FileKind;
import dev.hypha.core.storage.io.FileSink;
import dev.hypha.core.storage.io.LogFile;
import dev.hypha.core.storage.io.StorageErrors;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A database's files: a manifest, the data files that it names, and the logs since. Opening it is recovery. */
final class Directory implements Medium {
    static final String LOCK = "hypha.lock";
    static final String TEMPORARY = "hypha.tmp";

    /** What a directory may hold and still count as empty: a fresh volume, or one that a file manager has shown. */
    private static final Set<String> HARMLESS =
            Set.of(LOCK, TEMPORARY, "lost+found", ".DS_Store", ".gitkeep", "Thumbs.db", "desktop.ini");

    private final Disk disk;
    private final boolean sync;
    private final Closeable lock;
    private final AtomicLong dataFileNumbers = new AtomicLong();
    private BlockReferences blocks;
    private LogFile log;
    private @Nullable LogFile nextLog;
    private long cutSequence;
    private boolean appended;

    /** Set while the next opening may find a manifest with another graph than the one that is in use. */
    private volatile boolean undecided;

    /** @param weight that of the commits which were found in the log */
    record Recovery(Directory directory, Version version, long weight) {}

    private Directory(Disk disk, boolean sync, Closeable lock, BlockReferences blocks, LogFile log) {
        this.disk = disk;
        this.sync = sync;
        this.lock = lock;
        this.blocks = blocks;
        this.log = log;
    }

    static Recovery open(Disk disk, StoreOptions options) throws IOException {
        refuseForeign(disk, disk.list());
        Closeable lock = disk.lock(LOCK);
        if (lock == null) {
            throw new CypherException(
                    ErrorCode.DATABASE_UNAVAILABLE,
                    "The database " + disk.describe("")
                            + " is in use: another process, or this one, has it open. It can still be opened read-only");
        }
        try {
            if (!disk.list().contains(Manifest.NAME)) {
                create(disk, options);
            }
            return recover(disk, options, lock);
        } catch (IOException | RuntimeException | Error e) {
            lock.close();
            throw e;
        }
    }

    static boolean isEmpty(List<String> names) {
        return HARMLESS.containsAll(names);
    }

    static void refuseForeign(Disk disk, List<String> names) {
        if (names.contains(Manifest.NAME) && (names.contains(LOCK) || greatest(FileKind.LOG, names) > 0)) {
            return;
        }
        for (String name : names) {
            if (FileKind.DATA.numberOf(name) >= 0 || FileKind.LOG.numberOf(name) > 1) {
                throw StorageErrors.missing(disk.describe(Manifest.NAME));
            }
        }
        for (String name : names) {
            if (!HARMLESS.contains(name) && FileKind.LOG.numberOf(name) != 1) {
                throw new CypherException(
                        ErrorCode.DATABASE_UNAVAILABLE,
                        "The directory " + disk.describe("") + " is not a Hypha database, and is not empty: it holds "
                                + name);
            }
        }
    }

    private static void create(Disk disk, StoreOptions options) throws IOException {
        try (Disk.OpenFile first = disk.open(FileKind.LOG.fileName(1))) {
            // A crash during creation leaves no more than a header; a log with records has lost its manifest.
            if (first.size() > FileKind.HEADER_SIZE) {
                throw StorageErrors.missing(disk.describe(Manifest.NAME));
            }
        }
        begin(disk, new Version(options.shift()));
    }

    /** Makes a database of a directory that holds the version's data files and nothing else. */
    static void begin(Disk disk, Version version) throws IOException {
        LogFile.create(disk, 1, TEMPORARY).close();
        new Manifest(0, 1, version).write(disk, TEMPORARY, new BlockReferences(disk));
        disk.rename(TEMPORARY, Manifest.NAME);
        disk.syncDirectory();
    }

    private static Recovery recover(Disk disk, StoreOptions options, Closeable lock) throws IOException {
        BlockReferences blocks = new BlockReferences(disk);
        Manifest manifest = Manifest.read(disk, blocks);
        List<String> names = disk.list();
        Replay replay = new Replay(new Editor(manifest.version()));
        long lastLog = Math.max(manifest.firstLog(), greatest(FileKind.LOG, names));
        long sequence = manifest.sequence();
        for (long number = manifest.firstLog(); ; number++) {
            if (!names.contains(FileKind.LOG.fileName(number))) {
                throw StorageErrors.missing(disk.describe(FileKind.LOG.fileName(number)));
            }
            LogFile log = LogFile.open(disk, number);
            Directory directory = null;
            try {
                log.replay(sequence, replay);
                if (number == lastLog) {
                    directory = new Directory(disk, options.sync(), lock, blocks, log);
                    directory.dataFileNumbers.set(greatest(FileKind.DATA, names));
                    directory.deleteUnused(manifest.firstLog());
                    if (log.isOutdated()) {
                        directory.leaveOutdatedLog();
                    }
                    return new Recovery(directory, replay.editor.freeze(), replay.weight);
                }
                // Its tail is left as it is, since the next log may yet show that it is damage and not a torn write.
                log.syncRecords();
                sequence = log.sequence();
            } finally {
                if (directory == null) {
                    log.close();
                }
            }
        }
    }

    private void leaveOutdatedLog() {
        try {
            prepare();
            cut();
        } catch (CypherException e) {
            close();
            throw e;
        }
    }

    private static long greatest(FileKind kind, List<String> names) {
        long greatest = 0;
        for (String name : names) {
            greatest = Math.max(greatest, kind.numberOf(name));
        }
        return greatest;
    }

    @Override
    public LogFile.Mark append(byte[] record) {
        requireDecided();
        try {
            LogFile.Mark mark = log.append(record, sync);
            appended = true;
            return mark;
        } catch (IOException e) {
            throw StorageErrors.failed("commit to " + describeLog(), e);
        }
    }

    @Override
    public boolean syncs() {
        return sync;
    }

    @Override
    public void sync() {
        try {
            log.force();
        } catch (IOException e) {
            throw StorageErrors.failed("commit to " + describeLog(), e);
        }
    }

    @Override
    public void confirm(LogFile.Mark mark) {
        log.confirm(mark, sync);
    }

    @Override
    public void cutBack() {
        log.cutBack();
    }

    @Override
    public void prepare() {
        requireDecided();
        try {
            if (nextLog == null) {
                nextLog = LogFile.create(disk, log.number() + 1, TEMPORARY);
            }
        } catch (IOException e) {
            throw StorageErrors.failed("start a new log in " + disk.describe(""), e);
        }
    }

    @Override
    public void cut() {
        try {
            log.sync();
            LogFile finished = log;
            log = Objects.requireNonNull(nextLog);
            nextLog = null;
            cutSequence = finished.sequence();
            log.follow(cutSequence);
            appended = false;
            finished.close();
        } catch (IOException e) {
            throw StorageErrors.failed("finish " + describeLog(), e);
        }
    }

    @Override
    public BlockSink sink() {
        return new FileSink(disk, blocks, dataFileNumbers);
    }

    @Override
    public void publish(Version version, BlockSink sink, boolean logged) {
        BlockReferences used = new BlockReferences(disk);
        boolean renaming = false;
        try {
            new Manifest(cutSequence, log.number(), version).write(disk, TEMPORARY, used);
            disk.syncDirectory();
            renaming = true;
            undecided = !logged;
            disk.rename(TEMPORARY, Manifest.NAME);
            disk.syncDirectory();
        } catch (IOException e) {
            if (!renaming) {
                sink.discard();
            }
            throw StorageErrors.failed("write " + disk.describe(Manifest.NAME), e);
        }
        version.files = used.hold();
        blocks = used;
        deleteUnused(log.number());
        undecided = false;
    }

    /** Snapshots that still read a deleted file keep its mapping, and so its content. */
    private void deleteUnused(long firstLog) {
        try {
            List<String> unused = new ArrayList<>();
            for (String name : disk.list()) {
                long data = FileKind.DATA.numberOf(name);
                long oldLog = FileKind.LOG.numberOf(name);
                if ((data >= 0 && !blocks.uses(data)) || (oldLog >= 0 && oldLog < firstLog)) {
                    unused.add(name);
                }
            }
            if (!unused.isEmpty()) {
                // After a crash, the manifest that makes these files unused may not be durable yet.
                disk.syncDirectory();
            }
            unused.sort(Comparator.reverseOrder());
            for (String name : unused) {
                disk.delete(name);
            }
        } catch (IOException ignored) {
            // Some systems cannot delete a mapped file. It costs only space, and the next checkpoint tries again.
        }
    }

    private void requireDecided() {
        if (undecided) {
            throw new CypherException(
                    ErrorCode.DATABASE_UNAVAILABLE,
                    "An import into " + disk.describe("")
                            + " failed as it was finishing. Open the database again, and see whether the import is there");
        }
    }

    private String describeLog() {
        return disk.describe(FileKind.LOG.fileName(log.number()));
    }

    @Override
    public void close() {
        try (lock;
                LogFile last = log;
                LogFile _ = nextLog) {
            if (appended) {
                last.seal();
            }
        } catch (IOException e) {
            throw StorageErrors.failed("close " + describeLog(), e);
        }
    }

    private static final class Replay implements Consumer<byte[]> {
        final Editor editor;
        long weight;

        Replay(Editor editor) {
            this.editor = editor;
        }

        @Override
        public void accept(byte[] record) {
            weight += Redo.replay(record, editor);
        }
    }
}
